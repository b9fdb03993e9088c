namespace Curves.Numerics;

/// <summary>
/// Chooses the coarsest even mesh that will do for a sketch. Detail that is small beside its elements is jitter, and is dropped.
/// </summary>
internal static class FirstMesh
{
    /// <summary>A multiple of 12 keeps simple symmetries.</summary>
    public const int Fewest = 24;

    private const int Most = 768;

    /// <summary>The root mean square of the turns from chord to chord that a cubic follows well.</summary>
    private const double Turn = 0.35;

    /// <summary>How far the track may stray from a chord, in units of the mean chord.</summary>
    private const double Stray = 0.3;

    /// <summary>The share of a track's length that its chords have if it has no finer detail.</summary>
    private const double Resolved = 0.985;

    /// <summary>A tolerance that half the fewest elements can meet, where no surface or body brings a scale of its own.</summary>
    private const double Loose = 1e-4;

    public static int Elements(Start start, double tolerance = 0)
    {
        const int ElementsInSpan = 4, MostForSpans = 96;
        double needed = 0;
        foreach (var span in HeldSpan.Of(start.Problem.Constraints, start.IsClosed))
        {
            needed = Math.Max(needed, Math.Min(MostForSpans, ElementsInSpan / span.Fraction));
        }

        int elements = tolerance >= Loose && start.Problem.Constraints is { Surface: null, Obstacles.IsEmpty: true } ? Fewest / 2 : Fewest;
        while (elements < Most && (elements < needed || !Follows(start.Track.Sample(2 * elements)) || !KeepsSides(start, elements)))
        {
            elements *= 2;
        }

        return elements;
    }

    /// <summary>Whether a track has no detail finer than a mesh.</summary>
    public static bool Resolves(Track track, int elements)
    {
        var points = track.Sample(elements);
        double sum = 0;
        for (int e = 0; e < elements; e++)
        {
            sum += (points[e + 1] - points[e]).Norm;
        }

        return sum >= Resolved * track.Length;
    }

    /// <summary>Judges the chords through every other point.</summary>
    private static bool Follows(Vec3[] points)
    {
        int elements = points.Length / 2;
        double turns = 0, chords = 0, stray = 0;
        for (int j = 2; j < points.Length; j += 2)
        {
            var chord = points[j] - points[j - 2];
            turns += j > 2 ? Math.Pow(chord.AngleTo(points[j - 2] - points[j - 4]), 2) : 0;
            chords += chord.Norm;
            stray = Math.Max(stray, Segments.Apart(points[j - 1], points[j - 1], points[j - 2], points[j]).Norm);
        }

        return turns <= Turn * Turn * (elements - 1) && stray <= Stray * chords / elements;
    }

    /// <summary>Whether dropping the detail takes the curve through neither a body nor itself.</summary>
    private static bool KeepsSides(Start start, int elements)
    {
        var track = start.Track;
        bool isResolved = Resolves(track, elements);
        if (isResolved && !start.Surroundings.CanBePassed)
        {
            return true;
        }

        var dense = start.Densely(track);
        var coarse = track.Interpolant(Partition.Uniform(track.Length, elements), start.IsClosed, track.IsExact && isResolved);
        return start.Surroundings.Releasing(dense).IsWayFree(dense, coarse)
            && (isResolved || SelfPassage.On(dense, coarse) is null || SelfPassage.On(dense, dense) is not null);
    }
}

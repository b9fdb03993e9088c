namespace Curves.Numerics;

/// <summary>
/// Keeps the crossings of a sketch by points as its straight segments have them, which is how a user sees and checks them.
/// </summary>
internal static class Crossings
{
    /// <summary>Each round halves a segment's bulge at least, so this many settle several near misses down to rounding.</summary>
    private const int MostRounds = 100;

    /// <summary>Tangents this short make a curve its own polygon.</summary>
    private const double Slight = 1e-4;

    /// <summary>The sketch with more points wherever the smooth path through them would swing across another strand.</summary>
    public static Sketch Kept(Sketch sketch)
    {
        if (sketch is not PointSketch { Points.Length: > 4 } drawn)
        {
            return sketch;
        }

        double size = Box.Around(drawn.Points).Diagonal;
        var points = Polylines.WithoutRepeats([.. drawn.Points, .. sketch.IsClosed ? drawn.Points[..1] : []], 1e-6 * size);
        int given = points.Count;
        for (int round = 0; round < MostRounds && points.Count > 4 && Passage(points, sketch.IsClosed) is { } place; round++)
        {
            var pieces = points.Zip(points.Skip(1), (a, b) => IsBeside(place, a, b) ? [0.5 * (a + b), b] : new[] { b });
            points = [points[0], .. pieces.SelectMany(piece => piece)];
        }

        return points.Count == given ? sketch : drawn with { Points = [.. points] };
    }

    /// <summary>Null too where the segments themselves meet, and so decide nothing.</summary>
    private static Vec3? Passage(List<Vec3> points, bool closed)
    {
        var smooth = Polylines.Smoothed(points, closed);
        var polygon = smooth.WithNodes([.. smooth.Nodes.Select(node => node with { Tangent = Slight * node.Tangent })]);
        return SelfPassage.On(polygon, smooth) is { } place && SelfPassage.On(polygon, polygon) is null ? place : null;
    }

    private static bool IsBeside(Vec3 place, Vec3 a, Vec3 b) => Segments.Apart(place, place, a, b).Norm <= 0.5 * (b - a).Norm;
}

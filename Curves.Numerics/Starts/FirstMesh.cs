namespace Curves.Numerics;

/// <summary>Chooses the coarsest mesh that follows a start's path.</summary>
internal static class FirstMesh
{
    /// <summary>The most elements that anything but the sketch's own turning may ask for.</summary>
    public const int Most = 768;

    /// <summary>The turning of an element that is divided for it.</summary>
    private const double Turn = 0.4;

    /// <summary>A turning that no corner or hairpin has, so that a loop must be hidden in it.</summary>
    private const double Loop = 4;

    /// <summary>A tolerance that half the fewest elements can meet, where no surface or body brings a scale of its own.</summary>
    private const double Loose = 1e-4;

    /// <summary>The share of the most elements that leaves the solver room to halve its first mesh.</summary>
    private const double Room = 15.0 / 32;

    /// <summary>The turns that a sketch may make.</summary>
    private const int MostTurns = 2000;

    public static int Largest(Start start) => (int)(Room * MeshLimit.Of(start.Problem.Constraints, start.Sketch.Turning));

    /// <summary>The number of even elements.</summary>
    public static int Elements(Start start, double tolerance = 0)
    {
        const int ElementsInSpan = 4, MostForSpans = 96;
        double needed = 0;
        foreach (var span in HeldSpan.Of(start.Problem.Constraints, start.IsClosed))
        {
            needed = Math.Max(needed, Math.Min(MostForSpans, ElementsInSpan / span.Fraction));
        }

        var path = start.Unmoved ?? start.Path;
        var dense = path.Dense();
        bool isLoose = tolerance >= Loose && start.Problem.Constraints is { Surface: null, Obstacles.IsEmpty: true };
        int elements = isLoose ? Resolution.Fewest / 2 : Resolution.Fewest;

        // A curved tube keeps its usual number, so that sampling does not take it through another.
        if (start.Problem.Constraints.Membership is { Joints.IsEmpty: false } joined)
        {
            elements = Math.Max(2 * joined.Bays, start.Surroundings.Tube is not null && path.Turning > Turn ? elements : ElementsInSpan);
        }

        while (elements < Most && !(elements >= needed && Follows() && KeepsSides(start, path, dense, elements)))
        {
            elements *= 2;
        }

        int largest = Largest(start);
        elements = Math.Max(elements, Math.Min(ElementsInSpan * (start.Problem.Constraints.Pins.Length + 1), largest));
        while (elements >= Most && elements < largest && !Follows())
        {
            elements = Math.Min(elements + elements / 4, largest);
        }

        return elements;

        bool Follows() => Resolution.FollowsBends(path, elements) && Resolution.FollowsWaves(path, dense, elements);
    }

    /// <summary>Refuses a sketch that turns more often than any mesh of the solver can follow.</summary>
    public static CurveError? Check(ReferenceCurve sketch) => sketch.Turning <= Math.Tau * MostTurns
        ? null
        : CurveError.BadInput(
            "curve",
            $"The sketch makes at least {sketch.Turning / Math.Tau:F0} turns, and the solver follows {MostTurns}.",
            $"Solve a part of it; or, if the turns are noise, smooth it or give fewer points.");

    /// <summary>An even mesh, divided further wherever a rest shape bends sharply, or a loop would be hidden.</summary>
    public static Partition Graded(Start start, int elements)
    {
        const int MostRounds = 6, MostParts = 8;
        var path = start.Unmoved ?? start.Path;
        var even = EvenMesh.Of(start.Problem, start.Length, elements);
        var partition = even;
        for (int round = 0; round < MostRounds; round++)
        {
            var finer = partition.Divided(e => IsTooLong(partition, e) ? Parts(path.TurningIn(partition, e)) : 1);
            if (finer.Elements == partition.Elements || finer.Elements > Largest(start))
            {
                break;
            }

            partition = finer;
        }

        double[] sizes = [.. Enumerable.Range(0, partition.Elements).Select(partition.Width)];
        return partition == even ? even : Grading.Of(partition, start.IsClosed, sizes, Marks.Of(start.Problem, start.Length));

        static int Parts(double turning) => Math.Min(MostParts, (int)Math.Ceiling(turning / Turn));

        bool IsTooLong(Partition mesh, int e)
        {
            double turning = path.TurningIn(mesh, e);
            double beside = (e > 0 ? path.TurningIn(mesh, e - 1) : 0) + (e + 1 < mesh.Elements ? path.TurningIn(mesh, e + 1) : 0);
            return mesh.Width(e) > MostParts * Stations.Closest * start.Length
                && (Sections.IsFormed(start.Problem.Energy) ? turning > 1.5 * Turn : turning > 2 * Turn && turning + beside > Loop);
        }
    }

    /// <summary>Whether sampling takes the curve through neither a body nor itself.</summary>
    private static bool KeepsSides(Start start, ReferenceCurve path, HermiteCurve dense, int elements) =>
        !start.Surroundings.CanBePassed
        || start.Surroundings.Releasing(dense).IsWayFree(dense, path.Outline(Partition.Uniform(path.Length, elements)));
}

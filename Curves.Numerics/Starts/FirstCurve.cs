using LanguageExt;

namespace Curves.Numerics;

/// <summary>Makes a start's first curve on a mesh.</summary>
internal static class FirstCurve
{
    /// <summary>For the paper's scheme: the plain interpolant where that is admissible, and a fitted one otherwise.</summary>
    public static Fin<HermiteCurve> Nodal(Start start, int elements)
    {
        var constraints = start.Problem.Constraints;
        var curve = Interpolant(start, elements, start.Track.IsExact);
        bool hasLength = Math.Abs(start.Track.Length - start.Length) <= 1e-10 * start.Length;
        bool isAsSketched = start.Track.IsExact && IsClear(start, curve) && hasLength;
        if (isAsSketched && TightConstraints.Restored(constraints, curve) is { } admissible)
        {
            return admissible;
        }

        // Beyond what the tight constraints can resolve, a fitted coarser curve is as good.
        if (elements > Limits.SolverElements / 2)
        {
            return Tight(start, Limits.SolverElements / 2).Map(coarse => coarse.Resampled(curve.Partition))
                .Map(fine => TightConstraints.Restored(constraints, fine) ?? fine);
        }

        var tight = AsSketched(start, elements);
        return tight.IsFail && AllButTight(start, elements) is { } near ? near : tight;
    }

    /// <summary>A flow's tight curve. Where it has the sketch's own length, its free ends stay where they were drawn too.</summary>
    public static Fin<HermiteCurve> AsSketched(Start start, int elements)
    {
        var held = start.Problem.Constraints;
        bool mayKeepEnds = !start.IsClosed && start.Track.Length == start.Length && !(held.Start.HoldsPosition && held.End.HoldsPosition);
        if (!mayKeepEnds)
        {
            return Tight(start, elements);
        }

        var pinned = held with { Start = Kept(held.Start, 0), End = Kept(held.End, 1) };
        var kept = Tight(start with { Problem = start.Problem with { Constraints = pinned } }, elements);
        return kept.IsSucc ? kept : Tight(start, elements);

        Support Kept(Support support, double at) =>
            !support.HoldsPosition && start.Track.At(at).Position is var end && IsClear(start, end) ? Support.PinnedAt(end) : support;
    }

    /// <summary>A curve that meets the tight constraints and keeps out of the bodies.</summary>
    public static Fin<HermiteCurve> Tight(Start start, int elements)
    {
        var rough = Interpolant(start, elements, start.Track.IsExact && FirstMesh.Resolves(start.Track, elements));
        if (start.Barred is null && Fitting.Nudged(start, rough) is { } near)
        {
            return near;
        }

        // A large change of shape is made on a coarse mesh, where it is cheap, and then carried over.
        int coarse = 2 * FirstMesh.Elements(start);
        if (elements > coarse && Tight(start, coarse) is { IsSucc: true } shaped)
        {
            var carried = ((HermiteCurve)shaped).Resampled(rough.Partition);
            if (start.Surroundings.IsWayFree((HermiteCurve)shaped, carried))
            {
                return Fitting.Fit(start with { Source = (HermiteCurve)shaped }, carried);
            }
        }

        return Fitting.Fit(start, rough, start.Barred?.Interpolant(rough.Partition, start.IsClosed, exact: false));
    }

    /// <summary>The guide on a mesh graded like its own and less than half as fine; null unless the way there is free and short.</summary>
    public static HermiteCurve? Guided(Start start, HermiteCurve guide)
    {
        // The solve halves its last mesh, and grading rounds up. With a factor of two, meshes would grow along a sweep.
        const double Coarsening = 2.5;
        var sizes = new double[guide.Elements];
        for (int e = 0; e < sizes.Length; e++)
        {
            sizes[e] = Math.Min(Coarsening * guide.Partition.Width(e), guide.Length / FirstMesh.Fewest) * (start.Length / guide.Length);
        }

        var scaled = guide.Partition.ScaledTo(start.Length);
        var partition = Grading.Of(scaled, start.IsClosed, sizes, Marks.Of(start.Problem, start.Length));
        var displaced = new Steering(start.Problem.Constraints, start.IsClosed, start.Length).Displaced(guide);
        var rough = new HermiteCurve(scaled, [.. displaced.Nodes.AsSpan()]).Resampled(partition);
        return start.Surroundings.IsWayFree(guide, rough) ? Fitting.Nudged(start with { Source = rough }, rough) : null;
    }

    /// <summary>
    /// The interpolant, if it misses the constraints by no more than a discretisation error. A geodesic that is taut on its surface has no
    /// slack to make up for that, and fits only a fine mesh.
    /// </summary>
    public static HermiteCurve? AllButTight(Start start, int elements) =>
        TightConstraints.Restored(start.Problem.Constraints, Interpolant(start, elements, start.Track.IsExact)) is { } curve
        && Vectors.LargestMagnitude(Stretch.Strains(curve)) < 1e-5 && IsClear(start, curve)
            ? curve
            : null;

    private static HermiteCurve Interpolant(Start start, int elements, bool exact) =>
        start.Track.Interpolant(EvenMesh.Of(start.Problem, start.Length, elements), start.IsClosed, exact);

    private static bool IsClear(Start start, HermiteCurve curve) => curve.Nodes.All(node => IsClear(start, node.Position));

    private static bool IsClear(Start start, Vec3 point) =>
        Array.TrueForAll(start.Surroundings.Bodies, body => !(body.Nearest(point).Distance < -1e-12 * start.Length));
}

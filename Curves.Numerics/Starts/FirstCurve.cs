using LanguageExt;

namespace Curves.Numerics;

/// <summary>Makes a start's first curve on a mesh.</summary>
internal static class FirstCurve
{
    /// <summary>For the paper's scheme: the plain interpolant where that is admissible, and a fitted one otherwise.</summary>
    public static Fin<HermiteCurve> Nodal(Start start, int elements)
    {
        var constraints = start.Problem.Constraints;
        var curve = start.Path.Interpolant(EvenMesh.Of(start.Problem, start.Length, elements));
        bool hasLength = Math.Abs(start.Path.Length - start.Length) <= 1e-10 * start.Length;
        bool isAsSketched = start is { Path.IsExact: true, Unmoved: null } && IsClear(start, curve) && hasLength;
        if (isAsSketched && TightConstraints.Restored(constraints, curve) is { } admissible)
        {
            return admissible;
        }

        // Beyond what the tight constraints can resolve, a fitted coarser curve is as good.
        if (elements > MeshLimit.OfBeam / 2)
        {
            return Even(start, MeshLimit.OfBeam / 2).Map(coarse => coarse.Resampled(curve.Partition))
                .Map(fine => TightConstraints.Restored(constraints, fine) ?? fine);
        }

        var tight = AsSketched(start, elements);
        return tight.IsFail && AllButTight(start, elements) is { } near ? near : tight;
    }

    /// <summary>A flow's tight curve. Where it has the sketch's own length, its free ends stay where they were drawn too.</summary>
    public static Fin<HermiteCurve> AsSketched(Start start, int elements)
    {
        var held = start.Problem.Constraints;
        bool mayKeepEnds = start is { IsClosed: false, Unmoved: null } && start.Path.Length == start.Length
            && !(held.Start.HoldsPosition && held.End.HoldsPosition);
        if (!mayKeepEnds)
        {
            return Even(start, elements);
        }

        var pinned = held with { Start = Kept(held.Start, 0), End = Kept(held.End, 1) };
        var kept = Even(start with { Problem = start.Problem with { Constraints = pinned } }, elements);
        return kept.IsSucc ? kept : Even(start, elements);

        Support Kept(Support support, double at) =>
            !support.HoldsPosition && start.Path.At(at).Position is var end && IsClear(start, end) ? Support.PinnedAt(end) : support;
    }

    /// <summary>A curve that meets the tight constraints and keeps out of the bodies, with its sections as they were drawn.</summary>
    public static Fin<Fitted> Tight(Start start, Partition partition)
    {
        if (start.Unmoved is null && Fitting.Nudged(start, Sampled(start, start.Path, partition)) is { } near)
        {
            return Checked(start, near);
        }

        // A large change of shape is made on a coarse mesh, where it is cheap, and then carried over.
        var coarse = FirstMesh.Graded(start, 2 * FirstMesh.Elements(start));
        if (partition.Elements > coarse.Elements && Tight(start, coarse).Case is Fitted shaped)
        {
            var carried = shaped.Curve.Resampled(partition);
            if (start.Surroundings.IsWayFree(shaped.Curve, carried))
            {
                return Fitting.Fit(start with { Source = shaped.Curve }, carried).Map(curve => shaped with { Curve = curve });
            }
        }

        if (start.Unmoved is { } unmoved)
        {
            var moved = MovingSupports.Moved(start, Sampled(start, unmoved, partition.ScaledTo(unmoved.Length)), partition);
            if (moved.IsSucc || start.IsBarred)
            {
                return moved;
            }
        }

        return Fitting.Fit(start, Sampled(start, start.Path, partition)).Map(curve => Checked(start, curve));
    }

    /// <summary>The guide on a mesh graded like its own and less than half as fine; null unless the way there is free and short.</summary>
    public static HermiteCurve? Guided(Start start, HermiteCurve guide)
    {
        // The solve halves its last mesh, and grading rounds up. With a factor of two, meshes would grow along a sweep.
        const double Coarsening = 2.5;
        double length = start.OwnLength;
        guide = start.Problem.Energy.Stretches ? guide.StretchedFrom(guide.Length) : guide;
        var sizes = new double[guide.Elements];
        for (int e = 0; e < sizes.Length; e++)
        {
            sizes[e] = Math.Min(Coarsening * guide.Partition.Width(e), guide.Length / Resolution.Fewest) * (length / guide.Length);
        }

        var scaled = guide.Partition.ScaledTo(length);
        var partition = Grading.Of(scaled, start.IsClosed, sizes, Marks.Of(start.Problem, length));
        var displaced = new Steering(start.Problem.Constraints, start.IsClosed, length).Displaced(guide.Centreline);
        var rough = displaced.WithPartition(scaled).Resampled(partition);
        return start.Surroundings.IsWayFree(guide, rough) ? Fitting.Nudged(start with { Source = rough }, rough) : null;
    }

    /// <summary>
    /// The interpolant, if it misses the constraints by no more than a discretisation error. A geodesic that is taut on its surface has no
    /// slack to make up for that, and fits only a fine mesh.
    /// </summary>
    public static HermiteCurve? AllButTight(Start start, int elements)
    {
        var sampled = start.Path.Outline(EvenMesh.Of(start.Problem, start.Length, elements));
        var curve = start.IsBarred ? null : TightConstraints.Restored(start.Problem.Constraints, sampled);
        return curve is not null && Vectors.LargestMagnitude(Stretch.Strains(curve)) < 1e-5 && IsClear(start, curve) ? curve : null;
    }

    private static Fin<HermiteCurve> Even(Start start, int elements) =>
        Tight(start, EvenMesh.Of(start.Problem, start.Length, elements)).Map(fitted => fitted.Curve);

    /// <summary>A formed rod takes the very interpolant that its rest strains are measured on.</summary>
    private static HermiteCurve Sampled(Start start, ReferenceCurve path, Partition partition) =>
        start.Framed(Sections.IsFormed(start.Problem.Energy) ? path.Interpolant(partition) : path.Outline(partition));

    private static Fitted Checked(Start start, HermiteCurve curve) =>
        new(curve, start.Surroundings.PassageOn(start.Path.Outline(curve.Partition), curve));

    private static bool IsClear(Start start, HermiteCurve curve) => curve.Nodes.All(node => IsClear(start, node.Position));

    private static bool IsClear(Start start, Vec3 point) =>
        Array.TrueForAll(start.Surroundings.Bodies, body => !(body.Nearest(point).Distance < -1e-12 * start.Length));
}

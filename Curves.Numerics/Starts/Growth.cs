namespace Curves.Numerics;

/// <summary>
/// Takes a curve that is far from admissible to its asked length and out of its obstacles, the way an elastic rod would go whose rest
/// shape is the sketch: it grows in stages while it may still stretch a little, buckles where it must, and then stiffens.
/// </summary>
/// <remarks>Projecting by least-norm steps alone has no bending energy to resist small curls, and crumples a curve that is hemmed in.</remarks>
internal sealed class Growth(Model rigid, Problem problem, HermiteCurve sketch)
{
    private const double FirstStrain = 0.005, LargestStrain = 0.1, Soft = 1e-2;
    private const int IterationsPerStage = 25;

    /// <summary>The length that each element has in the sketch.</summary>
    private readonly double[] sketched =
        [.. Enumerable.Range(0, sketch.Elements).Select(e => Math.Max(0.05 * sketch.Partition.Width(e), Polylines.ArcLength(sketch.Nodes[e], sketch.Nodes[sketch.RightOf(e)])))];

    /// <summary>How firmly the curve is tied to the sketch. One with a free end is tied loosely, so that it slides on rather than buckle.</summary>
    private readonly SobolevForm tie = Fitting.Norm(rigid.Scales) is var norm && !sketch.IsClosed && Holds.Of(problem.Constraints).Count() <= 1 ? norm with { Mass = 0.01 * norm.Mass } : norm;

    /// <summary>A curve on the sketch's partition that is admissible but for a small strain, if there is one.</summary>
    public HermiteCurve Grown()
    {
        double[] asked = [.. Enumerable.Range(0, sketch.Elements).Select(sketch.Partition.Width)], widths = sketched;
        var curve = sketch;
        for (double strain = FirstStrain, share = 0; share < 1; strain = Math.Min(LargestStrain, 2 * strain))
        {
            // The mean strain is what loads the curve; single elements may go faster, as they only slide.
            double mean = widths.Sum() / Math.Abs(asked.Sum() - widths.Sum()), single = Enumerable.Range(0, asked.Length).Min(e => widths[e] / Math.Abs(asked[e] - widths[e]));
            share = Math.Min(1, Math.Min(strain * mean, 3 * strain * single));
            widths = Vectors.Between(widths, share, asked);
            curve = Relaxed(new(share == 1 ? sketch.Partition : PartitionOf(widths), [.. curve.Nodes]), Soft);
        }

        for (double hardening = 10 * Soft; hardening < 500 && Vectors.LargestMagnitude(Stretch.Strains(curve)) > rigid.Scales.Feasibility; hardening *= 10)
        {
            curve = Relaxed(curve, hardening);
        }

        return curve;
    }

    private static Partition PartitionOf(double[] widths)
    {
        var points = new double[widths.Length + 1];
        for (int e = 0; e < widths.Length; e++)
        {
            points[e + 1] = points[e] + widths[e];
        }

        return new(points);
    }

    /// <summary>Stops short of convergence, as lingering at a saddle would let rounding break the sketch's symmetry.</summary>
    private static Iterate Descended(Model model, HermiteCurve curve) => NewtonMethod.Minimise(Iterate.Start(model, curve), leaveSaddles: false).Take(IterationsPerStage)
        .Where((iterate, count) => count == IterationsPerStage - 1 || iterate.Progress != Progress.Going || (count > 1 && iterate.Stride < 0.02 && iterate.Decrease < 2e-3 * model.Merit(iterate.At, iterate.Anchor))).First();

    private HermiteCurve Relaxed(HermiteCurve curve, double hardening)
    {
        var model = rigid with { Terms = [new ProximityTerm(RestShape(curve.Partition), tie)], Hardening = hardening, IsElastic = true };
        var relaxed = Descended(model, curve);

        // A straight curve, or one pressed flat on an obstacle, gives way to its springs alone, and needs a finite bulge to buckle.
        // One that does bend is left to it, so that the folds and symmetries of the sketch survive.
        double merit = model.Merit(relaxed.At, relaxed.Anchor);
        bool blocked = merit > 2 * model.Energy(relaxed.Curve) + 1e-9 * model.Scales.UnitForce * model.Scales.Length;

        // While the springs are soft, giving way may be the cheaper; once they are stiff, every kind of kick is worth a try.
        for (int kind = 0; blocked && kind < (hardening < 1 ? 1 : Buckling.Kinds); kind++)
        {
            if (new Buckling(model, problem, sketch).Kick(relaxed.At, kind) is { } kicked && Descended(model, kicked) is var other && model.Merit(other.At, other.Anchor) < 0.8 * merit)
            {
                return other.Curve;
            }
        }

        return relaxed.Curve;
    }

    /// <summary>The sketch, run through at the speed that another partition asks for.</summary>
    private HermiteCurve RestShape(Partition partition) => new(partition, [.. sketch.Nodes.Select((node, j) =>
    {
        int before = sketch.IsClosed ? sketch.ElementBefore(j) : Math.Max(j - 1, 0), after = Math.Min(j, sketch.Elements - 1);
        return node with { Tangent = (sketched[before] + sketched[after]) / (partition.Width(before) + partition.Width(after)) * node.Tangent };
    })]);
}

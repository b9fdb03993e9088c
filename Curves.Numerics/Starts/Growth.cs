namespace Curves.Numerics;

/// <summary>
/// Takes a curve that is far from admissible to its asked length and out of its obstacles, the way an elastic rod would go whose rest
/// shape is the sketch: it grows in stages while it may still stretch a little, buckles where it must, and then stiffens.
/// </summary>
/// <remarks>
/// Projecting by least-norm steps alone has no bending energy to resist small curls, and crumples a curve that is hemmed in.
/// </remarks>
internal sealed class Growth(Model rigid, Problem problem, HermiteCurve sketch)
{
    /// <summary>The mean strain of the first stage, and of the largest.</summary>
    private const double FirstStrain = 0.005, LargestStrain = 0.1;

    /// <summary>EA at the end, as a multiple of that while growing.</summary>
    private const double Hardest = 1e4;

    private const int IterationsPerStage = 25, MostStages = 1000;

    /// <summary>The length that each element has in the sketch.</summary>
    private readonly double[] sketched = LengthsOf(sketch);

    /// <summary>
    /// How firmly the curve is tied to the sketch. One with a free end is tied loosely, so that it slides on rather than buckle.
    /// </summary>
    private readonly SobolevForm tie =
        Norm(rigid, sketch.Length) is var norm && !sketch.IsClosed && Holds.Of(problem.Constraints).Count() <= 1
            ? norm with { Mass = 0.01 * norm.Mass }
            : norm;

    /// <summary>EA while growing: well above the 12 EI/h² with which an element resists stretch by bending.</summary>
    private readonly double soft =
        Math.Max(1e5, 100.0 * sketch.Elements * sketch.Elements) * rigid.Stiffness[0] / (sketch.Length * sketch.Length);

    /// <summary>The H² norm in which changes of shape are measured, as an energy.</summary>
    public static SobolevForm Norm(Model model, double length) =>
        model.Stiffness[0] * new SobolevForm(100 / Math.Pow(length, 4), 1 / (length * length), 1);

    /// <summary>The curve from which <see cref="Grown"/> sets out: the sketch at its own length.</summary>
    public HermiteCurve First => sketch.WithPartition(PartitionOf(sketched));

    /// <summary>A curve on the sketch's partition that is admissible but for a small strain; null if the bodies bar the way.</summary>
    public HermiteCurve? Grown()
    {
        var lengthened = Lengthened(First);
        for (double hardening = 10; lengthened is not null && hardening <= Hardest && IsStrained(lengthened); hardening *= 10)
        {
            lengthened = Relaxed(lengthened, hardening);
        }

        return lengthened;

        bool IsStrained(HermiteCurve curve) => Vectors.LargestMagnitude(rigid.Strains(curve)) > Tolerances.Feasible;
    }

    private static double[] LengthsOf(HermiteCurve curve)
    {
        var lengths = new double[curve.Elements];
        for (int e = 0; e < lengths.Length; e++)
        {
            lengths[e] = Math.Max(0.05 * curve.Partition.Width(e), Polylines.ArcLength(curve.Nodes[e], curve.Nodes[curve.RightOf(e)]));
        }

        return lengths;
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
    private static Member Descended(Model model, HermiteCurve curve) => NewtonMethod.Minimise(
        Iterate.Start(Member.Of(model, curve)),
        IterationsPerStage,
        (iterate, step) => step > 1 && iterate.StepLength < 0.02 && iterate.Decrement < 4e-3 * MeritOf(iterate.Structure.Members[0]))
        .Structure.Members[0];

    private static double MeritOf(Member member) => Merit.Of(new(member), new(member));

    private HermiteCurve? Lengthened(HermiteCurve curve)
    {
        double[] asked = [.. Enumerable.Range(0, sketch.Elements).Select(sketch.Partition.Width)], widths = sketched;
        double strain = FirstStrain;
        for (int stage = 0; stage < MostStages; stage++)
        {
            // The mean strain is what loads the curve; single elements may go faster, as they only slide.
            double mean = widths.Sum() / Math.Abs(asked.Sum() - widths.Sum());
            double single = Enumerable.Range(0, asked.Length).Min(e => widths[e] / Math.Abs(asked[e] - widths[e]));
            double share = Math.Min(1, Math.Min(strain * mean, 3 * strain * single));
            double[] next = Vectors.Between(widths, share, asked);
            var grown = curve.WithPartition(share == 1 ? sketch.Partition : PartitionOf(next));
            if (rigid.Surroundings.FreeShare(curve, grown) < 1)
            {
                strain /= 2;
                continue;
            }

            (curve, widths, strain) = (Relaxed(grown, 1), next, Math.Min(LargestStrain, 2 * strain));
            if (share == 1)
            {
                return curve;
            }
        }

        return null;
    }

    private Model ModelOn(Partition partition, double hardening) =>
        rigid with { Stored = [new ProximityTerm(RestShape(partition), tie)], AxialStiffness = hardening * soft };

    private HermiteCurve Relaxed(HermiteCurve curve, double hardening)
    {
        var model = ModelOn(curve.Partition, hardening);
        var relaxed = Descended(model, curve);

        // A straight curve, or one pressed flat on an obstacle, gives way by stretch alone, and needs a finite bulge to buckle.
        // One that does bend is left to it, so that the folds and symmetries of the sketch survive.
        double merit = MeritOf(relaxed);
        bool blocked = merit > 2 * relaxed.At.Stored + 1e-9 * rigid.Stiffness[0] / sketch.Length;

        // While the curve is soft, giving way may be the cheaper; once it is stiff, every kind of kick is worth a try.
        for (int kind = 0; blocked && kind < (hardening < 100 ? 1 : Buckling.Kinds); kind++)
        {
            if (new Buckling(model, problem, sketch).Kick(relaxed.At, kind) is { } kicked
                && Descended(model, kicked) is var other
                && MeritOf(other) < 0.8 * merit)
            {
                return other.Curve;
            }
        }

        return relaxed.Curve;
    }

    /// <summary>The sketch, run through at the speed that another partition asks for.</summary>
    private HermiteCurve RestShape(Partition partition)
    {
        var nodes = new HermiteNode[sketch.Nodes.Length];
        for (int j = 0; j < nodes.Length; j++)
        {
            int before = sketch.IsClosed ? sketch.ElementBefore(j) : Math.Max(j - 1, 0), after = Math.Min(j, sketch.Elements - 1);
            double speed = (sketched[before] + sketched[after]) / (partition.Width(before) + partition.Width(after));
            nodes[j] = sketch.Nodes[j] with { Tangent = speed * sketch.Nodes[j].Tangent };
        }

        return new(partition, nodes);
    }
}

namespace Curves.Cli;

/// <summary>The problem of the paper's section 4.2 at one depth δ: its flows from random starts, and its true minimum.</summary>
internal sealed record ConicalSheet(double Depth)
{
    /// <summary>How near an energy must be to the true minimum, relatively, to count as it.</summary>
    public const double NearMinimum = 0.02;

    /// <summary>A flow counts as stationary if its energy changes by less than this share of itself in so many steps.</summary>
    public const double SmallChange = 1e-3;

    public const int LastSteps = 100;

    /// <summary>How far a crest must clear the obstacle to count as a fold.</summary>
    private const double FoldHeight = 0.01;

    public static ImmutableArray<int> Resolutions { get; } = [40, 80, 160, 320, 640];

    private Problem Problem => new()
    {
        Constraints = new() { Surface = new Sphere(1), Obstacles = [new(new Plane(Depth * Vec3.UnitZ, Vec3.UnitZ))] },
    };

    /// <summary>The paper's I, which has π subtracted.</summary>
    public static double Indented(CurveState state) => state.Energy().Total - Math.PI;

    /// <summary>The relative change over the last steps of a flow's energies.</summary>
    public static double LastChange(double[] energies) => Math.Abs(energies[^(LastSteps + 1)] / energies[^1] - 1);

    /// <summary>What the propositions bound the drift by, up to a constant.</summary>
    public static double TauE0(FlowState start) => start.Options.Tau.GetValueOrDefault() * start.Energy().Total;

    /// <summary>The paper's scheme with τ = h and ε a power of h.</summary>
    public FlowState FromSmooth(int elements, int seed, int penaltyPower = 2) =>
        From(ConeStart.Smooth(Depth, elements, seed).ThrowIfFail(), penaltyPower);

    /// <inheritdoc cref="FromSmooth"/>
    public FlowState FromRough(int elements, int seed, int penaltyPower = 2) =>
        From(ConeStart.Rough(Depth, elements, seed).ThrowIfFail(), penaltyPower);

    /// <summary>The tight solver's equilibrium of one fold, on a given mesh or to its default tolerance.</summary>
    public Equilibrium Minimum(int? elements = null) => Solver.Solve(Problem, Folded(1, 0.6) with { Elements = elements }).ThrowIfFail();

    /// <summary>The equilibrium with some equal folds, stable or not. The slack is about π δ², so their height goes with δ.</summary>
    public Equilibrium WithFolds(int folds, double tolerance) =>
        Solver.Solve(Problem, Folded(folds, 2.4 * Depth / folds), new() { Tolerance = tolerance, Stable = folds == 1 }).ThrowIfFail();

    /// <summary>The nodes that are higher than both neighbours and clear of the obstacle.</summary>
    public int Folds(FlowState state)
    {
        double[] z = [.. state.Curve.Nodes.Select(node => node.Position.Z)];
        bool IsCrest(int j) => z[j] > z[(j + 1) % z.Length] && z[j] > z[(j + z.Length - 1) % z.Length];
        return Enumerable.Range(0, z.Length).Count(j => IsCrest(j) && z[j] > Depth + FoldHeight);
    }

    private Sketch Folded(int folds, double height)
    {
        Vec3 At(double t) => new(Math.Cos(t), Math.Sin(t), Depth + height * Math.Pow((1 + Math.Cos(folds * t)) / 2, 4));
        return Sketch.Closed(At, 0, Math.Tau) with { Length = Math.Tau };
    }

    private FlowState From(HermiteCurve curve, int penaltyPower)
    {
        double h = Math.Tau / curve.Elements;
        return Flow.Start(Problem, curve, new() { Tau = h, Penalty = Math.Pow(h, penaltyPower) }).ThrowIfFail();
    }
}

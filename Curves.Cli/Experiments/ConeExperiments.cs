namespace Curves.Cli;

/// <summary>Section 4.2 of the paper: the conical sheet, from seeded random starts.</summary>
internal sealed class ConeExperiments(int seed)
{
    private const double Depth = 0.25, ShallowDepth = 0.05;
    private static readonly int[] Resolutions = [40, 80, 160, 320, 640];

    /// <summary>Figure 5.</summary>
    public Outcome Snapshots()
    {
        int[] shown = [0, 10, 20, 30, 40, 70, 190, 430];
        List<FlowState> flow = [.. FromRandom(Depth, 80, 2).Evolve().Take(shown[^1] + 1)];
        var curves = DataTable.OfCurves("cone-snapshots", ["step"], shown.Select(n => (new double[] { n }, flow[n].Curve)));
        var history = new DataTable("cone-history", ["step", "energy", "folds", "drift"], [.. flow.Select(state => new[] { state.Step, Indented(state), Folds(state, Depth), state.Violation().Arclength })]);
        var (last, truth) = (flow[^1], Indented(Equilibrium(Depth, null)));
        var rim = new Stroke([.. Enumerable.Range(0, 241).Select(k => Math.Sqrt(1 - Depth * Depth) * Solids.Around(Vec3.UnitZ, k / 240.0) + Depth * Vec3.UnitZ)], Chart.Palette[^1], 1.4, Dashed: true);
        var edge = new Stroke([], "#8c3b00", 2.2);
        return new(
            "The indented sheet (Figure 5)",
            $"δ = 0.25, J = 80, τ = h = 2π/80, ε = h², L² metric. {RandomStart}",
            [
                new(
                    "The number of folds falls until one is left.",
                    $"At the steps shown there are {string.Join(", ", shown.Select(n => Folds(flow[n], Depth)))} folds.",
                    Folds(last, Depth) == 1),
                new(
                    "The last state is stationary and minimises the energy.",
                    $"Its velocity's norm is {last.VelocityNorm():G2} and its energy {Indented(last):F4}, with |t|² − 1 up to {last.Violation().Arclength:F2}. The true minimum is {truth:F4}.",
                    Math.Abs(Indented(last) / truth - 1) < 0.02),
            ],
            [history, curves],
            [
                (curves.Name, () => new Drawing(new(35, 27, 0.3 * Vec3.UnitZ, 125), 290, 230) { Closed = false, Colours = (new(250, 214, 150), new(226, 168, 92)) }.Svg(
                    4,
                    [.. shown.Select(n => new Panel($"n = {n}", Solids.Sheet(flow[n].Curve, default, 320, 3), rim, edge with { Points = Sampling.Evenly(flow[n].Curve, 640) }))],
                    ("the curve", edge),
                    ("the obstacle's rim", rim))),
            ]);
    }

    /// <summary>Figure 6.</summary>
    public Outcome Penetration()
    {
        string[] names = ["ε = h", "ε = h²", "ε = h³"];
        (FlowState First, FlowState Last)[] runs = [.. Enumerable.Range(1, 3).Select(power => FromRandom(Depth, 80, power)).Select(start => (start, start.Evolve().ElementAt(160)))];
        var heights = new DataTable(
            "penetration", ["s", "h1", "h2", "h3"], [.. Enumerable.Range(0, 321).Select(k => k * Math.PI / 160).Select(s => (double[])[s, .. runs.Select(run => run.Last.Curve.PositionAt(s).Z)])]);
        double[] depths = Array.ConvertAll(runs, run => run.Last.Violation().Obstacle);
        double[] shares = Array.ConvertAll(runs, run => Math.Sqrt(run.Last.Energy().Penalty / run.First.Energy().Total));
        int[] folds = Array.ConvertAll(runs, run => Folds(run.Last, Depth));
        return new(
            "Penetration of the obstacle (Figure 6)",
            $"δ = 0.25, J = 80, τ = h, after 160 steps. (The paper also says nτ = 2, which would be 25 steps.) {RandomStart}",
            [
                new("For ε = h the penetration is strong.", $"It is {depths[0]:G2}, {depths[1]:G2} and {depths[2]:G2} deep for ε = h, h² and h³.", depths[0] > 0.2 * Depth),
                new("The penetration's norm is at most √(2 e₀ ε).", $"It is {shares[0]:G2}, {shares[1]:G2} and {shares[2]:G2} of that bound.", shares.Max() <= 1),
                new("A smaller ε slows the relaxation: one fold is left for ε = h, more for h² and h³.", $"There are {folds[0]}, {folds[1]} and {folds[2]} folds.", folds is [1, > 1, > 1]),
            ],
            [heights],
            [
                (heights.Name, () => Chart.Svg(
                    new("height u₃", "arclength s", [.. names.Select((name, i) => heights.Line(name, "s", $"h{i + 1}")), new("obstacle", [0, 2 * Math.PI], [Depth, Depth])]), "obstacle")),
            ]);
    }

    /// <summary>Figure 7.</summary>
    public Outcome Decay()
    {
        const int Steps = 2000;
        double[][] energies = [.. Resolutions.AsParallel().AsOrdered().Select(count => FromRandom(Depth, count, 2).Evolve().Take(Steps + 1).Select(Indented).ToArray())];
        var table = new DataTable(
            "decay", ["step", .. Resolutions.Select(count => $"J{count}")], [.. Enumerable.Range(0, Steps + 1).Select(n => (double[])[n, .. energies.Select(run => run[n])])]);
        int rises = energies.Sum(run => Enumerable.Range(1, Steps).Count(n => run[n] > run[n - 1] + 1e-12 * (Math.PI + Math.Abs(run[n - 1]))));
        double truth = Indented(Equilibrium(Depth, null)), change = energies.Max(run => Math.Abs(run[^101] / run[^1] - 1));
        return new(
            "Energy decay at five resolutions (Figure 7)",
            $"δ = 0.25, τ = h, ε = h², {Steps} steps. {RandomStart}",
            [
                new("The energy decays monotonically.", $"It rises in {rises} of {Resolutions.Length * Steps} steps.", rises == 0),
                new(
                    "Each flow converges to a stationary configuration.",
                    $"Each changes by at most {change:G1} of itself in the last 100 steps. They level off at {string.Join(", ", energies.Select(run => $"{run[^1]:G4}"))}; the true minimum is {truth:F4}.",
                    change < 1e-3),
            ],
            [table],
            [
                (table.Name, () => Chart.Svg(
                    new("energy I", "step n", [.. Resolutions.Select(count => table.Line($"J = {count}", "step", $"J{count}", row => row[0] > 0)), new("true minimum", [1, Steps], [truth, truth])])
                    { LogX = true, LogY = true },
                    "true minimum")),
            ]);
    }

    /// <summary>The stationary energies at the end of section 4.2.</summary>
    public Outcome Table()
    {
        const int MostSteps = 5000;
        static FlowState AtRest(FlowState start) => start.Evolve().Take(MostSteps + 1).Where(state => state.Step % 100 == 0).UntilStationary(1e-4).Last();
        double[] printed = [24.104, 17.828, 21.822, 21.569, 21.565];
        var truth = Equilibrium(ShallowDepth, null);
        double least = truth.Energy().Total;
        var table = new DataTable(
            "table",
            ["elements", "paper", "random_start", "velocity", "drift", "restored", "tight_solver", "true_value"],
            [
                .. Resolutions.Index().AsParallel().AsOrdered().Select(each =>
                {
                    var last = AtRest(FromRandom(ShallowDepth, each.Item, 2));
                    double restored = AtRest(Restored(last)).Energy().Total, tight = Equilibrium(ShallowDepth, each.Item).Energy().Total;
                    return new[] { each.Item, printed[each.Index], last.Energy().Total, last.VelocityNorm(), last.Violation().Arclength, restored, tight, least };
                }),
            ]);
        string Column(int index, string format) => string.Join(", ", table.Rows.Select(row => row[index].ToString(format, null)));
        return new(
            "Stationary energies for δ = 0.05",
            $"½∫|u″|² plus the penalty, π not subtracted; τ = h, ε = h², until the velocity's norm is below 1e-4 or for {MostSteps} steps. {RandomStart}",
            [
                new(
                    $"For J = 40 to 640 the energies are {Column(1, "F3")}.",
                    $"The scheme ends at {Column(2, "G4")}, with |t|² − 1 up to {Column(4, "G2")}. "
                    + $"That drift of the first steps stays frozen in: with the nodal constraints restored once, the same flows go on to {Column(5, "G4")}.",
                    table.Rows.TrueForAll(row => Math.Abs(row[2] / row[1] - 1) < 0.05)),
                new(
                    "These confirm that the minimal energies converge as h → 0.",
                    $"The true minimum is {least:F6} (I = {least - Math.PI:F6}, to {truth.ErrorEstimate:G1}). On the same meshes the tight solver gives {Column(6, "F6")}.",
                    Math.Abs(printed[^1] / least - 1) < 0.05),
            ],
            [table],
            [
                (table.Name, () => Chart.Svg(
                    new(
                        "energy",
                        "elements J",
                        table.Line("as printed", "elements", "paper"),
                        table.Line("the paper's scheme here", "elements", "random_start"),
                        table.Line("constraints restored once", "elements", "restored"),
                        table.Line("tight solver", "elements", "tight_solver"),
                        table.Line("true minimum", "elements", "true_value"))
                    { LogY = true },
                    "true minimum")),
            ]);
    }

    private string RandomStart => $"The start (seed {seed}) has evenly spaced nodes at random heights up to 0.25 above the obstacle, with level tangents; the paper does not say how it drew its own.";

    private static Problem Cone(double depth) => new() { Constraints = new() { Surface = new Sphere(1), Obstacles = [new(new Plane(depth * Vec3.UnitZ, Vec3.UnitZ))] } };

    /// <summary>The paper's I, which has π subtracted.</summary>
    private static double Indented(CurveState state) => state.Energy().Total - Math.PI;

    private static Equilibrium Equilibrium(double depth, int? elements) => Solver.Solve(
        Cone(depth),
        Sketch.Closed(t => new(Math.Cos(t), Math.Sin(t), depth + 0.6 * Math.Pow((1 + Math.Cos(t)) / 2, 4)), 0, 2 * Math.PI) with { Length = 2 * Math.PI, Elements = elements }).ThrowIfFail();

    /// <summary>The same flow from the curve with its nodes put back on the sphere and its tangents back to unit length.</summary>
    private static FlowState Restored(FlowState state) => HermiteCurve
        .Create(state.Curve.Partition, state.Curve.Nodes.Select(node => new HermiteNode(node.Position.Normalized(), node.Tangent.Normalized())), closed: true)
        .Bind(curve => Flow.Start(state.Problem, curve, state.Options)).ThrowIfFail();

    /// <summary>The nodes that are higher than both neighbours and clear of the obstacle.</summary>
    private static int Folds(FlowState state, double depth)
    {
        double[] z = [.. state.Curve.Nodes.Select(node => node.Position.Z)];
        return Enumerable.Range(0, z.Length).Count(j => z[j] > depth + 0.01 && z[j] > z[(j + 1) % z.Length] && z[j] > z[(j + z.Length - 1) % z.Length]);
    }

    private FlowState FromRandom(double depth, int elements, int penaltyPower)
    {
        var random = new MathNet.Numerics.Random.MersenneTwister(seed, threadSafe: false);
        double h = 2 * Math.PI / elements;
        var nodes = Enumerable.Range(0, elements).Select(j => (Angle: j * h, Height: depth + 0.25 * random.NextDouble())).Select(at => new HermiteNode(
            Math.Sqrt(1 - at.Height * at.Height) * new Vec3(Math.Cos(at.Angle), Math.Sin(at.Angle), 0) + at.Height * Vec3.UnitZ, new(-Math.Sin(at.Angle), Math.Cos(at.Angle), 0)));
        return HermiteCurve.Create(Partition.Uniform(2 * Math.PI, elements), nodes, closed: true)
            .Bind(curve => Flow.Start(Cone(depth), curve, new() { Tau = h, Penalty = Math.Pow(h, penaltyPower) })).ThrowIfFail();
    }
}

using static Curves.Benchmarks.Workloads;

namespace Curves.Benchmarks;

/// <summary>The paper's step with its energy, on the (1, 2) curve of the torus, against the same step in Octave.</summary>
internal static class Steps
{
    private const int NodeSteps = 512_000;
    private static readonly Problem Open = Cases.OnTorus(Energy.Bending, closed: false);

    public static IEnumerable<Row> Measure() => [.. Kinds(), .. Sizes(), Cores(), Memory()];

    private static IEnumerable<Row> Kinds()
    {
        var geodesic = Cases.OnTorus(Energy.Geodesic, closed: false);
        var floor = Open with { Constraints = Open.Constraints with { Obstacles = [new(new Plane(-1.0001 * Vec3.UnitZ, Vec3.UnitZ))] } };
        var formula = FormulaSurface.Parse("(x^2 + y^2 + z^2 + 3)^2 - 16*(x^2 + y^2)").ThrowIfFail();
        Problem Typed(Problem problem) => problem with { Constraints = problem.Constraints with { Surface = formula } };
        var loop = Start(Cases.OnTorus(Energy.Bending, closed: true), closed: true);
        FlowState[] starts = [Start(Open), loop, Start(floor), Start(geodesic), Start(Typed(Open)), Start(Typed(geodesic))];
        double[] ns = Timing.Interleaved(4, [.. starts.Select(NanosecondsPerNode), () => Octave("open"), () => Octave("closed")]);
        yield return new(
            "bending step with its energy, J = 1280, open",
            $"{ns[6] / ns[0]:F0}× Octave ({ns[0]:F0} ns a node against {ns[6]:F0})",
            "120×",
            ns[6] >= 120 * ns[0]);
        yield return new("the same, closed", $"{ns[7] / ns[1]:F0}× Octave ({ns[1]:F0} ns against {ns[7]:F0})", "60×", ns[7] >= 60 * ns[1]);
        yield return new("obstacle step", $"{ns[2] / ns[0]:F2}× the bending step", "at most 1.3×", ns[2] <= 1.3 * ns[0]);
        yield return new("geodesic step", $"{ns[3] / ns[0]:F2}× the bending step", "at most 4×", ns[3] <= 4 * ns[0]);
        yield return new(
            "bending / geodesic step on a formula",
            $"{ns[4] / ns[0]:F2}× / {ns[5] / ns[3]:F2}× the built-in torus",
            "at most 3×",
            Math.Max(ns[4] / ns[0], ns[5] / ns[3]) <= 3);
    }

    private static IEnumerable<Row> Sizes()
    {
        FlowState[] starts = Array.ConvertAll([80, 320, 1280, 5120, 20_480], size => Start(Open, size));
        double[] ns = Timing.Interleaved(5, [.. starts.Select(NanosecondsPerNode)]);
        yield return new(
            "step's time a node, J = 80 to 20,480",
            $"within {ns.Max() / ns.Min():F2}× ({ns.Min():F0} to {ns.Max():F0} ns)",
            "within 1.5×",
            ns.Max() <= 1.5 * ns.Min());

        double[] allocated = Array.ConvertAll(starts, Allocation);
        yield return new(
            "allocation a step, J = 80 to 20,480",
            $"{allocated.Min():F2} to {allocated.Max():F2}× the new state's nodes",
            "at most 1.2×",
            allocated.Max() <= 1.2);
    }

    private static Row Cores()
    {
        var start = Start(Open);
        double[] seconds = Timing.Interleaved(7, () => IndependentFlows(start, 1), () => IndependentFlows(start, 2));
        return new("independent flows on 2 cores", $"{seconds[0] / seconds[1]:F2}× one core", "1.8×", seconds[0] >= 1.8 * seconds[1]);
    }

    private static Row Memory()
    {
        static Finished Flow(int steps)
        {
            string text = Programs.Example("torus-bending").Replace("steps = 160", $"steps = {steps}", StringComparison.Ordinal);
            return Programs.Curves("flow", Programs.Write("long.toml", text), "--no-report");
        }

        var (brief, million) = (Flow(100_000), Flow(1_000_000));
        return new(
            "`curves flow`, a million steps at J = 80",
            $"{million.PeakBytes >> 20} MB in {million.Seconds:F0} s; 100,000 steps take {brief.PeakBytes >> 20} MB",
            "constant memory",
            million.PeakBytes <= 1.1 * brief.PeakBytes);
    }

    private static Func<double> NanosecondsPerNode(FlowState start) =>
        () => 1e9 / NodeSteps * Timing.Seconds(() => Run(start, NodeSteps / start.Curve.Elements));

    private static double IndependentFlows(FlowState start, int cores) =>
        Timing.Seconds(() => _ = ParallelEnumerable.Range(0, 4).WithDegreeOfParallelism(cores).Sum(_ => Run(start, 1000)));

    private static double Allocation(FlowState start)
    {
        Run(start, 2);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Run(start, 50);
        return (GC.GetAllocatedBytesForCurrentThread() - before) / (50.0 * 48 * start.Curve.Nodes.Length);
    }

    /// <summary>The baseline must end at our energy, or it is not doing the same work.</summary>
    private static double Octave(string kind)
    {
        const int Count = 60;
        var result = Programs.Run("octave", "-q", Programs.Baseline("direct_step.m"), $"{Elements}", $"{Count}", kind);
        double ours = Run(Start(Cases.OnTorus(Energy.Bending, kind == "closed"), closed: kind == "closed"), Count);
        return Math.Abs(result.After("energy") - ours) < 1e-6
            ? result.After("ns_per_node_step")
            : throw new InvalidOperationException($"Octave ends at {result.After("energy")}, not at {ours}.");
    }
}

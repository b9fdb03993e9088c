namespace Curves.Cli;

/// <summary>The paper's central claim, that the nodes leave their constraints by O(τ), measured as an order in each metric.</summary>
internal static class DriftExperiment
{
    private const int Elements = 40;

    /// <summary>The measured order that counts as the first.</summary>
    private const double FirstOrder = 0.9;

    private static readonly int[] StepCounts = [10, 20, 40, 80, 160, 320];
    private static readonly Metric[] Metrics = [Metric.H2, Metric.H1, Metric.L2];

    public static Outcome Run()
    {
        NodalDrift[][] drifts = [.. Metrics.Select(metric => Array.ConvertAll(StepCounts, steps => DriftOf(metric, steps)))];
        var table = new DataTable(
            "drift",
            ["tau", .. Metrics.SelectMany(metric => new[] { $"{metric}_arclength", $"{metric}_surface" })],
            [.. StepCounts.Select((steps, i) => (double[])[1.0 / steps, .. drifts.SelectMany(run => Both(run[i]))])]);
        Series[] lines = [.. Metrics.Select(metric => table.Line($"{metric}", "tau", $"{metric}_arclength"))];
        var slope = new Series("order 1", lines[0].X, [.. lines[0].X.Select(tau => 0.5 * lines[0].Y[0] * tau / lines[0].X[0])]);
        return new(
            "The drift from the constraints against τ",
            $"The bending flow of the clamped (1, 2) curve on the torus; J = {Elements}, to the time 1, τ = 1/{StepCounts[0]} to "
            + $"1/{StepCounts[^1]}. The drift is the largest over the nodes and the steps. The paper's bound assumes a metric that "
            + "controls the velocity and its slope at each node, which of these only H2 does on every mesh.",
            [.. Metrics.Zip(drifts, Order)],
            [table],
            [(table.Name, () => Chart.Svg(new("largest ||t|² − 1|", "τ", [.. lines, slope]) { LogX = true, LogY = true }, slope.Name))]);

        static double[] Both(NodalDrift drift) => [drift.Arclength, drift.Surface];
    }

    private static NodalDrift DriftOf(Metric metric, int steps)
    {
        var start = TorusExperiments.Example(1, 2, closed: false, Energy.Bending, Elements, new() { Tau = 1.0 / steps, Metric = metric });
        NodalDrift[] all = [.. start.Evolve().Take(steps + 1).Select(state => state.Drift())];
        return new(all.Max(drift => drift.Arclength), all.Max(drift => drift.Surface));
    }

    private static Finding Order(Metric metric, NodalDrift[] drifts)
    {
        double[] Orders(Func<NodalDrift, double> part) =>
            [.. drifts.Skip(1).Select((finer, i) => Math.Log2(part(drifts[i]) / part(finer)))];
        double[] arclength = Orders(drift => drift.Arclength), surface = Orders(drift => drift.Surface);
        return new(
            $"In the {metric} metric the violation of the constraints is of the order τ.",
            $"As τ is halved, |t|² − 1 falls from {drifts[0].Arclength:G2} to {drifts[^1].Arclength:G2} with the orders "
            + $"{arclength.Listed("F2")}, and the distance from the torus with {surface.Listed("F2")}. "
            + $"The last of each must reach {FirstOrder}.",
            Math.Min(arclength[^1], surface[^1]) >= FirstOrder);
    }
}

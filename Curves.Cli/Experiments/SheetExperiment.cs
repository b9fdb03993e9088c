using static Curves.Cli.ConicalSheet;

namespace Curves.Cli;

/// <summary>Figure 5 of the paper: the sheet's folds merge into one.</summary>
internal static class SheetExperiment
{
    private const int Elements = 80;
    private static readonly ConicalSheet Sheet = new(0.25);
    private static readonly int[] Shown = [0, 10, 20, 30, 40, 70, 190, 430];

    public static Outcome Run(Seeds seeds)
    {
        FlowState[][] flows = seeds.Each(seed => States(Sheet.FromSmooth(Elements, seed)));
        FlowState[] smooth = flows[0], rough = States(Sheet.FromRough(Elements, seeds.First));
        var curves = DataTable.OfCurves("cone-snapshots", ["step"], Shown.Select(n => (new double[] { n }, smooth[n].Curve)));
        var history = new DataTable(
            "cone-history",
            ["step", "energy", "folds", "drift", "rough_energy", "rough_folds", "rough_drift"],
            [.. smooth.Select((state, n) => (double[])[n, .. Measured(state), .. Measured(rough[n])])]);
        return new(
            "The indented sheet (Figure 5)",
            $"δ = {Sheet.Depth}, J = {Elements}, τ = h = 2π/{Elements}, ε = h², L² metric. {seeds.Description}",
            [FoldsMerge(flows), Stationary(flows), Minimal(flows, rough), Convergence(seeds)],
            [history, curves],
            [(curves.Name, () => Picture(smooth))]);
    }

    private static FlowState[] States(FlowState start) => [.. start.Evolve().Take(Shown[^1] + 1)];

    private static double[] Measured(FlowState state) => [Indented(state), Sheet.Folds(state), state.Violation().Arclength];

    private static Finding FoldsMerge(FlowState[][] flows)
    {
        int[][] folds = [.. flows.Select(flow => Shown.Select(n => Sheet.Folds(flow[n])).ToArray())];
        return new(
            "The number of folds falls until one is left.",
            $"At the steps shown there are {folds[0].Listed()} folds. Seed by seed, {folds.Select(run => run[0]).Listed()} folds "
            + $"become {folds.Select(run => run[^1]).Listed()}.",
            [.. folds.Select(run => run[^1] == 1 && run.SequenceEqual(run.OrderDescending()))]);
    }

    private static Finding Stationary(FlowState[][] flows)
    {
        double[] changes = [.. flows.Select(flow => LastChange([.. flow.Select(Indented)]))];
        return new(
            "The last state is stationary.",
            $"In the last {LastSteps} steps the energy changes by at most {changes.Max():G1} of itself; {SmallChange} is allowed.",
            [.. changes.Select(change => change < SmallChange)]);
    }

    private static Finding Minimal(FlowState[][] flows, FlowState[] rough)
    {
        double least = Indented(Sheet.Minimum());
        double[] energies = [.. flows.Select(flow => Indented(flow[^1]))];
        return new(
            "The last state minimises the energy.",
            $"Its energy I is {energies.Spread("F2")}, and the true minimum {least:F4}; {NearMinimum:0%} is allowed. "
            + $"On this mesh τ·e₀ is {flows.Select(flow => TauE0(flow[0])).Spread("F1")}, and the drift of the first steps stays: "
            + $"|t|² − 1 reaches {flows.Select(flow => flow[^1].Violation().Arclength).Spread("F2")}. "
            + $"From the rough start, τ·e₀ is {TauE0(rough[0]):F0} and the flow ends at {Indented(rough[^1]):F2}.",
            [.. energies.Select(energy => Math.Abs(energy / least - 1) < NearMinimum)]);
    }

    private static Finding Convergence(Seeds seeds)
    {
        const int MostSteps = 3000;
        double least = Indented(Sheet.Minimum());
        Rest[][] rests = seeds.OnEachMesh((elements, seed) => Rest.Of(Sheet.FromSmooth(elements, seed), MostSteps));
        double Error(Rest run) => Math.Abs(Indented(run.Last) / least - 1);
        var worst = Resolutions.Select((_, i) => rests.Max(meshes => Error(meshes[i])));
        return new(
            "The last energies converge to the minimum as h → 0.",
            $"For J = {Resolutions.Listed()}, at rest or after {MostSteps} steps, the worst seed is {worst.Listed("0.0%")} from it. "
            + $"On the finest mesh the seeds are {rests.Select(meshes => Error(meshes[^1])).Spread("0.0%")} from it, and {NearMinimum:0%} "
            + $"is allowed; |t|² − 1 is {rests.Select(meshes => meshes[^1].Drift).Spread("G2")} there.",
            [.. rests.Select(meshes => Error(meshes[^1]) < NearMinimum)]);
    }

    private static string Picture(FlowState[] flow)
    {
        double radius = Math.Sqrt(1 - Sheet.Depth * Sheet.Depth);
        var circle = Enumerable.Range(0, 241).Select(k => radius * Solids.Around(Vec3.UnitZ, k / 240.0) + Sheet.Depth * Vec3.UnitZ);
        var rim = new Stroke([.. circle], Chart.Palette[^1], 1.4, Dashed: true);
        var edge = new Stroke([], "#8c3b00", 2.2);
        Panel PanelAt(int n) => new(
            $"n = {n}", Solids.Sheet(flow[n].Curve, default, 320, 3), rim, edge with { Points = Sampling.Evenly(flow[n].Curve, 640) });

        var drawing = new Drawing(new(35, 27, 0.3 * Vec3.UnitZ, 125), 290, 230)
        {
            Closed = false,
            Colours = (new(250, 214, 150), new(226, 168, 92)),
        };
        return drawing.Svg(4, [.. Shown.Select(PanelAt)], ("the curve", edge), ("the obstacle's rim", rim));
    }
}

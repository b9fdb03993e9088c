namespace Curves.Cli;

/// <summary>Figure 6 of the paper: how the penalty parameter decides the penetration and the pace.</summary>
internal static class PenetrationExperiment
{
    private const int Elements = 80, Steps = 160, Samples = 320;

    /// <summary>The share of the depth from which a penetration counts as strong.</summary>
    private const double Strong = 0.2;

    private static readonly ConicalSheet Sheet = new(0.25);
    private static readonly string[] Names = ["ε = h", "ε = h²", "ε = h³"];

    public static Outcome Run(Seeds seeds)
    {
        Ending[][] smooth = seeds.Each(seed => ForEachPenalty(power => Sheet.FromSmooth(Elements, seed, power)));
        Ending[] rough = ForEachPenalty(power => Sheet.FromRough(Elements, seeds.First, power));
        double[] RowAt(double s) => [s, .. smooth[0].Concat(rough).Select(run => run.Curve.PositionAt(s).Z)];
        var heights = new DataTable(
            "penetration",
            ["s", "h1", "h2", "h3", "rough_h1", "rough_h2", "rough_h3"],
            [.. Enumerable.Range(0, Samples + 1).Select(k => RowAt(k * Math.Tau / Samples))]);
        return new(
            "Penetration of the obstacle (Figure 6)",
            $"δ = {Sheet.Depth}, J = {Elements}, τ = h, after {Steps} steps. (The paper also says nτ = 2, which would be 25 steps.) "
            + seeds.Description,
            [Depths(smooth), Bound(smooth), Pace(smooth, rough)],
            [heights],
            [(heights.Name, () => Picture(heights))]);
    }

    private static Ending[] ForEachPenalty(Func<int, FlowState> startOfPower) =>
        [.. Enumerable.Range(1, Names.Length).Select(startOfPower).Select(EndingOf)];

    private static Ending EndingOf(FlowState start)
    {
        var last = start.Evolve().ElementAt(Steps);
        return new(last.Curve, last.Violation().Obstacle, Math.Sqrt(last.Energy().Penalty / start.Energy().Total), Sheet.Folds(last));
    }

    /// <summary>A measure's spread over the seeds, for each penalty.</summary>
    private static string ByPenalty(Ending[][] runs, Func<Ending, double> measure, string format) =>
        string.Join("; ", Names.Select((name, i) => $"{runs.Select(run => measure(run[i])).Spread(format)} for {name}"));

    private static Finding Depths(Ending[][] runs) => new(
        "For ε = h the penetration is strong.",
        $"Its depth is {ByPenalty(runs, run => run.Penetration, "G2")}. More than {Strong} δ counts as strong.",
        [.. runs.Select(run => run[0].Penetration > Strong * Sheet.Depth)]);

    private static Finding Bound(Ending[][] runs) => new(
        "The penetration's norm is at most √(2 e₀ ε).",
        $"Its share of that bound is {ByPenalty(runs, run => run.ShareOfBound, "F2")}.",
        [.. runs.Select(run => run.All(each => each.ShareOfBound <= 1))]);

    private static Finding Pace(Ending[][] runs, Ending[] rough)
    {
        var bySeed = Names.Select((name, i) => $"{runs.Select(run => run[i].Folds).Listed()} for {name}");
        return new(
            "A smaller ε slows the relaxation: one fold is left for ε = h, more for h² and h³.",
            $"Seed by seed, the folds number {string.Join("; ", bySeed)}. "
            + $"The rough start leaves {rough.Select(run => run.Folds).Listed()} for the three.",
            [.. runs.Select(run => run is [{ Folds: 1 }, { Folds: > 1 }, { Folds: > 1 }])]);
    }

    private static string Picture(DataTable heights)
    {
        var obstacle = new Series("obstacle", [0, Math.Tau], [Sheet.Depth, Sheet.Depth]);
        var lines = Names.Select((name, i) => heights.Line(name, "s", $"h{i + 1}"));
        return Chart.Svg(new("height u₃", "arclength s", [.. lines, obstacle]), obstacle.Name);
    }

    private sealed record Ending(HermiteCurve Curve, double Penetration, double ShareOfBound, int Folds);
}

using static Curves.Cli.ConicalSheet;

namespace Curves.Cli;

/// <summary>Figure 7 of the paper: the energy's decay on five meshes.</summary>
internal static class DecayExperiment
{
    private const int Steps = 2000;
    private const string Rough = "rough_";
    private static readonly ConicalSheet Sheet = new(0.25);

    public static Outcome Run(Seeds seeds)
    {
        double[][][] smooth = seeds.OnEachMesh((elements, seed) => Energies(Sheet.FromSmooth(elements, seed)));
        double[][] rough = seeds.FirstOnEachMesh((elements, seed) => Energies(Sheet.FromRough(elements, seed)));
        double least = Indented(Sheet.Minimum());
        var table = new DataTable(
            "decay",
            ["step", .. Resolutions.Select(count => $"J{count}"), .. Resolutions.Select(count => $"{Rough}J{count}")],
            [.. Enumerable.Range(0, Steps + 1).Select(n => (double[])[n, .. smooth[0].Concat(rough).Select(run => run[n])])]);
        return new(
            "Energy decay at five resolutions (Figure 7)",
            $"δ = {Sheet.Depth}, τ = h, ε = h², {Steps} steps. {seeds.Description} The paper's own starts here depend on the mesh "
            + "and have a large energy, as the rough ones of the second figure do.",
            [Monotone(smooth, rough), Stationary(smooth, rough, least)],
            [table],
            [
                (table.Name, () => Picture(table, "", "energy I, smooth start", least)),
                ("decay-rough", () => Picture(table, Rough, "energy I, rough start", least)),
            ]);
    }

    private static double[] Energies(FlowState start) => [.. start.Evolve().Take(Steps + 1).Select(Indented)];

    /// <summary>The steps in which the energy rises by more than the rounding of its total, from which π was taken.</summary>
    private static int Rises(double[] energies) =>
        Enumerable.Range(1, Steps).Count(n => energies[n] > energies[n - 1] + 1e-12 * (Math.PI + Math.Abs(energies[n - 1])));

    private static Finding Monotone(double[][][] smooth, double[][] rough)
    {
        int[] rises = [.. smooth.Select(meshes => meshes.Sum(Rises))];
        return new(
            "The energy decays monotonically.",
            $"It rises in {rises.Sum()} of {smooth.Length * Resolutions.Length * Steps} steps, "
            + $"and from the rough start in {rough.Sum(Rises)} of {rough.Length * Steps}.",
            [.. rises.Select(count => count == 0)]);
    }

    private static Finding Stationary(double[][][] smooth, double[][] rough, double least)
    {
        double[] changes = [.. smooth.Select(meshes => meshes.Max(LastChange))];
        return new(
            "Each flow converges to a stationary configuration.",
            $"In the last {LastSteps} steps each changes by at most {changes.Max():G1} of itself; {SmallChange} is allowed. "
            + $"Mesh by mesh they level off at {smooth[0].Select(run => run[^1]).Listed("F2")}, and for J = {Resolutions[^1]} "
            + $"at {smooth.Select(meshes => meshes[^1][^1]).Spread("F2")} over the seeds; the true minimum is {least:F4}. "
            + $"From the rough start they level off at {rough.Select(run => run[^1]).Listed("G4")}.",
            [.. changes.Select(change => change < SmallChange)]);
    }

    private static string Picture(DataTable table, string prefix, string title, double least)
    {
        var minimum = new Series("true minimum", [1, Steps], [least, least]);
        var lines = Resolutions.Select(count => table.Line($"J = {count}", "step", $"{prefix}J{count}", row => row[0] > 0));

        // Only the rough starts span decades.
        return Chart.Svg(new(title, "step n", [.. lines, minimum]) { LogX = true, LogY = prefix == Rough }, minimum.Name);
    }
}

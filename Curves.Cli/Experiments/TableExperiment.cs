using static Curves.Cli.ConicalSheet;

namespace Curves.Cli;

/// <summary>The stationary energies for δ = 0.05, at the end of the paper's section 4.2.</summary>
internal static class TableExperiment
{
    /// <summary>Most smooth starts rest within 6,000 steps, but near the saddle of two folds a flow creeps.</summary>
    private const int MostSmoothSteps = 30_000;

    /// <summary>A rough start on a fine mesh is so far above the minimum that more steps would tell nothing new.</summary>
    private const int MostRoughSteps = 5000;

    /// <summary>How near an energy must be to a printed one, relatively, to count as it.</summary>
    private const double NearPrinted = 0.05;

    private static readonly ConicalSheet Sheet = new(0.05);
    private static readonly double[] Printed = [24.104, 17.828, 21.822, 21.569, 21.565];

    public static Outcome Run(Seeds seeds)
    {
        Rest[][] smooth = seeds.OnEachMesh((elements, seed) => Rest.Of(Sheet.FromSmooth(elements, seed), MostSmoothSteps));
        Comparison[] others = seeds.FirstOnEachMesh(Compare);
        double least = Sheet.Minimum().Energy().Total;
        DataTable table = ByMesh(smooth[0], others, least), bySeed = BySeed(seeds, smooth);
        return new(
            "Stationary energies for δ = 0.05",
            $"½∫|u″|² plus the penalty, π not subtracted; τ = h, ε = h², until the velocity's norm is below {Rest.Tolerance}, "
            + $"for at most {MostSmoothSteps} steps from a smooth start and {MostRoughSteps} from a rough one. {seeds.Description}",
            [AsPrinted(smooth, others), Convergence(seeds, smooth, others, least)],
            [table, bySeed],
            [("table-convergence", () => ConvergencePicture(seeds, bySeed, least)), (table.Name, () => ComparisonPicture(table))]);
    }

    private static Comparison Compare(int elements, int seed)
    {
        var rough = Rest.Of(Sheet.FromRough(elements, seed), MostRoughSteps);
        return new(rough, Rest.Of(Restored(rough.Last), MostRoughSteps), Sheet.Minimum(elements).Energy().Total);
    }

    /// <summary>The same flow from the curve with its nodes put back on the sphere and its tangents back to unit length.</summary>
    private static FlowState Restored(FlowState state)
    {
        var nodes = state.Curve.Nodes.Select(node => new HermiteNode(node.Position.Normalized(), node.Tangent.Normalized()));
        var curve = HermiteCurve.Create(state.Curve.Partition, nodes, closed: true).ThrowIfFail();
        return Flow.Start(state.Problem, curve, state.Options).ThrowIfFail();
    }

    private static DataTable ByMesh(Rest[] smooth, Comparison[] others, double least) => new(
        "table",
        [
            "elements", "paper", "random_start", "velocity", "drift", "restored", "tight_solver", "true_value",
            "smooth_start", "smooth_at_rest",
        ],
        [
            .. others.Select((other, i) => new[]
            {
                Resolutions[i], Printed[i], other.Rough.Energy, other.Rough.Last.VelocityNorm(), other.Rough.Drift,
                other.Restored.Energy, other.Tight, least, smooth[i].Energy, smooth[i].IsReached ? 1 : 0,
            }),
        ]);

    private static DataTable BySeed(Seeds seeds, Rest[][] smooth) => new(
        "table-seeds",
        ["seed", "elements", "smooth_start", "tau_e0", "drift", "steps", "at_rest"],
        [
            .. seeds.All.SelectMany((seed, k) => smooth[k].Select(run => new[]
            {
                seed, run.Last.Curve.Elements, run.Energy, TauE0(run.First), run.Drift, run.Last.Step, run.IsReached ? 1 : 0,
            })),
        ]);

    private static Finding AsPrinted(Rest[][] smooth, Comparison[] others)
    {
        Rest[] rough = [.. others.Select(other => other.Rough)], restored = [.. others.Select(other => other.Restored)];
        return new(
            $"For J = 40 to 640 the energies are {Printed.Listed("F3")}.",
            $"From the smooth start they are {smooth[0].Select(run => run.Energy).Listed("F3")}. "
            + $"Nor does the rough start explain the printed values. "
            + $"Its τ·e₀ is {rough.Select(run => TauE0(run.First)).Listed("F0")}, "
            + $"and it ends at {rough.Select(run => run.Energy).Listed("G4")}, "
            + $"with |t|² − 1 up to {rough.Select(run => run.Drift).Listed("G2")}. "
            + $"With the nodal constraints restored once, it goes on to {restored.Select(run => run.Energy).Listed("G4")}. "
            + Rest.Remark(Named("rough", rough).Concat(Named("restored", restored))),
            [.. smooth.Select(meshes => meshes.Index().All(run => Math.Abs(run.Item.Energy / Printed[run.Index] - 1) < NearPrinted))]);
    }

    private static Finding Convergence(Seeds seeds, Rest[][] smooth, Comparison[] others, double least)
    {
        double Error(Rest run) => Math.Abs(run.Energy / least - 1);
        var worst = Resolutions.Select((_, i) => smooth.Max(meshes => Error(meshes[i])));
        return new(
            "The discrete minimal energies converge as h → 0.",
            $"The true minimum is {least:F6} (I = {least - Math.PI:F6}). Mesh by mesh, the worst seed is {worst.Listed("0.00%")} "
            + $"from it; {NearMinimum:0%} is allowed for J = {Resolutions[^1]}. "
            + Rest.Remark(seeds.All.SelectMany((seed, k) => Named($"seed {seed}", smooth[k])))
            + $" On the same meshes the tight solver gives {others.Select(other => other.Tight).Listed("F6")}.",
            [.. smooth.Select(meshes => Error(meshes[^1]) < NearMinimum)]);
    }

    private static IEnumerable<(string Name, Rest Run)> Named(string start, Rest[] runs) =>
        runs.Select(run => ($"{start}, J = {run.Last.Curve.Elements}", run));

    private static string ConvergencePicture(Seeds seeds, DataTable bySeed, double least)
    {
        var minimum = new Series("true minimum", [Resolutions[0], Resolutions[^1]], [least, least]);
        var lines = seeds.All.Select(seed => bySeed.Line($"seed {seed}", "elements", "smooth_start", row => row[0] == seed));
        return Chart.Svg(new("energy, smooth start", "elements J", [.. lines, minimum]), minimum.Name);
    }

    private static string ComparisonPicture(DataTable table)
    {
        Series[] lines =
        [
            table.Line("as printed", "elements", "paper"),
            table.Line("rough start", "elements", "random_start"),
            table.Line("rough, restored once", "elements", "restored"),
            table.Line("smooth start", "elements", "smooth_start"),
            table.Line("true minimum", "elements", "true_value"),
        ];
        return Chart.Svg(new("energy", "elements J", lines) { LogY = true }, lines[^1].Name);
    }

    /// <summary>What the smooth start is set beside on one mesh.</summary>
    private sealed record Comparison(Rest Rough, Rest Restored, double Tight);
}

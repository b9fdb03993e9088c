using System.Text.Json.Nodes;
using Curves.Cli;

namespace Curves.Properties;

/// <summary>Snapshots lock the experiments of <c>curves reproduce</c>: each verdict, and a dozen rows of each table.</summary>
public class Experiments
{
    public static TheoryData<string> Names { get; } = [.. ReproduceCommand.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public Task An_experiment_gives_what_its_snapshot_holds(string name)
    {
        // Two seeds, of the command's five, keep the test short.
        var outcome = ReproduceCommand.Perform(name, new(First: 1, Count: 2));
        IEnumerable<string> lines =
        [
            outcome.Title,
            .. outcome.Findings.Select(finding => $"{finding.Verdict}: {finding.Paper}"),
            .. outcome.Tables.SelectMany(table => table.Rows.Where(row => IsRepeatable(table, row)).Thin(13)
                .Select(row => string.Join(' ', row.Select(Rounded))).Prepend($"\n{table.Name}: {string.Join(' ', table.Columns)}")),
        ];
        return Verify(string.Join('\n', lines)).UseDirectory(Path.Combine(Expect.Root, "snapshots")).UseFileName(name);
    }

    [Fact]
    public void Reproduce_writes_data_figures_and_an_index_and_the_seed_matters()
    {
        using var run = new Run();
        Assert.Equal(0, run.Curves("reproduce", "penetration"));
        Assert.Equal("svg", System.Xml.Linq.XDocument.Parse(run.Result("penetration.svg")).Root.Name.LocalName);
        Assert.Contains("<img src=\"penetration.svg\"", run.Result("index.html"), StringComparison.Ordinal);
        string first = run.Result("penetration.csv");
        run.Json("reproduce", "penetration", "--seed", "2");
        Assert.NotEqual(first, run.Result("penetration.csv"));
    }

    [Fact]
    public void A_claim_that_depends_on_the_draw_says_for_how_many_seeds_it_holds()
    {
        Assert.Equal("reproduced (holds for 2 of 3 seeds)", new Finding("", "", true, false, true).Verdict);
        Assert.Equal("not reproduced (holds for 1 of 2 seeds)", new Finding("", "", true, false).Verdict);

        using var run = new Run();
        Assert.Equal(0, run.Curves("reproduce", "penetration", "--seed", $"{int.MaxValue}"));
        var bound = JsonNode.Parse(run.Result("summary.json"))["experiments"]["penetration"][1];
        Assert.Equal((5, 5), ((int)bound["runs"], (int)bound["holds_in"]));
        Assert.Contains("holds for 5 of 5 seeds", run.Result("index.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_that_stops_before_it_comes_to_rest_is_named()
    {
        var start = new ConicalSheet(0.05).FromSmooth(elements: 160, seed: 1);
        Rest early = Rest.Of(start, mostSteps: 30), late = Rest.Of(start, mostSteps: 3000);
        Assert.StartsWith("Stopped before coming to rest: early (step 30,", Rest.Remark([("late", late), ("early", early)]));
        Assert.Equal("Every run came to rest.", Rest.Remark([("late", late)]));
    }

    /// <summary>
    /// Without damping, the symmetric curve is unstable and grows its rounding errors; those runs are locked up to step 200 only.
    /// </summary>
    private static bool IsRepeatable(DataTable table, double[] row) => table.Name switch
    {
        "damping-history" => row[0] <= 200,
        "damping-curves" => row[0] <= 1,
        _ => true,
    };

    /// <summary>Five digits, and nothing below 1e-6, survive another processor.</summary>
    private static string Rounded(double value) => (Math.Round(value, 6) + 0.0).ToString("G5", null);
}

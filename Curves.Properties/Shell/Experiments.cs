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
        var outcome = ReproduceCommand.Perform(name, seed: 1);
        IEnumerable<string> lines =
        [
            outcome.Title,
            .. outcome.Findings.Select(finding => $"{(finding.Holds ? "reproduced" : "not reproduced")}: {finding.Paper}"),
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

    /// <summary>Without damping, the symmetric curve is unstable and grows its rounding errors; those runs are locked up to step 200 only.</summary>
    private static bool IsRepeatable(DataTable table, double[] row) => table.Name switch { "damping-history" => row[0] <= 200, "damping-curves" => row[0] <= 1, _ => true };

    /// <summary>Five digits, and nothing below 1e-6, survive another processor.</summary>
    private static string Rounded(double value) => (Math.Round(value, 6) + 0.0).ToString("G5", null);
}

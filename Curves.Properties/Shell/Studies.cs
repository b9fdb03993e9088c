using System.Text.Json.Nodes;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary><c>curves sweep</c> and <c>curves merge</c>.</summary>
public class Studies
{
    [Fact]
    public void The_cones_sweep_meets_the_reference_values_and_its_report_plots_the_force()
    {
        using var run = new Run();
        Assert.Equal(0, run.Curves("sweep", run.Example("cone"), "--vary", "depth=0.05:0.6:56"));
        double[] depths = run.Column("sweep.csv", "depth");
        Assert.All(Cone.Depths, row =>
        {
            int at = Array.IndexOf(depths, (double)row[0]);
            Relative((double)row[1], run.Column("sweep.csv", "energy")[at] - Math.PI, 1e-5);
            Relative((double)row[4], run.Column("sweep.csv", "obstacle_1_force")[at], 1e-3);
        });
        Assert.All(run.Cells("sweep.csv", "event"), Assert.Empty);
        Assert.All(run.Cells("sweep.csv", "curve"), name => Assert.StartsWith("s,x,y,z", run.Result(name), StringComparison.Ordinal));
        Assert.Contains("\"title\":\"Force\",\"axis\":\"depth\"", run.Result("report.html"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Shards_merge_into_the_whole_sweep_with_an_event_at_their_seam(bool oneFolder)
    {
        using var run = new Run();
        string[] sweep = ["sweep", run.Example("column"), "--vary", "load=2:3.6:9"], folders = [.. Enumerable.Range(1, 3).Select(i => run.PathOf(oneFolder ? "out" : $"part{i}"))];
        Relative(Math.PI * Math.PI / 4, (double)run.Json(sweep)["events"][0]["value"], 1e-4);
        var (energies, events) = (run.Column("sweep.csv", "energy"), run.Cells("sweep.csv", "event"));
        Assert.Equal("stability-change", events[3]);
        Directory.Delete(run.PathOf("out"), recursive: true);

        run.Json([.. sweep, "--shard", "3/3", "--out", folders[2]]);
        run.Json([.. sweep, "--shard", "1/3", "--out", folders[0]]);
        Assert.Equal(1, run.Curves("merge", folders[0], folders[2], "--out", run.PathOf("out"), "--no-report"));
        Assert.Contains("Run shard 2 of 3", run.Messages, StringComparison.Ordinal);

        run.Json([.. sweep, "--shard", "2/3", "--out", folders[1]]);
        Assert.Equal(0, run.Curves(["merge", .. folders, "--out", run.PathOf("out")]));
        Assert.Equal(events, run.Cells("sweep.csv", "event"));
        Assert.All(run.Column("sweep.csv", "energy").Index(), energy => Relative(energies[energy.Index], energy.Item, 1e-8));
        Assert.True(File.Exists(run.PathOf("out/report.html")));
        Assert.Equal(2, run.Curves("sweep", sweep[1], "--vary", "load=2:3:9", "--shard", "1/3"));
    }

    [Fact]
    public void A_failed_value_is_a_row_and_the_sweep_goes_on()
    {
        using var run = new Run();
        string file = run.Write("a.toml", """
            parameters.span = 0.5
            curve = { points = [[0, 0, 0], [1, 0, 0]], length = "(span - 0.2)/(span - 0.2)" }
            ends = { start = "clamped", end = { position = ["span", 0, 0], tangent = [1, 0, 0] } }
            """);
        Assert.Equal(1, run.Curves("sweep", file, "--vary", "span=1.1:-0.1:5", "--no-report"));
        Assert.Equal(["bad-input", "converged", "converged", "bad-input", "converged"], run.Cells("sweep.csv", "status"));
        Assert.Contains("apart", run.Result("sweep.csv"), StringComparison.Ordinal);
        Assert.Equal(2, (int)JsonNode.Parse(run.Result("summary.json"))["failed"]);
    }

    [Fact]
    public void Each_seed_is_an_independent_start_that_solve_repeats()
    {
        using var run = new Run();
        string file = run.Write("a.toml", "curve = { points = [[0, 0, 0], [0, 0, 1]], perturb = 0.05 }\nends.start = \"clamped\"\nload = [{ force = [0, 0, -3], at = 1 }]");
        run.Json("sweep", file, "--vary", "seed=1:6:6");
        Assert.Equal(6, run.Cells("sweep.csv", "curve").Select(name => run.Result(name)).Distinct().Count());
        run.Json("solve", file, "--set", "seed=4", "--out", run.PathOf("four"));
        Assert.Equal(run.Result("curve.csv", "four"), run.Result("curves/value-0004.csv"));
    }
}

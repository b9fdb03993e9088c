using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary><c>curves sweep</c> with <c>--trace</c> and <c>--then</c>, and the files of modes.</summary>
public class TracesAndLegs
{
    private const string Beam = """
        parameters = { push = 0, lift = 0.5 }
        curve = { points = [[0, 0, 0], [1, 0, 0]] }
        ends = { start = "clamped" }
        load = [{ force = ["-push", "lift", 0], at = 1 }]
        """;

    [Fact]
    public void A_trace_has_a_row_at_each_event_and_a_diagram_and_merges_to_the_same_table()
    {
        using var run = new Run();
        Assert.Equal(0, run.Curves("sweep", run.Example("arch"), "--trace", "--vary", "force=0:4:3"));
        Assert.Equal(["", "", "limit-point", "", "limit-point", "", ""], run.Cells("sweep.csv", "event"));
        Assert.Equal([1, -1, 1], run.Column("sweep.csv", "omega_1").Where((_, i) => i % 2 == 1).Select(Math.Sign));
        Assert.All(
            ["\"ordinate\":\"force\"", "\"stroke\":2,\"name\":\"unstable\"", "\"name\":\"1: unstable\""],
            part => Assert.Contains(part, run.Result("report.html"), StringComparison.Ordinal));
        string table = run.Result("sweep.csv");
        Assert.Equal(0, run.Curves("merge", run.PathOf("out")));
        Assert.Equal(table, run.Result("sweep.csv"));
    }

    [Fact]
    public void A_further_leg_keeps_the_other_parameters_and_drops_its_first_row()
    {
        using var run = new Run();
        string file = run.Write("beam.toml", Beam);
        Assert.Equal(0, run.Curves("sweep", file, "--vary", "push=0:1:2", "--then", "lift=1:2:3", "--then", "push=1:0:2"));
        Assert.Equal([0, 1, 1, 1, 0], run.Column("sweep.csv", "push"));
        Assert.Equal([0.5, 0.5, 1.5, 2, 2], run.Column("sweep.csv", "lift"));
        Assert.Equal([1, 1, 2, 2, 3], run.Column("sweep.csv", "leg"));
        Near(-1.5, run.Column("sweep.csv", "start_force_y")[2], 1e-5);
    }

    [Theory]
    [InlineData("in one piece", "--trace", "--shard", "1/2")]
    [InlineData("in one piece", "--then", "lift=0:1:2", "--shard", "1/2")]
    [InlineData("no further leg", "--trace", "--then", "lift=0:1:2")]
    [InlineData("--trace --branch 1", "--branch", "1")]
    [InlineData("at least 2", "--then", "lift=0:1:1")]
    [InlineData("lfit", "--then", "lfit=0:1:2")]
    public void What_does_not_go_together_is_refused(string words, params string[] options)
    {
        using var run = new Run();
        Assert.Equal(2, run.Curves(["sweep", run.Write("beam.toml", Beam), "--vary", "push=0:1:2", .. options]));
        Assert.Contains(words, run.Messages, StringComparison.Ordinal);
    }

    [Fact]
    public void A_solve_writes_its_modes_and_the_next_one_clears_them()
    {
        using var run = new Run();
        var modes = run.Json("solve", run.Example("arch"))["modes"].AsArray();
        Near(1, run.Column((string)modes[0]["shape"], "dy").Max(Math.Abs), 1e-3);
        run.Json("solve", run.Example("cantilever"));
        Assert.Empty(Directory.GetFiles(run.PathOf("out/modes")));
    }
}

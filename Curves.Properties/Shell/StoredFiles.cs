using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>
/// What format 1 stored must open in every later release. The samples in Stored/ are never regenerated; a new format adds its own.
/// </summary>
public class StoredFiles
{
    [Fact]
    public void A_checkpoint_of_format_1_resumes_with_its_history_and_saved_states()
    {
        using var run = WithSamples();
        string before = run.Result("history.csv", "flow");
        Assert.Equal(0, run.Curves("flow", run.PathOf("problem.toml"), "--set", "steps=8", "--resume", "--out", run.PathOf("flow")));
        run.Json("flow", run.PathOf("problem.toml"), "--set", "steps=8");
        Assert.StartsWith(before, run.Result("history.csv", "flow"), StringComparison.Ordinal);
        Relative(run.Column("history.csv", "energy")[8], run.Column("../flow/history.csv", "energy")[8], 1e-9);
        Assert.Equal(5, run.Result("curve.pvd", "flow").Split("<DataSet").Length - 1);
    }

    [Fact]
    public void A_curve_of_format_1_has_the_energy_that_its_summary_gives()
    {
        using var run = WithSamples();
        var stored = System.Text.Json.Nodes.JsonNode.Parse(run.Result("summary.json", "flow"));
        var summary = run.Json("flow", run.Write("a.toml", "curve.nodes = \"flow/curve.csv\"\nenergy.stiffness = 2\nflow.steps = 0"));
        Relative((double)stored["energy"]["bending"], (double)summary["energy"]["bending"], 1e-13);
        Assert.All(stored.AsObject(), field => Assert.True(summary.AsObject().ContainsKey(field.Key), field.Key));
    }

    [Fact]
    public void Shards_of_format_1_merge_to_the_same_table()
    {
        using var run = WithSamples();
        Assert.Equal(0, run.Curves("merge", run.PathOf("sweep"), "--out", run.PathOf("out")));
        Assert.Equal(run.Result("sweep.csv", "sweep"), run.Result("sweep.csv"));
    }

    [Fact]
    public void A_rods_checkpoint_of_format_1_resumes_with_its_turns()
    {
        using var run = WithSamples();
        string file = run.PathOf("rod/problem.toml");
        var resumed = run.Json("flow", file, "--set", "steps=6", "--resume", "--out", run.PathOf("rod/flow"));
        Assert.Empty(run.Messages);
        var whole = run.Json("flow", file, "--set", "steps=6");
        Relative((double)whole["energy"]["total"], (double)resumed["energy"]["total"], 1e-9);
        Near(7 / Math.Tau, (double)resumed["topology"]["link"], 1e-5);
    }

    private static Run WithSamples()
    {
        var run = new Run();
        string samples = Path.Combine(Root, "Curves.Properties", "Stored", "format-1");
        foreach (string path in Directory.GetFiles(samples, "*", SearchOption.AllDirectories))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(run.PathOf(Path.GetRelativePath(samples, path))));
            File.Copy(path, run.PathOf(Path.GetRelativePath(samples, path)));
        }

        return run;
    }
}

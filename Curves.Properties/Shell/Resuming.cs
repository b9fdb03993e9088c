using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Curves.Properties;

/// <summary>A flow that was stopped in any way goes on to the same bytes.</summary>
public class Resuming
{
    [Theory]
    [InlineData("torus-geodesic")]
    [InlineData("cone")]
    public void A_flow_that_is_killed_resumes_to_the_same_bytes(string example)
    {
        using var run = new Run();
        string file = WithSteps(run, example), checkpoint = run.PathOf("out/checkpoint.json");
        using (var process = run.Launch("flow", file, "--set", "steps=1e9", "--no-report"))
        {
            // Wait for a checkpoint, and then for rows beyond it, which the resumed run must drop.
            WaitFor(process, () => File.Exists(checkpoint));
            long secured = (long)JsonNode.Parse(File.ReadAllText(checkpoint))["history_bytes"];
            WaitFor(process, () => new FileInfo(run.PathOf("out/history.csv.partial")).Length > secured);
            process.Kill();
            process.WaitForExit();
        }

        Assert.False(File.Exists(run.PathOf("out/curve.csv")));
        long steps = 50 + long.Parse(((string)JsonNode.Parse(File.ReadAllText(checkpoint))["history_row"]).Split(',')[0], null);
        AssertSameAsUnbroken(run, file, steps);
    }

    [Fact]
    public void An_interrupt_writes_the_current_state_with_status_130()
    {
        using var run = new Run();
        string file = WithSteps(run, "cone");
        string[] flow = ["flow", file, "--set", "steps=1e9", "--json", "--no-report"];
        Assert.Equal(130, Interruptions.OnceThereIs(run, "out/checkpoint.json", flow));
        var summary = JsonNode.Parse(run.Output);
        Assert.Equal(("interrupted", (double)summary["steps"]), ((string)summary["status"], run.Column("history.csv", "step")[^1]));
        AssertSameAsUnbroken(run, file, (long)summary["steps"] + 7);
    }

    [Theory]
    [InlineData("cantilever")]
    [InlineData("torus-closed")]
    public void With_no_checkpoint_a_flow_starts_over_and_a_finished_one_takes_more_steps(string example)
    {
        using var run = new Run();
        string file = WithSteps(run, example);
        Assert.All([5, 5, 12], steps => AssertSameAsUnbroken(run, file, steps));
    }

    [Fact]
    public void A_changed_problem_or_a_damaged_checkpoint_is_refused_and_nothing_is_lost()
    {
        using var run = new Run();
        string file = WithSteps(run, "cone");
        run.Json("flow", file);
        string history = run.Result("history.csv"), checkpoint = run.Result("checkpoint.json");
        void Refused(string words, params string[] more)
        {
            Assert.Equal(2, run.Curves(["flow", file, "--resume", .. more]));
            Assert.Contains(words, run.Messages, StringComparison.Ordinal);
        }

        Refused("changed since the checkpoint, in curve.z, obstacle[0].point", "--set", "depth=0.3");
        Refused("at step 20 already", "--set", "steps=10");
        run.Write("out/checkpoint.json", checkpoint.Replace("\"format\": 1", "\"format\": 2", StringComparison.Ordinal));
        Refused("Update Curves");
        run.Write("out/checkpoint.json", checkpoint[..^300] + "7" + checkpoint[^300..]);
        Refused("damaged");
        run.Write("out/checkpoint.json", checkpoint);
        Assert.Equal(history, run.Result("history.csv"));
        run.Write("out/history.csv", history[..^40]);
        Refused("does not match its checkpoint");

        run.Write("out/history.csv", history);
        File.AppendAllText(file, "\n# A comment changes nothing.\n");
        AssertSameAsUnbroken(run, file, 25);
    }

    private static string WithSteps(Run run, string example) => run.Write("flow.toml", System.Text.RegularExpressions.Regex.Replace(
        Run.ExampleText($"{example}.toml"), @"steps = \d+", "steps = \"steps\"").Replace(
            "[parameters]", "[parameters]\nsteps = 20", StringComparison.Ordinal));

    private static void AssertSameAsUnbroken(Run run, string file, long steps)
    {
        run.Json("flow", file, "--set", $"steps={steps}", "--resume");
        run.Json("flow", file, "--set", $"steps={steps}", "--out", run.PathOf("unbroken"));
        Assert.Equal(steps + 1, run.Cells("history.csv", "step").Length);
        Assert.All(["curve.csv", "history.csv"], name => Assert.True(run.Result(name, "unbroken") == run.Result(name), $"{name} differs."));
    }

    private static void WaitFor(Process process, Func<bool> condition)
    {
        while (!condition())
        {
            Assert.False(process.WaitForExit(5), "The flow ended by itself.");
        }
    }
}

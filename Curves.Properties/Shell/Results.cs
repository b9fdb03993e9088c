using System.Text.Json.Nodes;
using Curves.Cli;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>What flow and solve write and say.</summary>
public class Results
{
    public static TheoryData<string> Examples { get; } = [.. ExampleCommand.Names];

    [Theory]
    [MemberData(nameof(Examples))]
    public void Every_example_is_listed_and_works_with_both_commands(string name)
    {
        using var run = new Run();
        run.Curves("example");
        Assert.Contains($"{name} ", run.Output, StringComparison.Ordinal);
        run.Curves("example", name);
        string file = run.Write("printed.toml", run.Output);
        Assert.Equal("finished", (string)run.Json("flow", file)["status"]);
        AtMost(run.Column("history.csv", "energy")[0], run.Column("history.csv", "energy")[^1]);
        var solved = run.Json("solve", file);
        Assert.Equal(("converged", 0), ((string)solved["status"], (int)solved["negative_modes"]));
        AtMost(name switch { "mesh-pins" => 3e-4, "mesh-lath" => 1e-2, _ => 1e-6 }, (double)solved["tolerance"]);
        AtMost((double)solved["tolerance"], (double)solved["error_estimate"]);
    }

    [Fact]
    public void Solve_reports_the_cone_and_its_curve_file_is_the_exact_state()
    {
        using var run = new Run();
        var summary = run.Json("solve", run.Example("cone"), "--set", "depth=1/2");
        Assert.Equal(run.Output, run.Result("summary.json"));
        Relative(10.843953543762, (double)summary["energy"]["geodesic"], 1e-6);
        Relative(-27.1374, (double)summary["obstacles"][0]["force"][2], 1e-3);
        var written = Directory.GetFileSystemEntries(run.PathOf("out")).Select(Path.GetFileName).Order();
        Assert.Equal(["curve.csv", "forces.csv", "history.csv", "summary.json", "tension.csv"], written);

        run.Json("flow", run.Write("again.toml", "curve.nodes = \"out/curve.csv\"\nflow.steps = 0"), "--out", run.PathOf("again"));
        Assert.Equal(run.Result("curve.csv"), run.Result("curve.csv", "again"));
    }

    [Fact]
    public void A_flow_warns_of_drift_and_stops_at_its_tolerance()
    {
        using var run = new Run();
        var summary = run.Json("flow", run.Example("cone", "tolerance = 1e-3"));
        Assert.Equal("converged", (string)summary["status"]);
        Assert.Equal((int)summary["steps"], Array.FindIndex(run.Column("history.csv", "velocity"), 1, velocity => velocity < 1e-3));
        Assert.Matches("warning: The arclength constraint has drifted by .*%.*tight", run.Messages);
    }

    /// <summary>Pulled by F, each element of the paper's scheme gives like a bar of stiffness 12 EI/h², and no node shows it.</summary>
    [Fact]
    public void A_flow_warns_of_stretch_between_the_nodes()
    {
        using var run = new Run();
        var summary = run.Json("flow", run.Write("pulled.toml", """
            curve = { points = [[0, 0, 0], [1, 0, 0]], elements = 10 }
            ends = { start = "clamped" }
            load = [{ force = [60, 0, 0], at = 1 }]
            flow = { tau = 0.001, steps = 200 }
            """));
        Assert.Contains("length has changed by 5%", (string)summary["warnings"].AsArray().Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_breakdown_gives_status_1_and_keeps_the_last_good_state()
    {
        using var run = new Run();
        Assert.Equal(1, run.Curves("flow", run.Write("cap.toml", """
            surface = { kind = "formula", formula = "z - sqrt(2.2 - x)/100" }
            curve.points = [[0, -0.2, 0], [0, 0.2, 0]]
            load = [{ per_length = [1, 0, 0] }]
            flow.tau = 0.5
            """)));
        var summary = JsonNode.Parse(run.Result("summary.json"));
        Assert.Equal("not-converged", (string)summary["status"]);
        AtLeast(1, (int)summary["steps"]);
        Assert.Equal((double)summary["energy"]["total"], run.Column("history.csv", "energy")[^1]);
        var plain = Directory.GetFiles(run.PathOf("out"))
            .Where(path => Path.GetFileNameWithoutExtension(path) is not ("report" or "scene"));
        Assert.All(plain, path => Assert.DoesNotMatch("NaN|Infinity", File.ReadAllText(path)));
    }

    [Fact]
    public void Solve_warns_of_a_curve_through_itself_and_of_a_fixed_mesh_that_misses_the_tolerance()
    {
        using var run = new Run();
        run.Json("solve", run.Write("eight.toml", """
            surface.kind = "plane"
            [curve]
            x = "sin(t)"
            y = "sin(2*t)/2"
            t = [0, "2*pi"]
            closed = true
            elements = 30
            """));
        Assert.Contains("passes through itself", run.Messages, StringComparison.Ordinal);
        Assert.Contains("Leave elements out", run.Messages, StringComparison.Ordinal);
    }

    [Fact]
    public void Solve_warns_of_a_pin_that_an_obstacle_wedges()
    {
        using var run = new Run();
        run.Json("solve", run.Write("wedged.toml", """
            curve.points = [[0, 0, 0], [1, 0, 0]]
            surface = { kind = "plane", normal = [0, 1, 0] }
            ends.start = "pinned"
            obstacle = [{ kind = "cylinder", radius = 1, center = [0, 0, -1], axis = [0, 1, 0] }]
            load = [{ per_length = [0, 0, -1] }]
            solve.tolerance = 1e-2
            """));
        Assert.Contains("keeps the curve from turning at its start", run.Messages, StringComparison.Ordinal);
    }

    [Fact]
    public void On_a_mesh_the_summary_says_how_far_the_curve_is_from_the_triangles()
    {
        using var run = new Run();
        run.Write("ball.ply", Meshes.Sphere(1, 12).BinaryPly());
        var summary = run.Json("solve", run.Write("a.toml", """
            surface = { kind = "mesh", file = "ball.ply" }
            curve.points = [[1, 0, 0], [0, 0.6, 0.8]]
            ends.start = "clamped"
            """));
        Assert.InRange((double)summary["mesh"]["distance"], 1e-3, 2e-2);
    }

    [Fact]
    public void The_exported_polyline_is_a_sketch_of_the_same_curve()
    {
        using var run = new Run();
        Assert.Equal(0, run.Curves("solve", run.Example("torus-closed")));
        string file = run.Write("b.toml", "curve = { points = \"out/curve.obj\", elements = 400 }\nflow.steps = 0");
        var again = run.Json("flow", file, "--out", run.PathOf("b"));
        Relative((double)JsonNode.Parse(run.Result("summary.json"))["energy"]["bending"], (double)again["energy"]["bending"], 1e-3);
    }

    [Fact]
    public void A_users_text_stays_text_in_the_report_and_in_CSV()
    {
        using var run = new Run();
        const string Hostile = "</script></pre><img src=x onerror=window.injected=1>";
        Assert.Equal(0, run.Curves("solve", run.Write("a&b'.toml", $"# {Hostile}\n{Run.ExampleText("cantilever.toml")}")));
        Assert.DoesNotContain("<img src=x", run.Result("report.html"), StringComparison.Ordinal);
        Assert.Contains(System.Net.WebUtility.HtmlEncode(Hostile), run.Result("report.html"), StringComparison.Ordinal);
        Assert.Contains("<title>a&amp;b&#39;", run.Result("report.html"), StringComparison.Ordinal);
        Assert.Equal("-1.5,'=cmd(),\"'@a,\"\"b\"\"\"\n", Csv.Row(["-1.5", "=cmd()", "@a,\"b\""]));
    }

    [Fact]
    public void The_report_stays_bounded_for_a_long_run_on_a_big_mesh()
    {
        using var run = new Run();
        run.Write("torus.stl", Meshes.Torus(200_000).BinaryStl());
        string file = run.Write("a.toml", """
            obstacle = { kind = "mesh", file = "torus.stl" }
            curve = { x = "cos(t)/2", y = "sin(t)/3", z = 2, t = [0, 5], elements = 4 }
            flow = { steps = 6000, save_every = 50 }
            """);
        Assert.Equal(0, run.Curves("flow", file));
        AtMost(6.5e6, new FileInfo(run.PathOf("out/report.html")).Length);
        Assert.Equal(121, run.Result("curve.pvd").Split("<DataSet").Length - 1);
    }

    [Spec]
    public void Thinning_keeps_the_first_and_last_item_in_order_within_its_bound(Seed seed)
    {
        int count = 1 + seed.Value % 500, most = 3 + seed.Value % 17;
        var kept = Enumerable.Range(0, count).Thin(most);
        Assert.Equal((0, count - 1), (kept[0], kept[^1]));
        Assert.Equal(kept.Order().Distinct(), kept);
        Assert.InRange(kept.Count, Math.Min(count, most / 2), most);
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_whole_and_nothing_beside_it()
    {
        using var run = new Run();
        var folder = OutputFolder.Prepare(run.PathOf("out"), []);
        folder.Write("curve.csv", "old");
        Assert.Throws<IOException>(() => folder.Write("curve.csv", stream =>
        {
            stream.WriteByte(1);
            throw new IOException("No space left on device");
        }));
        Assert.Equal("old", run.Result("curve.csv"));
        Assert.Single(Directory.GetFiles(folder.Location));
    }

    [Fact]
    public void Work_that_lasts_gets_a_progress_bar()
    {
        using StringWriter output = new(), messages = new();
        var terminal = new Terminal(output, messages, true, default);
        Assert.True(terminal.WithProgress("slow", _ => SpinWait.SpinUntil(() => messages.GetStringBuilder().Length > 0, 60_000)));
        Assert.Contains("slow", messages.ToString(), StringComparison.Ordinal);
        Assert.Empty(output.ToString());
    }

    /// <summary>A failure on its thread would end the process.</summary>
    [Fact]
    public void The_rehearsal_of_a_run_succeeds()
    {
        Assert.Equal(1.5, Rehearsal.OfFormulas());
        Assert.True((bool)JsonNode.Parse(Rehearsal.OfJson())["c"]);
        Assert.NotEmpty(Rehearsal.OfSolver().Contacts[0].Intervals);
    }

    [Fact]
    public void On_a_terminal_the_progress_bar_leaves_standard_output_clean()
    {
        using var run = new Run();
        using StringWriter output = new(), messages = new();
        var terminal = new Terminal(output, messages, true, default);
        Assert.Equal(0, CommandLine.Run(["flow", run.Example("cone"), "--no-report", "--json", "--out", run.PathOf("out")], terminal));
        Assert.Equal(430, (int)JsonNode.Parse(output.ToString())["steps"]);
    }
}

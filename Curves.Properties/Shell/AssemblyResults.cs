using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>The commands on assemblies.</summary>
public class AssemblyResults
{
    private const string Pair = """
        member = [{ name = "arm", points = [[0, 0, 0], [1, 0, 0]], start = "clamped" }, { name = "hand", points = [[1, 0, 0], [1, 1, 0]] }]

        """;

    [Fact]
    public void A_solve_names_its_members_in_its_files_and_can_be_continued()
    {
        using var run = new Run();
        Assert.Equal(0, run.Curves("solve", run.Example("flexure")));
        Assert.All(["curve.csv", "forces.csv"], table => Assert.Equal(["left", "right"], run.Cells(table, "member").Distinct()));
        Assert.Contains("o right", run.Result("curve.obj"), StringComparison.Ordinal);
        Assert.Contains("The most stressed member is", run.Result("report.html"), StringComparison.Ordinal);
        var fresh = run.Json("solve", run.Example("flexure"), "--set", "push=2.1", "--out", run.PathOf("fresh"));
        var continued = run.Json("solve", run.Example("flexure"), "--set", "push=2.1", "--from", run.PathOf("out"));
        Relative((double)fresh["energy"]["elastic"], (double)continued["energy"]["elastic"], 3e-6);
    }

    [Fact]
    public void A_gridshell_rises_from_flat_as_its_feet_are_pushed_in()
    {
        using var run = new Run();
        Assert.Equal(0, run.Curves("sweep", run.Example("gridshell"), "--vary", "push=0:0.1:2"));

        // An elastica of length 4 whose ends have come 0.2 nearer rises by 0.56.
        Near(0.56, run.Column("sweep.csv", "crown_z")[^1], 0.03);
        Assert.Equal(0, run.Curves("merge", run.PathOf("out")));
    }

    [Fact]
    public void A_flow_resumes_to_the_same_bytes()
    {
        using var run = new Run();
        string text = Run.ExampleText("flexure.toml");
        run.Json("flow", run.Write("f.toml", text), "--out", run.PathOf("whole"));
        run.Json("flow", run.Write("f.toml", text.Replace("steps = 20", "steps = 7")));
        run.Json("flow", run.Write("f.toml", text), "--resume");
        Assert.All(["curve.csv", "history.csv"], name => Assert.Equal(run.Result(name, "whole"), run.Result(name)));
    }

    [Fact]
    public void A_bow_has_a_string_of_its_own_kind()
    {
        using var run = new Run();
        var json = run.Json("solve", run.Write("bow.toml", """
            rod = { bending = [1, 30], torsion = 3, director = [0, 1, 0] }
            member = [
                { name = "bow", x = "t", y = "0.1*sin(pi*t)", t = [0, 1], start = "clamped" },
                { name = "string", points = [[0, 0, 0], [1, 0, 0]], energy = { stiffness = 1e-3 } },
            ]
            joint = [{ kind = "ball", members = ["bow", "string"], at = [0, 0] }, { kind = "ball", members = ["bow", "string"], at = [1, 1] }]
            """));
        Relative(Math.PI * Math.PI / 1.024 / 1.024 * 1.012, (double)json["members"][1]["tension"]["max"], 3e-3);
    }

    [Fact]
    public void Forces_that_statics_leaves_open_are_called_so()
    {
        using var run = new Run();
        string Tripod(string more) => run.Write("bars.toml", $$"""
            surface = { kind = "plane" }
            member = [
                { name = "a", points = [[-1, 1, 0], [0, 0, 0]], start = "pinned" }, { name = "b", points = [[1, 1, 0], [0, 0, 0]], start = "pinned" },
                { name = "c", points = [[0, 1, 0], [0, 0, 0]], {{more}} },
            ]
            joint = [{ kind = "weld", members = ["a", "b", "c"], at = [1, 1, 1] }]
            load = [{ force = [0, -1, 0], near = [0, 0, 0] }]
            """);
        Assert.Contains("leaves some forces along them open",
            (string)run.Json("solve", Tripod("start = 'pinned'"))["warnings"][0], StringComparison.Ordinal);
        Assert.Empty(run.Json("solve", Tripod("start = 'free'"))["warnings"].AsArray());
    }

    [Theory]
    [InlineData("joint = [{ kind = 'weld', members = ['arm', 'hnad'], at = [1, 0] }]", "No member is named \"hnad\"")]
    [InlineData("load = [{ member = 'leg', force = [1, 0, 0], at = 1 }]", "No member is named \"leg\"")]
    [InlineData("joint = [{ kind = 'weld', members = ['arm', 'hand'], at = [0, 1] }]", "lie 1.41 apart")]
    [InlineData("load = [{ member = 'hand', force = [1, 0, 0], at = 1 }]", "nothing holds that part")]
    [InlineData("load = [{ force = [1, 0, 0], at = 1 }]", "a member with at, or near")]
    [InlineData("curve = { points = [[0, 0, 0], [1, 0, 0]] }", "for a single curve")]
    [InlineData("rod = { section = { shape = 'circle', diameter = 0.1 }, youngs_modulus = 1, poisson_ratio = 0 }", "meet near")]
    public void Bad_input_gets_its_cause(string more, string words)
    {
        using var run = new Run();
        Assert.Equal(2, run.Curves("solve", run.Write("pair.toml", Pair + more)));
        Assert.Contains(words, run.Messages, StringComparison.Ordinal);
    }
}

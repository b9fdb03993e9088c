using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary><c>curves flow</c> with the inertial scheme.</summary>
public class MotionResults
{
    private const string Beam = """
        curve = { points = [[0, 0, 0], [1, 0, 0]], elements = 8 }
        rod = { bending = 1, torsion = 0.8, mass = 1 }
        ends = { start = { position = [0, "0.1*sin(3*time)^2", 0], rotate = ["time", 0, "0.2*time^2"] } }
        load = [{ force = [0, 0, "time"], at = 1 }]
        flow = { scheme = "inertial", tau = 0.01, steps = 40 }

        """;

    private const string Frame = """
        energy = { mass = 1 }
        member = [
            { name = "a", points = [[0, 0, 0], [1, 0, 0]], start = { position = [0, "time^2", 0], tangent = [1, 0, 0] } },
            { name = "b", points = [[1, 0, 0], [1, 1, 0]] },
        ]
        joint = [{ kind = "ball", members = ["a", "b"], at = [1, 0] }]
        flow = { scheme = "inertial", tau = 0.01, steps = 40 }
        """;

    [Theory]
    [InlineData(Beam)]
    [InlineData(Frame)]
    public void A_driven_motion_resumes_to_the_same_bytes(string text)
    {
        using var run = new Run();
        run.Json("flow", run.Write("m.toml", text), "--out", run.PathOf("whole"));
        run.Json("flow", run.Write("m.toml", text.Replace("steps = 40", "steps = 13")));
        run.Json("flow", run.Write("m.toml", text), "--resume");
        Assert.All(["curve.csv", "history.csv"], name => Assert.Equal(run.Result(name, "whole"), run.Result(name)));
        AtLeast(1e-3, run.Column("history.csv", "kinetic")[^1]);
    }

    [Fact]
    public void The_summary_says_what_was_lost_and_warns_of_long_steps_and_of_long_elements()
    {
        using var run = new Run();
        string text = Run.ExampleText("pendulum.toml");
        string Warnings(string changed) => run.Json("flow", run.Write("p.toml", changed))["warnings"].ToJsonString();
        Assert.Equal("[]", Warnings(text.Replace("tau = 0.004", "").Replace("steps = 500", "steps = 200")));
        Assert.Contains("Halve tau", Warnings(text.Replace("0.004", "0.3").Replace("steps = 500", "steps = 40")), StringComparison.Ordinal);
        string coarse = text.Replace("0.01", "1e-5").Replace("elements = 24", "elements = 3").Replace("0.004", "0.01");
        Assert.Contains("too long", Warnings(coarse), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(", mass = 1", "", "needs a mass")]
    [InlineData("inertial", "tight", "Only in a motion")]
    [InlineData("bending = 1", "bending = \"1 + time\"", "rod.bending depends on the time")]
    public void What_a_motion_cannot_do_is_refused(string old, string replacement, string words)
    {
        using var run = new Run();
        Assert.Equal(2, run.Curves("flow", run.Write("m.toml", Beam.Replace(old, replacement))));
        Assert.Contains(words, run.Messages, StringComparison.Ordinal);
    }
}

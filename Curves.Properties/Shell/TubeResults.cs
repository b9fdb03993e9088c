using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>What the commands write of a tube.</summary>
public class TubeResults
{
    [Fact]
    public void A_knot_reports_its_contact_and_has_it_in_its_forces()
    {
        using var run = new Run();
        var summary = run.Json("solve", run.Example("trefoil"));
        var contact = summary["self_contact"];
        Near(0, (double)contact["gap"], 1e-6);
        Assert.Equal([0, (double)summary["length"]], contact["contact"].AsArray().Single().AsArray().Select(end => (double)end));

        // Each pair presses on both of its strands. The last row is the first again.
        double[] s = run.Column("forces.csv", "s"), pressure = run.Column("forces.csv", "contact");
        double integral = s.Skip(1).Select((to, j) => (to - s[j]) * (pressure[j] + pressure[j + 1]) / 2).Sum();
        Relative(2 * (double)contact["normal_force"], integral, 1e-9);
    }

    [Fact]
    public void A_straight_tube_has_no_gap_and_one_that_may_pass_has_no_contact()
    {
        using var run = new Run();
        var contact = run.Json("solve", run.Write("a.toml", "curve = { points = [[0, 0, 0], [1, 0, 0]], radius = 0.1 }"))["self_contact"];
        Assert.Equal((0, 0, null), ((double)contact["normal_force"], contact["contact"].AsArray().Count, contact["gap"]));
        string passing = run.Write("a.toml", "curve = { points = [[0, 0, 0], [1, 0, 0]], radius = 0.1, self_contact = false }");
        Assert.False(run.Json("solve", passing).AsObject().ContainsKey("self_contact"));
    }

    [Theory]
    [InlineData("""
        curve = { points = [[0, 0, 0], [1, 0, 0]], radius = 0.1 }
        ends.start = "clamped"
        load = [{ force = [0, 0, -200], at = 1 }]
        """, "At s = 0 the curve bends to a radius of 0.05, below its own of 0.1")]
    [InlineData("""
        curve.points = [[0, 0, 0], [1, 0, 0]]
        rod = { section = { shape = "circle", diameter = "0.1 - 0.05*s" }, youngs_modulus = 1e6, poisson_ratio = 0.3 }
        load = [{ per_length = [0, 0, -1] }]
        obstacle = [{ kind = "plane", normal = [0, 0, 1] }]
        """, "contact takes one radius: the largest, 0.05")]
    [InlineData("""
        curve = { x = "0.15*sin(2*pi*t)*sin(pi*t)", y = "0.3*sin(pi*t)^2", z = "0.1*t + 0.2*sin(pi*t)^2", t = [0, 1], radius = 0.004 }
        rod = { bending = 1, torsion = 1, rest = "sketch" }
        ends = { start = "clamped", end = "clamped" }
        load = [{ force = [0, -300, 300], at = 0.5 }]
        solve.tolerance = 1e-3
        """, "A loop has passed round an end")]
    public void What_a_tube_does_not_model_is_warned_of(string problem, string warning)
    {
        using var run = new Run();
        Assert.Contains(warning, run.Json("solve", run.Write("a.toml", problem))["warnings"].ToJsonString(), StringComparison.Ordinal);
    }
}

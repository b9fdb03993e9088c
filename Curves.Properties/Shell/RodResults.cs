using System.Text.Json.Nodes;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>What the commands write of rods, of what slides, and of the forces along a curve.</summary>
public class RodResults
{
    /// <summary>A straight shaft with GJ/L = 0.4, which buckles only at a turn of 11.</summary>
    private const string Shaft = """
        parameters = { angle = 7, steps = 3 }
        curve.points = [[0, 0, 0], [2, 0, 0]]
        rod = { bending = 1, torsion = 0.8 }
        ends.start = "clamped"
        ends.end = { position = [2, 0, 0], tangent = [1, 0, 0], slide = [1, 0, 0], turn = "angle" }
        flow = { scheme = "tight", steps = "steps" }

        """;

    [Fact]
    public void A_turned_shaft_reports_its_twist_and_its_torque()
    {
        using var run = new Run();
        var summary = run.Json("solve", run.Write("a.toml", Shaft));
        Assert.All(["elastic", "twist"], term => Relative(0.2 * 7 * 7, (double)summary["energy"][term], 1e-9));
        Assert.All(["link", "twist"], measure => Relative(7 / Math.Tau, (double)summary["topology"][measure], 1e-9));
        Assert.All(run.Column("forces.csv", "twist"), twist => Relative(3.5, twist, 1e-9));
        Assert.All(run.Column("forces.csv", "mx"), torque => Relative(2.8, torque, 1e-9));
        Assert.Equal(run.Column("curve.csv", "s"), run.Column("forces.csv", "s"));
        Assert.False(summary.AsObject().ContainsKey("max_stress"));
    }

    [Fact]
    public void A_sweep_of_a_turn_has_the_torque_and_the_link()
    {
        using var run = new Run();
        run.Json("sweep", run.Write("a.toml", Shaft), "--vary", "angle=1:9:3");
        Assert.All(run.Column("sweep.csv", "angle").Index(), angle =>
        {
            Relative(0.4 * angle.Item, run.Column("sweep.csv", "end_moment_x")[angle.Index], 1e-9);
            Relative(angle.Item / Math.Tau, run.Column("sweep.csv", "topology_link")[angle.Index], 1e-9);
        });
    }

    [Fact]
    public void A_saved_rod_starts_with_its_turns_and_as_a_wire_without_them()
    {
        using var run = new Run();
        run.Json("solve", run.Write("a.toml", Shaft));
        const string Saved = "curve.nodes = 'out/curve.csv'\nends.start = 'clamped'\n";
        const string AsRod = """
            ends.end = { position = [2, 0, 0], tangent = [1, 0, 0], slide = [1, 0, 0] }
            rod = { bending = 1, torsion = 0.8 }
            """;
        var again = run.Json("solve", run.Write("b.toml", Saved + AsRod), "--out", run.PathOf("b"));
        Relative(7 / Math.Tau, (double)again["topology"]["link"], 1e-9);
        Assert.All(["solve", "flow"], command =>
        {
            run.Json(command, run.Write("c.toml", Saved + "flow.steps = 0"), "--out", run.PathOf("c"));
            Assert.StartsWith("s,x,y,z,tx,ty,tz\n", run.Result("curve.csv", "c"), StringComparison.Ordinal);
        });
    }

    [Fact]
    public void A_rods_flow_resumes_to_the_same_bytes()
    {
        using var run = new Run();
        string file = run.Write("a.toml", Shaft + "load = [{ per_length = [0, 0, -5] }]");
        run.Json("flow", file, "--set", "steps=6", "--out", run.PathOf("whole"));
        run.Json("flow", file);
        run.Json("flow", file, "--set", "steps=6", "--resume");
        Assert.Contains("twist_angle", run.Result("curve.csv"), StringComparison.Ordinal);
        Assert.All(["curve.csv", "history.csv"], name => Assert.Equal(run.Result(name, "whole"), run.Result(name)));
    }

    /// <summary>Each coil of a helix that rises at the angle α has the writhe 1 − sin α.</summary>
    [Fact]
    public void A_right_handed_spring_has_a_positive_writhe()
    {
        using var run = new Run();
        var summary = run.Json("solve", run.Example("spring"), "--set", "pull=0");
        Near(4 * (1 - 4 / double.Hypot(4, 10 * Math.PI)), (double)summary["topology"]["writhe"], 1e-4);
    }

    /// <summary>The force is so small that beam theory holds to 1e-6.</summary>
    [Fact]
    public void A_strip_with_a_section_reports_the_stress_and_the_radius_of_beam_theory()
    {
        using var run = new Run();
        var summary = run.Json("solve", run.Write("a.toml", """
            curve.points = [[0, 0, 0], [50, 0, 0]]
            ends.start = "clamped"
            load = [{ force = [0, 0, -0.01], at = 1 }]
            [rod]
            section = { shape = "rectangle", width = 6, thickness = 1 }
            youngs_modulus = 70000
            poisson_ratio = 0.33
            director = [0, 0, 1]
            """));
        Relative(0.5, (double)summary["max_stress"], 1e-4);
        Relative(70000, (double)summary["min_bend_radius"], 1e-4);
        Relative(0.5, run.Column("forces.csv", "stress")[0], 1e-4);
        Relative(0.5, run.Column("forces.csv", "my")[0], 1e-4);
        Relative(-0.01, run.Column("forces.csv", "fz")[1], 1e-4);
    }

    [Fact]
    public void A_wires_forces_close_round_a_loop_and_a_straight_one_has_no_bend_radius()
    {
        using var run = new Run();
        var ring = run.Json("solve", run.Write("a.toml", "curve = { x = '2*cos(t)', y = '2*sin(t)', t = [0, '2*pi'], closed = true }"));
        Relative(2, (double)ring["min_bend_radius"], 1e-2);
        Assert.Equal(run.Column("curve.csv", "s"), run.Column("forces.csv", "s"));
        Assert.False(ring.AsObject().ContainsKey("topology"));

        var radius = run.Json("solve", run.Write("b.toml", "curve.points = [[0, 0, 0], [1, 0, 0]]"))["min_bend_radius"];
        AtLeast(1e9, (double?)radius ?? double.PositiveInfinity);
    }

    [Fact]
    public void Eyelets_keep_the_names_of_their_pins_wherever_they_slide()
    {
        using var run = new Run();
        var summary = run.Json("solve", run.Write("a.toml", """
            curve.points = [[0, 0, 0], [1, 0, 0]]
            ends.start = "pinned"
            pin = [{ at = 0.75, position = [0.7, 0, 0], slides = true }, { at = 0.35, position = [0.3, 0, 0], slides = true }]
            load = [{ per_length = [0, 0, -1] }]
            """));
        JsonArray reactions = summary["reactions"].AsArray();
        Assert.Equal(["start", "pin_2", "pin_1"], reactions.Select(reaction => (string)reaction["name"]));

        // Slopes of a hundredth at most make an arc longer than its chord by less than 1e-4.
        Near(0.3, (double)reactions[1]["at"], 1e-4);
        Near(0.7, (double)reactions[2]["at"], 1e-4);
    }
}

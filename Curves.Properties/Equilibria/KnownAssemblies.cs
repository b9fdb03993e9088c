using static Curves.Properties.Expect;
using static Curves.Properties.Frameworks;

namespace Curves.Properties;

/// <summary>Assemblies whose answers are known by shooting and by a Ritz method, or by the stiffness method.</summary>
public class KnownAssemblies
{
    private const string Rods = "rod = { bending = 1, torsion = 0.8 }\n", Plane = "surface = { kind = 'plane' }\n";

    [Theory]
    [InlineData("ball", new[] { -0.07877112094, -0.1129214004, -0.3375283814 }, new[] { 1.022252646, -0.5418846797, -1.619723615 })]
    [InlineData("pivot", new[] { -0.04794341174, -0.06967010773, -0.277121099 }, new[] { 1.077503084, -0.6936619654, -1.781279157 })]
    [InlineData("weld", new[] { -0.04771008231, -0.06937189668, -0.2766410579 }, new[] { 0.921663725, -0.58719769, -1.784201995 })]
    public void Two_cantilevers_meet_in_each_kind_of_joint(string kind, double[] place, double[] force)
    {
        var rest = Rest(Rods + $$"""
            member = [
                { name = "one", points = [[-1, 0, 0], [0, 0, 0]], start = "clamped" },
                { name = "two", points = [[0, -0.7, 0], [0, 0, 0]], start = "clamped" },
            ]
            joint = [{ kind = "{{kind}}", members = ["one", "two"], at = [1, 1] }]
            load = [{ member = "two", force = [0, 0, -6], at = 1 }]
            """);
        Near(new(place[0], place[1], place[2]), Tip(rest["one"]), 5e-6);
        Near(new(force[0], force[1], force[2]), rest.Joints[0].Forces[0], 1e-4);

        // Exact second derivatives show in the count of iterations.
        AtMost(22, rest["one"].Steps);
    }

    [Fact]
    public void Welded_rods_are_loaded_out_of_their_plane()
    {
        var angle = Rest(Rods + """
            member = [{ name = "arm", points = [[0, 0, 0], [1, 0, 0]], start = "clamped" }, { name = "hand", points = [[1, 0, 0], [1, 1, 0]] }]
            joint = [{ kind = "weld", members = ["arm", "hand"], at = [1, 0] }]
            load = [{ member = "hand", force = [0, 0, -1], at = 1 }]
            """);
        Near(new(0.867216813, 0.5605112475, -1.032775704), Tip(angle["hand"]), 1e-5);
        Near(new(0.5605112475, -0.867216813, 0), angle["arm"].Reactions[0].Moment, 1e-4);
        var tee = Rest(Rods + """
            member = [
                { name = "stem", points = [[0, 0, 0], [1, 0, 0]], start = "clamped" },
                { name = "one", points = [[1, 0, 0], [1, 0.8, 0]] },
                { name = "two", points = [[1, 0, 0], [1, -0.6, 0]] },
            ]
            joint = [{ kind = "weld", members = ["stem", "one", "two"], at = [1, 0, 0] }]
            load = [{ member = "one", force = [0, 0, -0.8], at = 1 }, { member = "two", force = [0.3, 0, 0.4], at = 1 }]
            """);
        Near(new(0.8769666479, 0.5539383031, -0.7131692077), Tip(tee["one"]), 1e-5);
        Near(new(1.103513429, -0.3883297988, 0.2938230382), Tip(tee["two"]), 1e-5);
    }

    [Fact]
    public void A_pivot_closes_the_gap_between_two_arches()
    {
        var rest = Rest(Rods + """
            member = [
                { name = "one", x = "t - 0.5", z = "0.2*sin(pi*t)", t = [0, 1], length = 1.1, start = "pinned", end = "pinned" },
                { name = "two", y = "t - 0.5", z = "0.22*sin(pi*t)", t = [0, 1], length = 1.12, start = "pinned", end = "pinned" },
            ]
            joint = [{ kind = "pivot", members = ["one", "two"], at = [0.5, 0.5] }]
            """);
        Near(0.2111034315 * Vec3.UnitZ, rest["one"].Curve.PositionAt(0.55), 2e-6);
        Near(18.31308491 * Vec3.UnitZ, rest.Joints[0].Forces[0], 2e-3);
    }

    [Fact]
    public void A_hinged_diamond_is_pulled_and_a_flexure_travels()
    {
        var diamond = Rest(Plane + """
            parameters = { r = "sqrt(0.5)" }
            member = [
                { name = "a", points = [[0, 0, 0], ["r", "r", 0]], start = "pinned" }, { name = "b", points = [["r", "r", 0], [0, "2*r", 0]] },
                { name = "c", points = [[0, "2*r", 0], ["-r", "r", 0]] }, { name = "d", points = [["-r", "r", 0], [0, 0, 0]] },
            ]
            joint = [
                { kind = "weld", members = ["a", "b"], at = [1, 0] }, { kind = "ball", members = ["b", "c"], at = [1, 0] },
                { kind = "weld", members = ["c", "d"], at = [1, 0] }, { kind = "ball", members = ["d", "a"], at = [1, 0] },
            ]
            load = [{ member = "b", force = [0, 20, 0], at = 1 }]
            """);
        Near(1.901809437 * Vec3.UnitY, Tip(diamond["b"]), 1e-5);
        Near(0.2410933348, Tip(diamond["a"]).X, 3e-6);
        var flexure = Rest(Plane + """
            member = [
                { name = "left", points = [[0, 0, 0], [0, 1, 0]], start = "clamped" },
                { name = "right", points = [[0.6, 0, 0], [0.6, 1, 0]], start = "clamped" },
            ]
            joint = [{ kind = "rigid", members = ["left", "right"], at = [1, 1] }]
            load = [{ member = "left", force = [6, 0, 0], at = 1 }, { member = "right", force = [6, 0, 0], at = 1 }]
            """);
        Near(new(0.7182546574, 0.8878817818, 0), 0.5 * (Tip(flexure["left"]) + Tip(flexure["right"])), 5e-6);
        Relative(0.009683476022, flexure["left"].Curve.TangentAt(1).X, 1e-3);
    }

    [Fact]
    public void One_cantilever_presses_on_another()
    {
        var rest = Rest("""
            member = [
                { name = "upper", points = [[-0.6, 0, 0.01], [0.4, 0, 0.01]], radius = 0.005, start = "clamped" },
                { name = "lower", points = [[0, -0.7, 0], [0, 0.3, 0]], radius = 0.005, start = "clamped" },
            ]
            load = [{ member = "upper", force = [0, 0, -1], at = 1 }]
            """);
        Near(new(0.3695409568, 0.01731613359, -0.2082445325), Tip(rest["upper"]), 1e-5);
        Near(new(-0.03764585978, 0.288598892, -0.1352968433), Tip(rest["lower"]), 1e-5);
        Relative(0.7286546107, Assert.Single(rest.Contacts).NormalForce, 1e-4);
    }

    [Fact]
    public void A_ring_hangs_in_another_and_stays_linked()
    {
        var rest = Rest("""
            member = [
                { name = "top", x = "sin(t)", z = "cos(t)", t = [0, "2*pi"], closed = true, radius = 0.01 },
                { name = "link", y = "sin(t)", z = "cos(t) - 1.2", t = [0, "2*pi"], closed = true, radius = 0.01 },
            ]
            pin = [{ member = "top", at = 0, rotate = [0, 0, 0] }]
            load = [{ member = "link", force = [0, 0, -2], at = 0.5 }]
            """);
        Near(2 * Vec3.UnitZ, rest["top"].Reactions[0].Force, 1e-4);
        Near(-2 * Vec3.UnitZ, Assert.Single(rest.Contacts).Force, 1e-4);
    }

    [Theory]
    [InlineData(PressedGrid, 10, -0.219888)]
    [InlineData(LightGrid, 32, -5.402885e-5)]
    public void A_grid_from_a_drawing_sinks_under_its_load(string text, int joints, double sunk)
    {
        var rest = Assemblies.Solve(Read(text, Drawings.Grid(joints)), new() { Tolerance = 1e-4 }).ThrowIfFail();
        Assert.Equal((2 * joints, joints * joints), (rest.Members.Length, rest.Joints.Length));
        Relative(sunk, Displacement(rest).Z, 1e-4);
    }

    [Theory]
    [InlineData("", 1.855874654, -0.9421287454)]
    [InlineData(", axial = 4320", 1.855672754, -0.9414431556)]
    public void Lees_frame_is_traced_through_its_snap_back(string more, double first, double second) =>
        Branches.Same([first, second], Events(Assemblies.Trace([0, 3], Cases(Lee.Replace("1440", $"1440{more}")))), 2e-6);

    [Fact]
    public void Williams_toggle_snaps_and_a_portal_frame_sways()
    {
        var toggle = Cases(Plane + """
            parameters = { p = 0 }
            energy = { stiffness = 9270, axial = 1885000 }
            member = [
                { name = "left", points = [[-12.943, 0, 0], [0, 0.386, 0]], start = "clamped" },
                { name = "right", points = [[12.943, 0, 0], [0, 0.386, 0]], start = "clamped" },
            ]
            joint = [{ kind = "weld", members = ["left", "right"], at = [1, 1] }]
            load = [{ member = "left", force = [0, "-p", 0], at = 1 }]
            """);
        Branches.Same([33.86123302, 31.26258313], Events(Assemblies.Trace([0, 50], toggle)), 2e-6);
        var portal = Cases(Plane + """
            parameters = { p = 0 }
            member = [
                { name = "left", points = [[0, 0, 0], [0, 1, 0]], start = "clamped" }, { name = "beam", points = [[0, 1, 0], [1, 1, 0]] },
                { name = "right", points = [[1, 0, 0], [1, 1, 0]], start = "clamped" },
            ]
            joint = [{ kind = "weld", members = ["left", "beam"], at = [1, 0] }, { kind = "weld", members = ["right", "beam"], at = [1, 1] }]
            load = [{ member = "left", force = [0, "-p", 0], at = 1 }, { member = "right", force = [0, "-p", 0], at = 1 }]
            """);
        Branches.Same([7.379153561], Events(Assemblies.Follow([7.3, 7.4], portal)), 2e-6);
    }

    [Fact]
    public void A_cantilever_of_two_welded_halves_has_its_frequencies_and_its_flow_ends_at_its_rest()
    {
        var halves = Read(Plane + """
            energy = { mass = 1 }
            member = [{ name = "a", points = [[0, 0, 0], [0.4, 0, 0]], start = "clamped" }, { name = "b", points = [[1, 0, 0], [0.4, 0, 0]] }]
            joint = [{ kind = "weld", members = ["a", "b"], at = [1, 1] }]
            load = [{ force = [-1.5, 0, 0], near = [2, 0, 0] }]
            """);
        var modes = Assemblies.Solve(halves, new() { Modes = 2 }).ThrowIfFail()["b"].Modes;
        Branches.Same([2.254506487, 20.89863166], modes.Select(mode => mode.Omega), 2e-6);

        var bent = halves with { Nearby = [new(Vec3.UnitX) { Load = Load.Point(2 * Vec3.UnitY, 0) }] };
        var last = Assemblies.StartFlow(bent, new() { Scheme = Scheme.Tight, Tau = 1 }).ThrowIfFail().Evolve().ElementAt(12);
        Near(Assemblies.Solve(bent).ThrowIfFail()["b"].Curve.PositionAt(0), last["b"].Curve.PositionAt(0), 1e-6);
    }

    private static AssemblyEquilibrium Rest(string text) => Assemblies.Solve(Read(text)).ThrowIfFail();

    private static Vec3 Tip(Equilibrium member) => member.Curve.PositionAt(member.Curve.Length);

    private static Func<double, LanguageExt.Fin<AssemblyCase>> Cases(string text) => value => new AssemblyCase(Read(text, p: value));

    private static IEnumerable<double> Events(IEnumerable<AssemblyPoint> points) =>
        points.SelectMany(point => point.Events).Select(met => met.Value);
}

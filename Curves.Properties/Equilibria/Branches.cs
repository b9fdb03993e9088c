using LanguageExt;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Traced branches and their events. The known values are by shooting and by a Ritz method, or in closed form.</summary>
public class Branches
{
    private const double Euler = Math.PI * Math.PI / 4;

    [Theory]
    [InlineData(4000, new[] { 2.013511493, 1.887589693 }, new double[0])]
    [InlineData(300000, new[] { 2.90088058, 1.042629963 }, new[] { 2.669460294, 1.29851218 })]
    public void A_shallow_arch_has_its_limit_points_and_its_bifurcations(double axial, double[] limits, double[] changes)
    {
        var points = Sweep.Trace(Steps(0, 4, 9), Arch(axial)).ToList();
        Assert.All(points, point => point.Result.ThrowIfFail());
        Same(limits, Values(points, BranchEvent.LimitPoint), 1e-6);
        Same(changes, Values(points, BranchEvent.StabilityChange), 1e-6);
        Assert.Equal(3, points.Count(point => point.Value == 2));
    }

    [Fact]
    public void A_deep_arch_is_traced_through_both_limit_points()
    {
        var points = Sweep.Trace(Steps(-100, 1000, 12), File("""
            curve = { x = "100*sin(t)", y = "100*cos(t)", t = [-1.876228946, 1.876228946] }
            surface = { kind = "plane" }
            rod = { bending = 1e6, torsion = 1e6, director = "normal", rest = "sketch" }
            ends = { start = "pinned", end = "clamped" }
            load = [{ force = [0, "-p", 0], at = 0.5 }]
            """));
        Same([897.308997, -73.05513069], Values(points, BranchEvent.LimitPoint), 1e-6);
    }

    [Spec(4)]
    public void The_events_do_not_depend_on_the_number_of_values_nor_on_the_direction(byte count, byte stiffness)
    {
        var arch = Arch(5000 * Math.Pow(100, stiffness / 255.0));
        LocatedEvent[] Events(double from, double to, int values) =>
            [.. Sweep.Trace(Steps(from, to, values), arch).SelectMany(point => point.Events)];
        LocatedEvent[] few = Events(0, 4, 2), many = Events(0, 4, 3 + count % 20), back = [.. Events(4, 0, 3).Reverse()];
        Assert.NotEmpty(few);
        foreach (var other in new[] { many, back })
        {
            Assert.Equal(few.Select(met => met.Kind), other.Select(met => met.Kind));
            Same(few.Select(met => met.Value), other.Select(met => met.Value), 3e-6);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(13)]
    public void A_slowly_loaded_arch_snaps_at_its_limit_points_there_and_back(int count)
    {
        var points = Sweep.InLegs([new([.. Steps(0, 4, count)], Arch(4000)), new([.. Steps(4, 0, count)], Arch(4000))]).ToList();
        Assert.Equal(2 * count - 1, points.Count);
        Same([2.013511493, 1.887589693], Values(points, BranchEvent.Snap), 1e-6);
        Assert.All(points, point => Assert.Equal(0, point.Result.ThrowIfFail().NegativeModes));
    }

    [Theory]
    [InlineData(4000)]
    [InlineData(300000)]
    public void The_lowest_frequency_vanishes_where_stability_is_lost(double axial)
    {
        var points = Sweep.Trace(Steps(0, 4, 2), Arch(axial, modes: 2)).ToList();
        double Least(SweepPoint point) => point.Result.ThrowIfFail().Modes.Min(mode => Math.Abs(mode.Omega));

        // It is ω² that passes zero.
        Assert.All(
            points.Where(point => point.Event != BranchEvent.None), point => AtMost(2e-3, Math.Pow(Least(point) / Least(points[0]), 2)));
        AtLeast(4, points.Count);
    }

    [Fact]
    public void A_branch_that_splits_off_a_column_is_the_elastica()
    {
        static Fin<SweepCase> Column(double load) => new SweepCase(
            new()
            {
                Constraints = Cases.OnPlane.Constraints with { Start = Support.Clamped },
                Energy = new() { Loads = [Load.Point(-load * Vec3.UnitX, 1)] },
            },
            Cases.Straight());
        Equilibrium Last(int branch) => Sweep.Trace([1, 30], Column, branch).Last().Result.ThrowIfFail();
        Assert.Equal([2, 0, 1], new[] { 0, 1, 2 }.Select(branch => Last(branch).NegativeModes));

        // The second mode is three of the first, each a third as long.
        var third = Solved(Column(30.0 / 9).ThrowIfFail().Problem, Cases.Straight());
        Relative(9 * third.Energy().Bending, Last(2).Energy().Bending, 3e-6);
        Failure(Sweep.Trace([1, 30], Column, branch: 3).Last().Result, "too few changes");
    }

    [Fact]
    public void A_trace_passes_the_onset_of_contact_as_a_sweep_does()
    {
        var pressed = File("""
            curve = { points = [[0, 0, 0], [1, 0, 0]] }
            ends = { start = "clamped" }
            load = [{ per_length = [0, 0, "-p"] }]
            obstacle = [{ kind = "plane", point = [0, 0, -0.05] }]
            """);
        var (traced, swept) = (Sweep.Trace(Steps(0.1, 20, 5), pressed).ToList(), Sweep.Follow(Steps(0.1, 20, 5), pressed));
        Same(swept.Select(Bending), traced.Select(Bending), 3e-6);
        AtLeast(1, traced[^1].Result.ThrowIfFail().Contacts[0].NormalForce);

        static double Bending(SweepPoint point) => point.Result.ThrowIfFail().Energy().Bending;
    }

    [Fact]
    public void Two_events_in_one_step_are_both_found()
    {
        var points = Sweep.Follow([1, 5], File("""
            curve = { points = [[0, 0, 0], [1, 0, 0]] }
            rod = { bending = [1, 1.5], torsion = 1, director = [0, 0, 1] }
            ends = { start = "clamped" }
            load = [{ force = ["-p", 0, 0], at = 1 }]
            solve = { stable = false }
            """));
        Same([Euler, 1.5 * Euler], Values(points, BranchEvent.StabilityChange), 1e-6);
    }

    /// <summary>A pipe in a bore, by Dawson and Paslay, twice; a drill; a twisted cable; and a column through an eyelet.</summary>
    [Theory]
    [InlineData(1.5, 2.5, 2.01405533, """
        curve = { points = [[0, 0, -0.01], [10, 0, -0.01]] }
        ends = { start = "pinned", end = { position = [10, 0, -0.01], slide = [1, 0, 0] } }
        load = [{ per_length = [0, 0, -0.01] }, { force = ["-p", 0, 0], at = 1 }]
        obstacle = [{ kind = "cylinder", radius = 0.01, axis = [1, 0, 0], keep = "inside" }]
        """)]
    [InlineData(150000, 175000, 166632.328, """
        curve = { points = [[0, 0, -0.0445], [100, 0, -0.0445]] }
        rod = { section = { shape = "tube", diameter = 0.127, wall = 0.0092 }, youngs_modulus = 2.07e11, poisson_ratio = 0.3 }
        ends = { start = "pinned", end = { position = [100, 0, -0.0445], slide = [1, 0, 0] } }
        load = [{ per_length = [0, 0, -250] }, { force = ["-p", 0, 0], at = 1 }]
        obstacle = [{ kind = "cylinder", radius = 0.108, axis = [1, 0, 0], keep = "inside" }]
        """)]
    [InlineData(4, 4.45, 4.42954487, """
        curve = { points = [[0, 0, 0], [0, 0, 1]] }
        rod = { bending = [1, 9], torsion = 1, rest_twist = "2*pi*48", director = [1, 0, 0] }
        ends = { start = "clamped" }
        load = [{ force = [0, 0, "-p"], at = 1 }]
        """)]
    [InlineData(1.99, 2.003, 2.00098746, """
        curve = { points = [[0, 0, 0], [0, 0, 100]] }
        rod = { bending = 1, torsion = 0.8 }
        ends = { start = "clamped", end = { position = [0, 0, 100], tangent = [0, 0, 1], slide = [0, 0, 1], torque = "p" } }
        load = [{ force = [0, 0, 1], at = 1 }]
        solve = { stable = false }
        """)]
    [InlineData(78, 81, 80.7629142, """
        curve = { points = [[0, 0, 0], [1, 0, 0]] }
        ends = { start = "clamped", end = { position = [1, 0, 0], tangent = [1, 0, 0], slide = [1, 0, 0] } }
        pin = [{ at = 0.5, slides = true }]
        load = [{ force = ["-p", 0, 0], at = 1 }]
        """)]
    public void A_straight_curve_buckles_at_its_known_load(double from, double to, double load, string text)
    {
        var met = Assert.Single(Sweep.Follow([from, to], File(text)).SelectMany(point => point.Events));
        Assert.Equal(BranchEvent.StabilityChange, met.Kind);
        Relative(load, met.Value, 1e-5);
    }

    [Fact]
    public void An_arch_that_leaves_its_plane_smoothly_does_not_snap()
    {
        var points = Sweep.Follow(Steps(1.2, 4, 8), File("""
            curve = { x = "t", y = "0.2*sin(pi*t)^2", t = [0, 1], length = "p" }
            rod = { bending = 1, torsion = 0.8 }
            ends = { start = { position = [0, 0, 0], tangent = [1, 0, 0] }, end = { position = [1, 0, 0], tangent = [1, 0, 0] } }
            """));
        Assert.Equal(BranchEvent.StabilityChange, Assert.Single(points.SelectMany(point => point.Events)).Kind);
    }

    [Fact]
    public void A_rest_shape_that_varies_gives_the_parts_that_a_solve_gives()
    {
        var twisted = Sweep.Follow([0, 4], File("""
            curve = { points = [[0, 0, 0], [1, 0, 0]] }
            rod = { bending = [10, 20], torsion = 1, rest_twist = "p", director = [0, 0, 1] }
            ends = { start = "clamped", end = { position = [1, 0, 0], tangent = [1, 0, 0], slide = [1, 0, 0] } }
            """));
        AtMost(1e-9, twisted.Last().Result.ThrowIfFail().Energy().Total);
        var coiled = Sweep.Follow([3, 4], File("""
            curve = { x = "5*cos(2*pi*t)", y = "5*sin(2*pi*t)", z = "2*t", t = [0, "p"] }
            rod = { section = { shape = "circle", diameter = 1 }, youngs_modulus = 210000, poisson_ratio = 0.3, rest = "sketch" }
            ends = { start = "clamped", end = { position = [5, 0, "2*p + 0.1"], tangent = [0, "10*pi", 2] } }
            """));
        Relative(0.25405548, coiled.Last().Result.ThrowIfFail().Reactions[1].Force.Z, 1e-3);
    }

    /// <summary>A problem file whose parameter is p.</summary>
    internal static Func<double, Fin<SweepCase>> File(string text) => value => ProblemFile.Parse($"{text}\nparameters = {{ p = {value} }}")
        .Map(file => new SweepCase(file.Problem, file.Sketch) { Options = file.SolveOptions });

    internal static void Same(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance)
    {
        double[] found = [.. actual], wanted = [.. expected];
        Assert.Equal(wanted.Length, found.Length);
        Assert.All(wanted.Index(), each => Relative(each.Item, found[each.Index], tolerance));
    }

    internal static double[] Steps(double from, double to, int count) =>
        [.. Enumerable.Range(0, count).Select(i => double.Lerp(from, to, i / (count - 1.0)))];

    private static Func<double, Fin<SweepCase>> Arch(double axial, int modes = 0) => File($$"""
        curve = { x = "5.05*sin(t)", y = "5.05*cos(t)", t = [-0.199337305, 0.199337305] }
        surface = { kind = "plane" }
        rod = { bending = 1, torsion = 1, director = "normal", rest = "sketch", axial = {{axial}}, mass = 1 }
        ends = { start = "clamped", end = "clamped" }
        load = [{ force = [0, "-p", 0], at = 0.5 }]
        solve = { modes = {{modes}} }
        """);

    private static IEnumerable<double> Values(IEnumerable<SweepPoint> points, BranchEvent kind) =>
        points.SelectMany(point => point.Events).Where(met => met.Kind == kind).Select(met => met.Value);
}

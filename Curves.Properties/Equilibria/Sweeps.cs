using LanguageExt;
using static Curves.Properties.Branches;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Following branches along a parameter.</summary>
public class Sweeps
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_columns_sweep_marks_Eulers_load_and_if_stable_follows_the_buckled_branch(bool stable)
    {
        SweepCase Column(double load) => new(Cases.Cantilever(Load.Point(-load * Vec3.UnitX, 1)), Cases.Straight())
        {
            Options = new() { Stable = stable },
        };
        var points = Sweep.Follow(Steps(2, 4, 9), load => Column(load)).ToList();
        var marked = Assert.Single(points, point => point.Event != BranchEvent.None);
        Assert.Equal((2.5, BranchEvent.StabilityChange), (marked.Value, marked.Event));
        Relative(Math.PI * Math.PI / 4, marked.EventValue.Value, 1e-4);

        // The elastica with its tip turned by α carries K(sin(α/2))², and K is π/2 over an arithmetic-geometric mean.
        foreach (var point in points.Skip(2))
        {
            var result = point.Result.ThrowIfFail();
            double cosHalfTurn = Math.Sqrt((1 + result.Curve.TangentAt(1).X) / 2);
            var mean = Enumerable.Range(0, 8).Aggregate((A: 1.0, G: cosHalfTurn), (m, _) => ((m.A + m.G) / 2, Math.Sqrt(m.A * m.G)));
            Relative(stable ? point.Value : Math.PI * Math.PI / 4, Math.Pow(Math.PI / 2 / mean.A, 2), 1e-6);
            Assert.Equal(stable ? 0 : 2, result.NegativeModes);
        }
    }

    [Fact]
    public void A_shallow_minimum_is_not_left_when_it_is_solved_again()
    {
        // Without its tension this wire on a torus seems unstable, and a far lower state is near.
        var (problem, sketch, _) = RandomProblems.Make(9530953);
        var first = Solved(problem, sketch);
        Relative(first.Energy().Total, Solved(first.Problem, Sketch.Exact(first.Curve)).Energy().Total, 2e-6);
    }

    [Fact]
    public void Meshes_do_not_grow_along_a_branch()
    {
        var points = Sweep.Follow(Steps(0.05, 0.25, 21), depth => new SweepCase(Cases.Cone(depth), Cases.ConeSketch(depth)));
        var last = points.Last().Result.ThrowIfFail();
        AtMost(1.5 * Solved(Cases.Cone(0.25), Cases.ConeSketch(0.25)).Curve.Elements, last.Curve.Elements);
    }

    [Fact]
    public void An_arch_snaps_through_and_does_not_snap_back_at_the_same_load()
    {
        static Fin<SweepCase> Arch(double force) => new SweepCase(
            new()
            {
                Constraints = Cases.OnPlane.Constraints with { Start = Support.Pinned, End = Support.Pinned },
                Energy = new() { Loads = [Load.Point(-force * Vec3.UnitY, 0.5)] },
            },
            Sketch.Open(t => new(t, 0.05 * Math.Sin(Math.PI * t), 0), 0, 1));
        var points = Sweep.Follow([.. Steps(0, 12, 7), .. Steps(10, 0, 6)], Arch).ToList();
        double Rise(int i) => points[i].Result.ThrowIfFail().Curve is var curve ? curve.PositionAt(curve.Length / 2).Y : 0;

        // A shallow inextensible arch of rise a gives way, in its second mode, at P = 1.5 π⁴ a EI/L³, to within a few percent.
        var snap = Assert.Single(points, point => point.Event == BranchEvent.Snap);
        Relative(1.5 * Math.Pow(Math.PI, 4) * 0.05, snap.EventValue.Value, 0.05);
        Near(0.05, Rise(0), 1e-3);
        Near(-0.05, Rise(points.Count - 1), 1e-3);
    }

    [Theory]
    [InlineData(2, 6, 0)]
    [InlineData(6, 2, 0)]
    [InlineData(2, 6, 1e5)]
    [InlineData(6, 2, 1e5)]
    public void A_struts_loss_of_stability_is_marked_in_both_directions_whatever_it_weighs(double from, double to, double weight)
    {
        SweepCase Strut(double load) => new(
            new()
            {
                Constraints = Cases.OnPlane.Constraints with { Start = Support.Clamped },
                Energy = new() { Loads = [Load.Point(-load * Vec3.UnitX, 1), Load.PerLength(-weight * Vec3.UnitZ)] },
            },
            Cases.Straight());
        var marked = Assert.Single(Sweep.Follow(Steps(from, to, 5), load => Strut(load)), point => point.Event != BranchEvent.None);
        Assert.Equal(BranchEvent.StabilityChange, marked.Event);
        Relative(Math.PI * Math.PI / 4, marked.EventValue.Value, 2e-4);
    }

    /// <summary>By shallow-arch theory an arch with the slack ε snaps when a clamp is turned by 1.782 √ε, however shallow it is.</summary>
    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-7)]
    public void A_shallow_arch_snaps_when_a_clamp_is_turned_and_again_on_the_way_back(double slack)
    {
        double root = Math.Sqrt(slack);
        var end = Support.ClampedAt((1 - slack) * Vec3.UnitX, Vec3.UnitX);
        Support Turned(double turn) => Support.ClampedAt(default, new(Math.Cos(turn * root), Math.Sin(turn * root), 0));
        SweepCase Arch(double turn) => new(
            new() { Constraints = Cases.OnPlane.Constraints with { Start = Turned(turn), End = end } },
            Sketch.Open(t => new((1 - slack) * t, -0.63 * root * Math.Pow(Math.Sin(Math.PI * t), 2), 0), 0, 1) with { Length = 1 });
        var events = Sweep.Follow([0, 1.2, 2.4, 0, -2.4], turn => Arch(turn)).Where(point => point.Event != BranchEvent.None).ToList();
        Assert.Equal([BranchEvent.Snap, BranchEvent.Snap], events.Select(point => point.Event));
        Relative(1.782, events[0].EventValue.Value, 2e-3);
        Relative(-1.782, events[1].EventValue.Value, 2e-3);
    }

    [Fact]
    public void A_peg_that_moves_by_more_than_its_width_pushes_the_curve_rather_than_pass_it()
    {
        static Obstacle Peg(double height) => new(new Cylinder(0.02, new(0.6, 0, height), Vec3.UnitY));
        static SweepCase Pushed(double height) =>
            new(new() { Constraints = new() { Start = Support.Clamped, Obstacles = [Peg(height)] } }, Cases.Straight());
        static double Last(IEnumerable<double> heights) =>
            Sweep.Follow(heights, height => Pushed(height)).Last().Result.ThrowIfFail().Energy().Total;
        double inSmallSteps = Last(Enumerable.Range(0, 31).Select(k => 0.1 - 0.01 * k));
        AtLeast(0.1, inSmallSteps);
        Relative(inSmallSteps, Last([0.1, -0.2]), 2e-6);
    }

    [Fact]
    public void A_value_that_fails_is_a_point_and_the_sweep_goes_on()
    {
        static SweepCase Spanning(double x) => new(
            new() { Constraints = new() { Start = Support.Clamped, End = Support.ClampedAt(x * Vec3.UnitX, Vec3.UnitX) } },
            Cases.Straight() with { Length = 1 });
        var points = Sweep.Follow([0.9, 1.1, 0.7], x => Spanning(x)).ToList();
        Failure(points[1].Result, "apart");
        Assert.All([points[0], points[2]], point => Near(point.Value * Vec3.UnitX, point.Result.ThrowIfFail().Curve.PositionAt(1), 1e-12));
    }

    [Fact]
    public void A_length_can_vary_and_a_smooth_branch_has_no_events()
    {
        static SweepCase Loop(double length) => new(Cases.OnSphere, Cases.TwoLobes with { Length = length });
        var points = Sweep.Follow(Steps(7, 3 * Math.PI, 4), length => Loop(length)).ToList();
        Relative(3.73474822, points[^1].Result.ThrowIfFail().Energy().Total, 1e-6);
        Assert.All(points, point => Assert.Equal(BranchEvent.None, point.Event));
    }
}

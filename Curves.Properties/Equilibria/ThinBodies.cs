using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Nothing passes through anything, however thin or symmetric.</summary>
public class ThinBodies
{
    /// <summary>A cantilever under a tip force of 30 on a peg of 0.005 that is 0.05 below it at x = 0.4, by shooting.</summary>
    private const double OnPeg = -15.5442909313, PegForce = 50.908848;

    private static readonly Problem Pulled = Cases.Cantilever(Load.Point(-30 * Vec3.UnitZ, 1));

    [Theory]
    [InlineData(null)]
    [InlineData("(x-0.4)^2 + (abs(z) - 0.05)^2 - 0.005^2")]
    [InlineData("(sqrt(y^2 + z^2) - 0.05)^2 + (x-0.4)^2 - 0.005^2")]
    [InlineData("min(1e9*((x-0.4)^2 + (z+0.05)^2 - 0.005^2), z + 2)")]
    public void A_wire_through_the_very_centre_of_a_ring_or_between_two_pegs_comes_to_rest_on_them(string formula)
    {
        Surface body = formula is null ? new Torus(0.05, 0.005, 0.4 * Vec3.UnitX, Vec3.UnitX) : FormulaSurface.Parse(formula).ThrowIfFail();
        var wire = Solved(With(Pulled, body), Cases.Straight());
        Relative(OnPeg, wire.Energy().Total, 2e-6);
        Relative(PegForce, wire.Contacts[0].Force.Norm, 1e-4);
    }

    [Spec(30)]
    public void A_loop_threaded_through_a_ring_stays_threaded(Seed seed)
    {
        var draw = new Draw(seed.Value);
        double radius = draw.Between(0.02, 0.1), wire = radius * draw.Decades(-3, -0.5);
        var weight = Load.PerLength(draw.Decades(0, 5) * draw.OneOf(-Vec3.UnitZ, Vec3.UnitZ, draw.Direction()));
        var circle = Sketch.Closed(t => new Vec3(Math.Sin(t), 0, Math.Cos(t) - 1) / Cases.TwoPi, 1, 1 + Cases.TwoPi);
        var loop = circle with { Length = draw.OneOf(1, 1.3) };
        var problem = With(new() { Energy = new() { Loads = [weight] } }, new Torus(radius, wire, default, Vec3.UnitX));

        // A loop that topples over a ring of fine wire takes many short steps, of which every tenth is checked.
        var states = Solver.Iterate(problem, loop).Take(200).Select(state => state.ThrowIfFail().Curve).ToList();
        Assert.All(
            states.Where((_, step) => step % 10 == 0).Append(states[^1]),
            curve => Assert.Equal(1, HardProblems.Threadings(fraction => curve.PositionAt(fraction * curve.Length), default, radius)));
    }

    [Theory]
    [InlineData("abs(z + 0.1*x + 0.2) - 1e-6")]
    [InlineData("(z + 0.1*x + 0.2)^2 - 1e-12")]
    public void A_wall_a_millionth_thick_holds_like_a_floor(string wall)
    {
        var floor = new Plane(new(0, 0, -0.2 + 1e-6), new(0.1, 0, 1));
        var onFloor = Solved(With(Pulled, floor), Cases.Straight());
        var onWall = Solved(With(Pulled, FormulaSurface.Parse(wall).ThrowIfFail()), Cases.Straight());
        Relative(onFloor.Energy().Total, onWall.Energy().Total, 2e-6);
    }

    [Fact]
    public void A_wire_pressed_into_the_corner_of_one_formula_rests_as_between_two_planes()
    {
        var problem = Cases.Cantilever(Load.Point(new(0, -20, -30), 1));
        Plane floor = new(-0.2 * Vec3.UnitZ, Vec3.UnitZ), wall = new(-0.1 * Vec3.UnitY, Vec3.UnitY);
        var planes = Solved(With(problem, floor, wall), Cases.Straight());
        var corner = Solved(With(problem, FormulaSurface.Parse("min(z + 0.2, 3*(y + 0.1))").ThrowIfFail()), Cases.Straight());
        Relative(planes.Energy().Total, corner.Energy().Total, 2e-6);
        Near(planes.Contacts[0].Force + planes.Contacts[1].Force, Assert.Single(corner.Contacts).Force, 1e-3);
    }

    [Fact]
    public void A_wire_rolls_over_the_sharp_edge_of_a_formula_as_over_a_thin_peg()
    {
        var edge = Solved(With(Pulled, FormulaSurface.Parse("max(x - 0.4, z + 0.05)").ThrowIfFail()), Cases.Straight());
        var peg = Solved(With(Pulled, new Cylinder(1e-7, new(0.4, 0, -0.05), Vec3.UnitY)), Cases.Straight());
        Relative(peg.Energy().Total, edge.Energy().Total, 2e-6);
    }

    [Fact]
    public void A_spike_on_a_floor_that_no_sample_would_hit_holds_the_wire()
    {
        var planar = Pulled with { Constraints = Pulled.Constraints with { Surface = new Plane(default, Vec3.UnitY) } };
        var wire = Solved(With(planar, FormulaSurface.Parse("z + 2 - 1.955*exp(-((x - 0.4)/0.001)^2)").ThrowIfFail()), Cases.Straight());
        var onPeg = Solved(With(planar, new Cylinder(1e-6, new(0.4, 0, -0.045), Vec3.UnitY)), Cases.Straight());
        Relative(onPeg.Energy().Total, wire.Energy().Total, 1e-5);
    }

    [Fact]
    public void A_sketch_that_is_moved_to_its_held_points_is_carried_round_a_peg_in_the_way()
    {
        var held = new ConstraintSet
        {
            Start = Support.Clamped,
            End = Support.PinnedAt(new(0.75, 0, -0.5)),
            Surface = new Plane(default, Vec3.UnitY),
        };
        var peg = new Vec3(0.6, 0, -0.05);
        var problem = With(new() { Constraints = held }, new Cylinder(0.002, peg, Vec3.UnitY));
        var wire = Solved(problem, Cases.Straight() with { Length = 1.15 }).Curve;
        Assert.Equal(-1, HardProblems.Winding(fraction => wire.PositionAt(fraction * wire.Length), peg, 1.2));
    }

    [Fact]
    public void A_sketch_through_a_thin_wall_is_refused()
    {
        var pinned = new Problem { Constraints = new() { Start = Support.Pinned, End = Support.Pinned } };
        var wall = FormulaSurface.Parse("abs(x - 0.51) - 1e-4").ThrowIfFail();
        Failure(Solver.Solve(With(pinned, wall), Cases.Straight()), "goes through a thin obstacle");
    }

    [Fact]
    public void A_knot_without_thickness_says_that_it_passed_through_itself_and_a_plain_loop_does_not()
    {
        static Vec3 Trefoil(double t) => new(Math.Sin(t) + 2 * Math.Sin(2 * t), Math.Cos(t) - 2 * Math.Cos(2 * t), -Math.Sin(3 * t));
        var knot = Sketch.Closed(Trefoil, 0, Cases.TwoPi);
        var untied = Solved(new(), knot);
        Assert.True(untied.SelfCrossing().IsNone && untied.SelfPassage.IsSome);
        Assert.True(Solved(new(), Cases.TwoLobes).SelfPassage.IsNone);
    }

    private static Problem With(Problem problem, params Surface[] bodies) =>
        problem with { Constraints = problem.Constraints with { Obstacles = [.. bodies.Select(body => new Obstacle(body))] } };
}

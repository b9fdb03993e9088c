using static Curves.Properties.Expect;
using static Curves.Properties.TubeCases;

namespace Curves.Properties;

/// <summary>What holds for every tube that keeps out of itself.</summary>
public class TubeLaws
{
    /// <summary>The check also holds the gap to 0.999 of the diameter, each force to a push, and the moments to statics.</summary>
    [Spec(12)]
    public void A_knot_keeps_its_type_and_its_distance_and_its_forces_push_in_pairs(Seed seed)
    {
        var trial = RandomKnots.Make(seed.Value);
        Assert.Null(trial.Objection(Solved(trial.Problem, trial.Sketch)));
    }

    /// <summary>Two sides of each of these polygons pass within 1e-5 of its length, and its smooth path swings across others.</summary>
    [Theory]
    [InlineData(5025)]
    [InlineData(22300005)]
    public void A_near_miss_of_two_sides_does_not_free_the_other_crossings(int seed)
    {
        var trial = RandomKnots.Make(seed);
        var first = Solver.Iterate(trial.Problem, trial.Sketch).First().ThrowIfFail();
        Assert.Equal(Knots.Signature([.. ((PointSketch)trial.Sketch).Points]), Knots.Signature(first.Curve));
    }

    [Spec(4)]
    public void Every_iterate_of_a_twisted_rod_has_the_same_link(Seed seed)
    {
        var trial = RandomKnots.MakeTwisted(seed.Value);
        var iterates = Solver.Iterate(trial.Problem, trial.Sketch, new() { Tolerance = 1e-4 });
        SolverState[] states = [.. iterates.Select(state => state.ThrowIfFail())];
        Assert.All(states, state => Near(states[0].Wound().Link, state.Wound().Link, 0.05));

        var result = (Equilibrium)states[^1].Equilibrium;
        Assert.Null(trial.Topology(result));
        AtLeast(0.999, TubeCheck.Closest(result.Curve, trial.Problem.Constraints.Radius.Value));
    }

    /// <summary>Along this ring's ply, fixed places beside the minima still bear forces at the end.</summary>
    [Fact]
    public void The_forces_along_a_line_are_reported_where_they_act()
    {
        var trial = RandomKnots.MakeTwisted(11750016);
        AtMost(2e-3, RodCheck.Imbalance(Solved(trial.Problem, trial.Sketch)));
    }

    [Spec(4)]
    public void A_tight_flow_keeps_a_knot_tied_and_never_gains_energy(Seed seed)
    {
        var trial = RandomKnots.Make(4 * (seed.Value / 4));
        var start = Flow.Start(trial.Problem, trial.Sketch with { Elements = 192 }, new() { Scheme = Scheme.Tight }).ThrowIfFail();
        FlowState[] states = [.. start.Evolve().Take(6)];
        Assert.All(states.Zip(states[1..]), step => AtMost(step.Item1.Energy().Total, step.Item2.Energy().Total));
        AtMost(0.99 * start.Energy().Total, states[^1].Energy().Total);
        Assert.Equal(Knots.Signature(start.Curve), Knots.Signature(states[^1].Curve));
        Assert.All(states, state => AtLeast(0.999, TubeCheck.Closest(state.Curve, trial.Problem.Constraints.Radius.Value)));
    }

    [Fact]
    public void The_contact_force_is_the_energys_derivative_by_the_diameter_along_a_sweep()
    {
        var points = Sweep.Follow([0.0099, 0.01, 0.0101], radius => new SweepCase(Tube(radius), Trefoil()));
        Equilibrium[] knots = [.. points.Select(point => point.Result.ThrowIfFail())];
        Relative((knots[2].Energy().Total - knots[0].Energy().Total) / 4e-4, knots[1].Touching().NormalForce, 1e-3);
        Assert.All(knots, knot => Assert.Equal((3, 1, 0), Knots.Signature(knot.Curve)));
    }

    /// <summary>The ply may slide along the rod at almost no cost, which is neither a snap nor a change of stability.</summary>
    [Fact]
    public void A_sweep_winds_up_a_ply_turn_by_turn_without_an_event()
    {
        var arch = Sketch.Open(t => new(0.5 * t, 0, 0.25 * Math.Pow(Math.Sin(Math.PI * t), 2)), 0, 1) with { Length = 1 };
        static Problem Twisted(double turns) => RodCases.Clamped(RodCases.Round, Support.Clamped with { Turn = Math.Tau * turns });
        SweepCase Turned(double turns) => new(Twisted(turns).WithRadius(0.008), arch) { Options = new() { Tolerance = 1e-4 } };
        Assert.All(Sweep.Follow([5, 5.25, 5.5], turns => Turned(turns)), point =>
        {
            var ply = point.Result.ThrowIfFail();
            Near(point.Value, ply.Wound().Link, 1e-3);
            Assert.Equal((BranchEvent.None, 0, false), (point.Event, ply.NegativeModes, ply.Touching().PointForces.IsEmpty));
        });
    }

    [Fact]
    public void A_knot_that_its_symmetry_holds_on_a_saddle_is_unstable_and_leaves_it_still_tied()
    {
        static double Reach(double t) => 2 + Math.Cos(2 * t);
        var threefold = Sketch.Closed(t => new(Reach(t) * Math.Cos(3 * t), Reach(t) * Math.Sin(3 * t), Math.Sin(2 * t)), 0, Math.Tau);
        var (saddle, rest) = (Solved(Tube(0.2), threefold, stable: false), Solved(Tube(0.2), threefold));
        AtLeast(1, saddle.NegativeModes);
        AtMost(0.8 * saddle.Energy().Total, rest.Energy().Total);
        Assert.All([saddle, rest], knot => Assert.Equal((3, 1, 0), Knots.Signature(knot.Curve)));
    }

    [Theory]
    [InlineData(-1, 1, 0)]
    [InlineData(1, 1e-6, 0)]
    [InlineData(1, 1e5, 1e9)]
    public void A_knot_is_the_same_in_a_mirror_in_any_units_and_far_away(double hand, double length, double shift)
    {
        var near = Solved(Tube(0.01), Trefoil());
        var drawn = Flow.Start(new(), Trefoil(hand)).ThrowIfFail().Curve;
        var sketch = Sketch.Closed(s => length * drawn.PositionAt(s) + shift * Vec3.UnitY, 0, 1) with { Length = length };
        var other = Solved(Tube(0.01 * length), sketch);
        Relative(near.Energy().Total, other.Energy().Total * length, 1e-6);
        Relative(near.Touching().NormalForce, other.Touching().NormalForce * length * length, 1e-4);
    }

    [Fact]
    public void Without_self_contact_a_tube_passes_through_itself_as_a_thin_curve_does()
    {
        var ring = RodCases.Ring(RodCases.Round with { Link = 4 });
        var sketch = RodCases.Circle with { Perturbation = 0.01 };
        var passing = Solved(ring with { Constraints = new() { Radius = 0.005, SelfContact = false } }, sketch);
        Assert.True(passing.SelfPassage.IsSome && passing.SelfContact.IsNone);
        Relative(Solved(ring, sketch).Energy().Total, passing.Energy().Total, 1e-12);
    }
}

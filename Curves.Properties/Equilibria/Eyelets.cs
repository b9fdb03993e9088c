using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Pins through which the curve runs without friction.</summary>
public class Eyelets
{
    private static readonly Problem Threaded =
        Held(new() { Start = Support.Clamped, Pins = [Eyelet(0.43, new(0.4, 0, -0.15))] }, Load.Point(-Vec3.UnitZ, 1));

    [Theory]
    [InlineData(null)]
    [InlineData(40)]
    public void A_cantilever_through_an_eyelet_agrees_with_shooting(int? elements)
    {
        var rest = Solver.Solve(Threaded, Cases.Straight() with { Elements = elements }, new() { Tolerance = 1e-8 }).ThrowIfFail();
        Near(-0.0276374904045, rest.Energy().Total, rest.ErrorEstimate * rest.Energy().Bending);
        Relative(3.3499194, rest.Reactions[1].Force.Norm, rest.ForceError + 2e-8);
        Near(new(0.4, 0, -0.15), rest.Curve.PositionAt(rest.Reactions[1].Fraction), 1e-12);
        Assert.True(elements is null ? rest.ErrorEstimate <= 1e-8 : rest.Curve.Elements == elements);
    }

    [Fact]
    public void A_round_rod_runs_through_it_as_the_wire_does()
    {
        var rod = Threaded with { Energy = Threaded.Energy with { Rod = new(CrossSection.Of(1, 0.8)) } };
        Near(-0.0276374904045, Solved(rod, Cases.Straight()).Energy().Total, 1e-6);
    }

    [Spec(8)]
    public void No_pins_nearby_have_less_energy_and_the_reactions_are_across_the_curve(Seed seed)
    {
        var draw = new Draw(seed.Value);
        int count = 1 + draw.Below(3);
        Vec3[] points = [.. Enumerable.Range(0, count + 2).Select(k => new Vec3(k, 0.2 * (k % 2), 0) + 0.1 * draw.Direction())];
        Pin[] pins = [.. Enumerable.Range(1, count).Select(k => Eyelet(k / (count + 1.0), points[k]))];
        Load pull = Load.Point(draw.Between(1, 30) * Vec3.UnitX, 1), weight = Load.PerLength(draw.Direction());
        var problem = Held(new() { Start = Support.Clamped, Pins = [.. pins] }, pull, weight);
        var rest = Solved(problem, Sketch.Through(points));
        foreach (var (k, reaction) in rest.Reactions.Skip(1).Index())
        {
            var tangent = rest.Curve.TangentAt(reaction.Fraction * rest.Curve.Length);
            Near(0, reaction.Force.Dot(tangent), 1e-5 * rest.Reactions.Max(each => each.Force.Norm));
            foreach (double shift in new[] { -5e-5, 5e-5 })
            {
                var moved = rest.Problem.Constraints.Pins.Select((pin, i) => new Pin(pin.Fraction + (i == k ? shift : 0), pin.Position));
                var pinned = problem with { Constraints = rest.Problem.Constraints with { Pins = [.. moved] } };
                var other = Solver.Continue(pinned, Sketch.Through(points), rest, new() { Tolerance = 1e-8 }).ThrowIfFail();
                AtLeast(rest.Energy().Total, other.Energy().Total);
            }
        }
    }

    [Spec(8)]
    public void In_other_units_and_far_away_the_eyelet_lies_at_the_same_point(Seed seed)
    {
        var draw = new Draw(seed.Value);
        double unit = draw.Decades(-8, 8), stiffness = draw.Decades(-20, 20);
        var origin = unit * draw.OneOf(0, 1e5) * draw.Direction();
        var eyelet = Eyelet(draw.Between(0.2, 0.5), origin + unit * new Vec3(0.4, 0, -0.15));
        var problem = new Problem
        {
            Constraints = new() { Start = Support.ClampedAt(origin, Vec3.UnitX), Pins = [eyelet] },
            Energy = new() { Stiffness = stiffness, Loads = [Load.Point(-stiffness / (unit * unit) * Vec3.UnitZ, 1)] },
        };
        var rest = Solved(problem, Sketch.Through([origin, origin + unit * Vec3.UnitX]));
        Near(Solved(Threaded, Cases.Straight()).Reactions[1].Fraction, rest.Reactions[1].Fraction, 1e-6);
    }

    [Fact]
    public void A_beam_on_two_eyelets_slips_through_past_the_known_load()
    {
        // The greatest load at the middle of a unit span on frictionless supports is 6.672 EI.
        static Problem Under(double load) => Held(new() { Pins = [Eyelet(1 / 3.0), Eyelet(2 / 3.0)] }, Load.Point(-load * Vec3.UnitZ, 0.5));
        Assert.Equal(0, Solved(Under(6.66), Cases.Straight(3)).NegativeModes);
        Failure(Solver.Solve(Under(6.68), Cases.Straight(3)), "slides out of the eyelet");
    }

    [Fact]
    public void A_chain_in_two_equal_bights_is_a_saddle_which_is_left()
    {
        var supports = new ConstraintSet { Start = Support.Pinned, End = Support.Pinned, Pins = [Eyelet(0.5)] };
        var problem = Held(supports, Load.PerLength(-2000 * Vec3.UnitZ));
        var sketch = Sketch.Through([Vec3.Zero, new(0.25, 0, -0.4), 0.5 * Vec3.UnitX, new(0.75, 0, -0.4), Vec3.UnitX]);
        var (saddle, rest) = (Solved(problem, sketch, stable: false), Solved(problem, sketch));
        Assert.Equal((1, 0), (saddle.NegativeModes, rest.NegativeModes));
        Near(0.5, saddle.Reactions[1].Fraction, 1e-6);
        AtLeast(0.2, Math.Abs(rest.Reactions[1].Fraction - 0.5));
    }

    [Theory]
    [InlineData(0.4)]
    [InlineData(0.5)]
    [InlineData(0.65)]
    public void A_weighted_hoop_turns_past_its_seam_until_the_weight_is_opposite(double weighted)
    {
        var hoop = Sketch.Closed(t => new(Math.Cos(t), 0, Math.Sin(t)), 0, Math.Tau);
        var rest = Solved(Held(new() { Pins = [Eyelet(0.05)] }, Load.Point(-Vec3.UnitZ, weighted)), hoop);
        Near(0.5, Math.Abs(rest.Reactions[0].Fraction - weighted), 1e-6);
    }

    [Fact]
    public void A_pull_along_a_straight_wire_passes_through_to_the_clamp()
    {
        var rest = Solved(Held(new() { Start = Support.Clamped, Pins = [Eyelet(0.5)] }, Load.Point(3 * Vec3.UnitX, 1)), Cases.Straight());
        Near(-3 * Vec3.UnitX, rest.Reactions[0].Force, 1e-6);
        Near(Vec3.Zero, rest.Reactions[1].Force, 1e-6);
    }

    [Fact]
    public void An_eyelet_that_reaches_a_held_point_says_so()
    {
        // The pull draws the loop between them down to nothing.
        var problem = Held(new() { Start = Support.Pinned, Pins = [Eyelet(0.5, Vec3.Zero)] }, Load.Point(1e8 * Vec3.UnitX, 1));
        static Vec3 Loop(double s) => 0.25 / Math.PI * new Vec3(Math.Sin(2 * Math.Tau * s), 1 - Math.Cos(2 * Math.Tau * s), 0);
        var looped = Sketch.Open(s => s < 0.5 ? Loop(s) : (s - 0.5) * Vec3.UnitX, 0, 1);
        Failure(Solver.Solve(problem, looped), "meets the held point");
    }

    [Fact]
    public void A_sweep_ends_where_a_solve_does()
    {
        static Problem Under(double load) => Threaded with { Energy = new() { Loads = [Load.Point(-load * Vec3.UnitZ, 1)] } };
        var last = Sweep.Follow([1, 3, 5], load => new SweepCase(Under(load), Cases.Straight())).Last();
        Near(Solved(Under(5), Cases.Straight()).Reactions[1].Fraction, last.Result.ThrowIfFail().Reactions[1].Fraction, 1e-6);
    }

    [Fact]
    public void A_flow_refuses_it() => Failure(Flow.Start(Threaded, Cases.Straight()), "Use solve");

    private static Pin Eyelet(double fraction, Vec3? position = null) => new(fraction, position) { Slides = true };

    private static Problem Held(ConstraintSet constraints, params Load[] loads) =>
        new() { Constraints = constraints, Energy = new() { Loads = [.. loads] } };
}

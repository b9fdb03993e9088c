using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>The inertial scheme. The known values are by a Legendre basis and by a chain of links.</summary>
public class Motions
{
    private static readonly Sketch Straight = Cases.Straight() with { Elements = 24 };

    [Fact]
    public void A_heavy_cantilever_falls_and_a_soft_wire_swings()
    {
        var cantilever = Flow.Start(Hung(Support.Clamped, 1, 8), Straight, Inertial(0.002)).ThrowIfFail();
        Near(new(0.16809, -0.85761, 0), TipAfter(cantilever, 1000), 2e-3);
        var pendulum = Flow.Start(Hung(Support.Pinned, 0.01, 1), Straight, Inertial(0.004)).ThrowIfFail();
        Near(new(-0.74617, -0.65313, 0), TipAfter(pendulum, 500), 1e-3);
    }

    [Fact]
    public void A_clamp_is_shaken_against_a_drag()
    {
        Problem At(double time) => Hung(Support.ClampedAt(0.1 * (1 - Math.Cos(3 * time)) * Vec3.UnitY, Vec3.UnitX), 1, 0);
        var start = Numerics.Motion.Driven(time => At(time), Straight, Inertial(0.003) with { Drag = 0.5 }).ThrowIfFail();
        Near(new(0.99810, 0.24877, 0), TipAfter(start, 1000), 1e-3);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(5.0)]
    public void The_order_in_time_is_two(double? axial)
    {
        // The weight comes on smoothly. A sudden one sets off vibrations that no step resolves.
        Problem At(double time)
        {
            var problem = Hung(Support.Pinned, 0.1, 1 - Math.Cos(3 * time));
            return problem with { Energy = problem.Energy with { Axial = axial } };
        }

        Vec3 Tip(int steps) =>
            TipAfter(Numerics.Motion.Driven(time => At(time), Straight with { Elements = 6 }, Inertial(1.0 / steps)).ThrowIfFail(), steps);
        Vec3[] tips = [Tip(400), Tip(800), Tip(1600)];
        AtLeast(1.9, Math.Log2((tips[0] - tips[1]).Norm / (tips[1] - tips[2]).Norm));
    }

    [Fact]
    public void The_default_step_follows_a_fast_load_and_ignores_a_jump()
    {
        double Step(Func<double, double> weight) => Numerics.Motion
            .Driven(time => Hung(Support.Clamped, 1, weight(time)), Straight, Inertial(null)).ThrowIfFail().Options.Tau.Value;
        double usual = Step(_ => 0);
        Assert.Equal(usual, Step(time => time < 0.1 ? 0 : 1));
        Assert.Equal(usual, Step(time => time * time));
        double[] frequencies = [300, 2000, 1e6, Math.Tau / usual];
        Assert.All(frequencies, omega => Assert.InRange(Math.Tau / omega / Step(time => Math.Sin(omega * time)), 60, 250));
    }

    [Spec(10)]
    public void A_free_body_keeps_its_momentum_and_never_gains_energy(Seed seed)
    {
        var draw = new Draw(seed.Value);
        var energy = new Energy
        {
            Rod = draw.Chance(0.5) ? new(CrossSection.Of(1, 0.8)) : null,
            Axial = draw.Chance(0.5) ? 500 : null,
            Mass = 1,
            Masses = draw.Chance(0.5) ? [new(0.5, 0.7)] : [],
        };
        var (drift, spin) = (draw.Direction(), 3 * draw.Direction());
        var sketch = Sketch.Open(t => new(t, 0.2 * t * t, 0.1 * t * t * t), 0, 1) with { Elements = 12 };
        var rest = Flow.Start(new() { Energy = energy }, sketch, Inertial(2e-3)).ThrowIfFail();
        var states = rest.WithVelocity(s => drift + spin.Cross(rest.Curve.PositionAt(s))).Evolve().Take(100).ToList();
        double first = Whole(states[0]);
        Assert.All(states, state =>
        {
            Near(states[0].Momentum(), state.Momentum(), 1e-7);
            AtMost(1.002 * first, Whole(state));
            Near(first - Whole(state), state.LostEnergy, 1e-9 * first);
        });
    }

    [Fact]
    public void With_drag_a_motion_ends_where_a_solve_does_and_from_there_nothing_stirs()
    {
        var problem = Hung(Support.Clamped, 1, 8);
        problem = problem with { Constraints = problem.Constraints with { Obstacles = [new(new Plane(-0.5 * Vec3.UnitY, Vec3.UnitY))] } };
        var tip = Solved(problem, Cases.Straight()).Curve.PositionAt(1);
        Near(tip, TipAfter(Flow.Start(problem, Straight, Inertial(0.02) with { Drag = 8 }).ThrowIfFail(), 300), 1e-5);
        var still = Flow.Start(problem, Straight, Inertial(null) with { StartsInEquilibrium = true }).ThrowIfFail();
        Near(tip, TipAfter(still, 20), 1e-5);
    }

    [Fact]
    public void A_small_swing_of_a_frame_has_the_frequency_of_its_mode()
    {
        var frame = Frameworks.Read("""
            rod = { bending = 1, torsion = 0.8, mass = 1 }
            member = [
                { name = "arm", points = [[0, 0, 0], [1, 0, 0]], start = "clamped" },
                { name = "hand", points = [[1, 0, 0], [1, 1, 0]] },
            ]
            joint = [{ kind = "weld", members = ["arm", "hand"], at = [1, 0] }]
            """);
        var rest = Assemblies.Solve(frame, new() { Modes = 1 }).ThrowIfFail();
        var start = Assemblies.StartFlow(frame, Inertial(Math.PI / rest["hand"].Modes[0].Omega / 200)).ThrowIfFail();
        var swing = start.WithVelocity((member, s) => 1e-3 * rest[member].Modes[0].Shape.PositionAt(s)).Evolve().Take(201).ToList();
        double Lift(int step) => swing[step]["hand"].Curve.PositionAt(1).Z;
        Relative(1e-3 / rest["hand"].Modes[0].Omega, Lift(100), 1e-3);
        Near(0, Lift(200), 1e-3 * Lift(100));
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.5)]
    public void A_whirling_wire_has_the_tension_of_its_centrifugal_force(double drag)
    {
        var start = Flow.Start(Hung(Support.Pinned, 1, 0), Straight, Inertial(1e-3) with { Drag = drag }).ThrowIfFail();
        var struck = start.WithVelocity(s => 3 * s * Vec3.UnitY);
        var state = struck.Evolve().ElementAt(100);
        double spin = 3 * Math.Exp(-drag * state.Time);
        var tension = state.EstimateTension().IfNone([]);
        Assert.All(Enumerable.Range(0, 25), j => Near(spin * spin * (1 - j * j / 576.0) / 2, tension[j], 2e-3));
        Assert.True(struck.EstimateTension().IsNone);
    }

    [Theory]
    [InlineData(Scheme.Tight)]
    [InlineData(Scheme.Inertial)]
    public void The_tension_of_a_moving_member_has_the_weight_of_what_hangs_on_it(Scheme scheme)
    {
        var chain = Frameworks.Read("""
            energy = { stiffness = 1, mass = 1 }
            member = [
                { name = "upper", points = [[0, 0, 0], [0, 0, -1]], start = "pinned" },
                { name = "lower", points = [[0, 0, -1], [0, 0, -3]] },
            ]
            joint = [{ kind = "ball", members = ["upper", "lower"], at = [1, 0] }]
            load = [{ per_length = [0, 0, -1] }]
            """);
        Assert.All(Assemblies.StartFlow(chain, new() { Scheme = scheme, Tau = 0.01 }).ThrowIfFail().Evolve().Take(3), state =>
        {
            var tensions = state.EstimateTension().IfNone([]);
            Near(3, tensions[0][0], 1e-6);
            Near(2, tensions[1][0], 1e-6);
            Assert.True(state["upper"].EstimateTension().IsNone);
        });
    }

    [Fact]
    public void A_wire_that_is_thrown_at_a_thin_peg_does_not_pass_it()
    {
        var peg = new Cylinder(1e-3, new(0.52, 0, -0.05), Vec3.UnitY);
        var problem = new Problem { Constraints = new() { Obstacles = [new(peg)] }, Energy = new() { Mass = 1 } };
        var thrown = Flow.Start(problem, Straight, Inertial(0.02)).ThrowIfFail().WithVelocity(_ => -20 * Vec3.UnitZ);
        Assert.All(
            thrown.Evolve().Take(3), state => AtLeast(-0.05, Enumerable.Range(0, 101).Max(i => state.Curve.PositionAt(i / 100.0).Z)));
        AtLeast(1, thrown.Evolve().ElementAt(2).LostEnergy);
    }

    [Fact]
    public void A_knot_that_is_shaken_stays_the_same_knot()
    {
        var trefoil =
            Sketch.Closed(t => new(Math.Sin(t) + 2 * Math.Sin(2 * t), Math.Cos(t) - 2 * Math.Cos(2 * t), -Math.Sin(3 * t)), 0, Math.Tau);
        var problem = new Problem { Constraints = new() { Radius = 0.1 }, Energy = new() { Mass = 1 } };
        var start = Flow.Start(problem, trefoil with { Elements = 48 }, Inertial(0.25)).ThrowIfFail();
        double wave = Math.Tau / start.Curve.Length;
        var states = start.WithVelocity(s => 0.5 * new Vec3(Math.Sin(2 * wave * s), 0, Math.Sin(3 * wave * s))).Evolve().Take(60).ToList();
        Assert.All(
            states.Where(state => state.Step % 10 == 9), state => Assert.Equal(Knots.Signature(start.Curve), Knots.Signature(state.Curve)));
        AtLeast(0.1, states.Max(state => state.LostEnergy));
    }

    private static FlowOptions Inertial(double? tau) => new() { Scheme = Scheme.Inertial, Tau = tau };

    private static double Whole(FlowState state) => state.Energy().Total + state.KineticEnergy();

    private static Vec3 TipAfter(FlowState start, int steps) => start.Evolve().ElementAt(steps).Curve.PositionAt(1);

    private static Problem Hung(Support start, double stiffness, double weight) => new()
    {
        Constraints = Cases.OnPlane.Constraints with { Start = start },
        Energy = new() { Stiffness = stiffness, Mass = 1, Loads = [Load.PerLength(-weight * Vec3.UnitY)] },
    };
}

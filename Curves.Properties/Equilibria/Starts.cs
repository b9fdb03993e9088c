using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>From a rough sketch to an admissible curve, or to a refusal that names the cause.</summary>
public class Starts
{
    private static readonly Problem BothClamped = new() { Constraints = new() { Start = Support.Clamped, End = Support.Clamped } };

    public static TheoryData<string> RoughNames { get; } = [.. Rough.Keys];

    private static Dictionary<string, (Problem, Sketch)> Rough => new()
    {
        ["a straight line that must buckle"] = (BothClamped, Cases.Straight() with { Length = 1.5 }),
        ["a line three times too short"] = (BothClamped, Cases.Straight() with { Length = 3 }),
        ["a line with a hair of slack"] = (BothClamped, Cases.Straight() with { Length = 1 + 1e-6 }),
        ["an arch pulled taut"] = (
            Held(Support.Pinned, Support.Pinned),
            Sketch.Open(t => new(t, t * (1 - t), 0), 0, 1) with { Length = 1 }),
        ["ends moved and turned back"] = (
            Held(Support.ClampedAt(default, -Vec3.UnitX), Support.ClampedAt(new(0.5, 0.3, 0.2), -Vec3.UnitX)),
            Cases.Straight() with { Length = 2 }),
        ["a teardrop"] = (
            Held(Support.Pinned, Support.PinnedAt(default)),
            Sketch.Through([default, new(0.5, 0.3, 0), new(0.6, -0.2, 0), new(0.1, -0.1, 0)])),
        ["a line through the centre of a ball"] = (
            Held(Support.Pinned, Support.Pinned, null, new Sphere(0.2, new(0.5, 0, 0))),
            Cases.Straight() with { Length = 1.2 }),
        ["a line across a peg"] = (
            Held(Support.Clamped, Support.Clamped, null, new Cylinder(0.1, new(0.5, 0, 0))),
            Cases.Straight() with { Length = 1.1 }),
        ["a line on a floor"] = (
            Held(Support.Clamped, Support.Clamped, null, new Plane(default, new(0, -1, -1))),
            Cases.Straight() with { Length = 1.1 }),
        ["a loop deep in a floor"] = (Held(Support.Free, Support.Free, null, new Plane(0.5 * Vec3.UnitX, Vec3.UnitX)), Cases.TwoLobes),
        ["two opposite points of a sphere"] = (
            Held(Support.Pinned, Support.Pinned, new Sphere(1)),
            Sketch.Through([Vec3.UnitZ, -Vec3.UnitZ]) with { Length = 4 }),
        ["two points across a torus's hole"] = (
            Held(Support.Pinned, Support.Pinned, Cases.PaperTorus),
            Sketch.Through([new(2, 0, 1), new(-2, 0, 1)])),
        ["a great circle too long"] = (Cases.OnSphere, Cases.LatitudeCircle(0) with { Length = 8 }),
        ["a great circle too short"] = (Cases.OnSphere, Cases.LatitudeCircle(0) with { Length = 3 }),
        ["a square with repeated points"] = (
            new(),
            Sketch.Through(
                [default, default, Vec3.UnitX, new(1, 1, 0), new(1, 1, 0), new(0.999, 1, 0), Vec3.UnitY, default],
                closed: true)),
        ["a hairpin"] = (Held(Support.Clamped, Support.Free), Sketch.Through([default, Vec3.UnitX, new(0.1, 0.001, 0)])),
        ["a formula with a corner"] = (Held(Support.Pinned, Support.Pinned), Sketch.Open(t => new(t, Math.Abs(t - 0.3), 0), 0, 1)),
        ["a noisy scan"] = (
            BothClamped,
            Sketch.Through(NoisyArc(new(1)))),
        ["pins off the sketch, on a sphere"] = (
            Cases.OnSphere with
            {
                Constraints = new() { Surface = new Sphere(1), Pins = [new(0.2, Vec3.UnitZ), new(0.7, new(-0.6, 0, -0.8))] },
            },
            Cases.LatitudeCircle(0) with { Length = 7 }),
    };

    [Theory]
    [MemberData(nameof(RoughNames))]
    public void A_rough_sketch_becomes_an_admissible_start_and_then_an_equilibrium(string name)
    {
        var (problem, sketch) = Rough[name];
        var start = Flow.Start(problem, sketch, new() { Scheme = Scheme.Tight }).ThrowIfFail();
        AtMost(1e-10, start.Violation().Arclength + start.Violation().Obstacle + Vectors.LargestMagnitude(Stretch.Strains(start.Curve)));
        Assert.Equal(sketch.Length ?? start.Curve.Length, start.Curve.Length);
        AtMost(1e-10, Flow.Start(problem, sketch).ThrowIfFail().Violation().Obstacle);
        Assert.Null(IndependentCheck.Objection(Solved(problem, sketch)));
    }

    /// <summary>
    /// Beyond the peg the wire is straight, so its length does not matter. Scaled up, the sketch would be on the peg's other side.
    /// </summary>
    [Theory]
    [InlineData(2)]
    [InlineData(10)]
    public void A_sketch_that_is_lengthened_stays_hooked_round_its_peg(double length)
    {
        var problem = new Problem
        {
            Constraints = new() { Start = Support.Clamped, Obstacles = [new(new Cylinder(0.1, new(1.1, 0.3, 0)))] },
        };
        var hook = Sketch.Through([default, new(0.5, 0, 0), new(0.9, 0.3, 0), new(1, 0.8, 0)]);
        double asSketched = Solved(problem, hook).Energy().Total;
        AtLeast(0.5, asSketched);
        Relative(asSketched, Solved(problem, hook with { Length = length }).Energy().Total, 2e-6);
    }

    [Fact]
    public void A_wire_with_a_free_end_grows_along_its_tube()
    {
        var problem = new Problem { Constraints = new() { Start = Support.Clamped, Obstacles = [new(new Torus(1, 0.15), Side.Inside)] } };
        static Sketch Arc(double angle) => Sketch.Open(t => new(Math.Cos(t), Math.Sin(t), 0), 0, angle);
        Relative(Solved(problem, Arc(6)).Energy().Total, Solved(problem, Arc(1) with { Length = 6 }).Energy().Total, 2e-6);
    }

    [Fact]
    public void A_clamped_line_buckles_into_its_first_mode()
    {
        // For a small excess Δ of length the energy is Euler's load 4π² times Δ.
        Relative(4 * Math.PI * Math.PI * 1e-4, Solved(BothClamped, Cases.Straight() with { Length = 1 + 1e-4 }).Energy().Total, 1e-3);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.99)]
    public void Arclength_parametrisation_is_true_to_1e_11_at_any_speed(double unevenness)
    {
        var helix = Sketch.Open(
            t => t + unevenness * Math.Sin(t) is var a ? new(3 * Math.Cos(a), 3 * Math.Sin(a), 4 * a) : default,
            0,
            2 * Cases.TwoPi);
        var curve = Flow.Start(new(), helix).ThrowIfFail().Curve;
        Relative(10 * Cases.TwoPi, curve.Length, 1e-13);
        foreach (var (j, s) in curve.Partition.Points.Index())
        {
            Near(new Vec3(3 * Math.Cos(s / 5), 3 * Math.Sin(s / 5), 0.8 * s), curve.Nodes[j].Position, 1e-11);
            Near(new Vec3(-0.6 * Math.Sin(s / 5), 0.6 * Math.Cos(s / 5), 0.8), curve.Nodes[j].Tangent, 1e-11 / (1 - unevenness));
        }
    }

    [Fact]
    public void Unevenly_spaced_points_of_a_circle_give_the_circle_with_or_without_the_first_repeated()
    {
        double[] angles = [0, 0.3, 0.9, 1.2, 2, 2.5, 3.3, 4, 4.4, 5.2, 5.7];
        Vec3[] points = [.. angles.Select(a => new Vec3(Math.Cos(a), Math.Sin(a), 0))];
        var curve = Flow.Start(new(), Sketch.Through(points, closed: true)).ThrowIfFail().Curve;
        Relative(Cases.TwoPi, curve.Length, 1e-12);
        Assert.Equal(curve, Flow.Start(new(), Sketch.Through([.. points, points[0]], closed: true)).ThrowIfFail().Curve);
    }

    [Fact]
    public void A_perturbation_depends_on_its_seed_alone_and_leaves_the_held_points()
    {
        HermiteCurve With(int seed) =>
            Flow.Start(BothClamped, Cases.Straight() with { Length = 1.1, Perturbation = 0.05, Seed = seed }).ThrowIfFail().Curve;
        Assert.Equal(With(1), With(1));
        AtLeast(0.01, (With(1).PositionAt(0.5) - With(2).PositionAt(0.5)).Norm);
        Near(Vec3.UnitX, With(2).Nodes[^1].Position, 1e-15);
        Near(Vec3.UnitX, With(2).Nodes[^1].Tangent, 1e-15);
    }

    [Fact]
    public void What_is_plainly_impossible_is_refused_with_its_cause()
    {
        var pinned = Held(Support.Pinned, Support.Pinned);
        Failure(Solver.Solve(pinned, Cases.Straight() with { Length = 0.9 }), "are 1 apart, but only 0.9");
        Failure(Solver.Solve(Held(Support.ClampedAt(default, Vec3.UnitY), Support.Pinned), Cases.Straight()), "cannot turn");
        Failure(
            Solver.Solve(pinned with { Energy = new() { Loads = [Load.PerLength(Vec3.UnitZ)] } }, Cases.Straight()),
            "infinite tension");
        Failure(
            Solver.Solve(new() { Energy = new() { Loads = [Load.PerLength(Vec3.UnitZ)] } }, Cases.Straight()),
            "nothing holds the curve");
        Failure(Solver.Solve(Held(Support.Pinned, Support.Free, null, new Sphere(0.3)), Cases.Straight()), "within an obstacle");
        Failure(Solver.Solve(Held(Support.Free, Support.Free, new Cylinder(1)), Cases.LatitudeCircle(0) with { Length = 6 }), "too short");
        Failure(
            Solver.Solve(
                Held(Support.Pinned, Support.Pinned, new Sphere(1)),
                Sketch.Through([Vec3.UnitX, Vec3.UnitY]) with { Length = 1.5 }),
            "too short");
        Failure(
            Solver.Solve(Held(Support.PinnedAt(2 * Vec3.UnitX), Support.Free, new Sphere(1)), Sketch.Through([Vec3.UnitX, Vec3.UnitY])),
            "is 1 from the surface");
        Failure(Solver.Solve(new(), Sketch.Through([Vec3.UnitX, Vec3.UnitX])), "too few distinct points");
        Failure(Solver.Solve(new(), Sketch.Open(t => new(t, Math.Sqrt(0.5 - t), 0), 0, 1)), "no finite value at t = 0.50");
        Failure(Solver.Solve(new(), Cases.Straight() with { Elements = 10_000 }), "at most 8192");
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(25.4)]
    [InlineData(0.01)]
    public void A_sketch_in_the_wrong_units_is_refused_with_its_distance(double factor) => Failure(
        Solver.Solve(Cases.OnSphere, Sketch.Closed(t => factor * new Vec3(Math.Cos(t), Math.Sin(t), 0), 0, Cases.TwoPi)),
        FormattableString.Invariant($"as far as {Math.Abs(factor - 1):G3} from the surface"));

    [Fact]
    public void A_sketch_about_the_wrong_axis_is_refused() =>
        Failure(
            Solver.Solve(
                Held(Support.Free, Support.Free, new Torus(1, 0.25, axis: Vec3.UnitY)),
                Sketch.Closed(t => new(1.25 * Math.Cos(t), 1.25 * Math.Sin(t), 0.01), 0.1, 0.1 + Cases.TwoPi)),
            "same units, origin and axes");

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(2.9, true)]
    public void An_arc_of_a_great_circle_with_no_slack_is_solved_as_it_is(double length, bool clamped)
    {
        var end = clamped ? Support.Clamped : Support.Pinned;
        var problem = new Problem { Constraints = new() { Surface = new Sphere(1), Start = end, End = end } };
        Relative(length / 2, Solved(problem, Sketch.Open(t => new(Math.Cos(t), Math.Sin(t), 0), 0, length)).Energy().Total, 1e-6);
    }

    [Fact]
    public void A_load_is_named_if_it_is_not_finite_or_lies_across_a_taut_span_beyond_a_loops_seam()
    {
        var endless = new Energy { Loads = [Load.PerLength(Vec3.UnitZ), Load.Varied(s => Math.Log(s - 0.5) * Vec3.UnitZ)] };
        var held = new ConstraintSet { Start = Support.Clamped };
        Assert.Equal(
            "load[1]",
            Failure(Solver.Solve(new() { Constraints = held, Energy = endless }, Cases.Straight()), "not finite").Setting);

        var pins = new ConstraintSet { Pins = [new(0.1, 0.1 * Vec3.UnitX), new(0.9, -0.1 * Vec3.UnitX)] };
        var loop = Sketch.Closed(t => new Vec3(Math.Sin(t), 1 - Math.Cos(t), 0) / Math.Tau, 0, Math.Tau) with { Length = 1 };
        Failure(
            Solver.Solve(new() { Constraints = pins, Energy = new() { Loads = [Load.Point(Vec3.UnitZ, 0.05)] } }, loop),
            "infinite tension");
    }

    /// <summary>Each is on a turned plane far from the origin, and just past buckling.</summary>
    [Theory]
    [InlineData(10641490)]
    [InlineData(8420206)]
    public void A_clamp_takes_the_direction_of_a_straight_sketch_to_its_last_digits(int seed) =>
        Assert.Null(Verdict.Of(RandomProblems.Make(seed)).Objection);

    [Fact]
    public void A_taut_span_that_an_overhang_would_bend_is_named()
    {
        var lever = new Problem
        {
            Constraints = new() { Start = Support.Pinned, Pins = [new(0.5)] },
            Energy = new() { Loads = [Load.Point(-0.1 * Vec3.UnitZ, 1)] },
        };
        Failure(Solver.Solve(lever, Cases.Straight()), "taut from (0, 0, 0) to (0.5, 0, 0)");
    }

    [Fact]
    public void The_default_step_suits_a_heavy_cable()
    {
        var cable = new Problem
        {
            Constraints = new() { Start = Support.Pinned, End = Support.Pinned },
            Energy = new() { Stiffness = 1, Loads = [Load.PerLength(-10 * Vec3.UnitZ)] },
        };
        var states = Flow.Start(cable, Cases.Straight(100) with { Length = 110 }).ThrowIfFail().Evolve().Take(3000).ToList();
        AtMost(0.01, states[^1].Violation().Arclength);
        Assert.Equal(0, Cli.TorusExperiments.Rises(states));
    }

    [Fact]
    public void A_curve_that_slides_away_is_no_equilibrium() =>
        Failure(
            Solver.Solve(Cases.OnPlane with { Energy = new() { Loads = [Load.PerLength(Vec3.UnitX)] } }, Cases.Straight()),
            "slides away");

    private static Problem Held(Support start, Support end, Surface surface = null, Surface obstacle = null) =>
        new() { Constraints = new() { Start = start, End = end, Surface = surface, Obstacles = obstacle is null ? [] : [new(obstacle)] } };

    private static IEnumerable<Vec3> NoisyArc(Random random) =>
        Enumerable.Range(0, 2000).Select(i => new Vec3(Math.Cos(i / 1e3), Math.Sin(i / 1e3), 0) + 2e-4 * random.NextVector());
}

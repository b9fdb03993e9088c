using LanguageExt;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Curves that stretch, from a rubber band to the inextensible limit.</summary>
public class Stretching
{
    private static readonly ConstraintSet Pinned = new() { Start = Support.Pinned, End = Support.Pinned };

    public enum Kind
    {
        Wire,
        Rod,
        Lath,
    }

    [Fact]
    public void A_cable_hangs_in_the_elastic_catenary()
    {
        var energy = new Energy { Stiffness = 1e-6, Axial = 20, Loads = [Load.PerLength(-Vec3.UnitZ)] };
        var rest = Solved(new() { Constraints = Pinned, Energy = energy }, Cases.Straight(0.8) with { Length = 1 });
        Relative(-0.2812895607, rest.Curve.PositionAt(0.5).Z, 2e-5);
        Relative(-0.3169486947, rest.Reactions[0].Force.X, 2e-5);
    }

    [Fact]
    public void A_wire_that_is_too_short_is_stretched_to_fit()
    {
        var rod = new Rod(CrossSection.Circle(1, new(200_000, 0.3))) { Stretches = true };
        var sketch = Cases.Straight(100.2) with { Length = 100 };
        var rest = Solved(new() { Constraints = Pinned, Energy = new() { Rod = rod } }, sketch);
        Relative(400, (double)rest.MaxStress, 1e-6);
        Relative(100 * Math.PI, rest.Tension.Min(), 1e-6);
        Relative(0.002, rest.Curve.StrainAt(37), 1e-6);
        Failure(Solver.Solve(new() { Constraints = Pinned }, sketch), "let it stretch");
    }

    [Fact]
    public void A_beam_between_clamps_carries_its_load_partly_by_stretching()
    {
        var problem = new Problem
        {
            Constraints = new() { Start = Support.Clamped, End = Support.Clamped },
            Energy = new() { Axial = 1e4, Loads = [Load.Point(new(0, -20, 0), 0.5)] },
        };
        var rest = Solved(problem, Cases.Straight());
        Relative(-0.04661318614, rest.Curve.PositionAt(0.5).Y, 2e-5);
        Relative(-50.06503504, rest.Reactions[0].Force.X, 1e-4);
        Relative(1.333154601, rest.Reactions[0].Moment.Norm, 1e-4);
    }

    [Fact]
    public void A_column_that_shortens_buckles_later()
    {
        // P (1 − P/EA) = π² EI/L².
        static Fin<SweepCase> Column(double load) => new SweepCase(
            new()
            {
                Constraints = Pinned with { End = Support.Pinned with { Slide = Vec3.UnitX } },
                Energy = new() { Axial = 100, Loads = [Load.Point(new(-load, 0, 0), 1)] },
            },
            Cases.Straight());
        var points = Sweep.Follow([9, 11, 13], Column).ToList();
        Relative(11.10219081, points[2].EventValue.Value, 1e-4);
        Relative(0.5671156989, points[2].Result.ThrowIfFail().Curve.PositionAt(1).X, 2e-5);
    }

    [Fact]
    public void A_rubber_band_round_a_drum_has_the_tension_of_its_strain()
    {
        var drum = new Obstacle(new Cylinder(1));
        var problem = new Problem { Constraints = new() { Obstacles = [drum] }, Energy = new() { Stiffness = 1e-3, Axial = 5 } };
        var rest =
            Solved(problem, Sketch.Closed(t => 1.2 * new Vec3(Math.Cos(t), Math.Sin(t), 0), 0, Math.Tau) with { Length = Math.Tau / 3 });
        Relative(10, rest.Tension[0], 1e-3);
        Relative(10 * Math.Tau, rest.Contacts[0].NormalForce, 1e-4);
        Relative(1, rest.MinBendRadius, 1e-3);
    }

    [Fact]
    public void Only_a_segment_with_an_axial_stiffness_stretches()
    {
        var energy = new Energy { Segments = [new(0.25, 0.5) { Axial = 4 }], Loads = [Load.Point(new(6, 0, 0), 1)] };
        var rest = Solved(new() { Constraints = new() { Start = Support.Clamped }, Energy = energy }, Cases.Straight());
        Relative(1 + 0.25 * 1.5, rest.Curve.PositionAt(1).X, 1e-8);
    }

    [Fact]
    public void A_tendon_shortens_a_rod_and_bends_it_as_before()
    {
        var energy = new Energy { Rod = new(CrossSection.Of(1, 0.8)), Axial = 500, Tendons = [new(0.02, 0, 100)] };
        var rest = Solved(new() { Constraints = new() { Start = Support.Clamped }, Energy = energy }, Cases.Straight());
        Relative(-0.2, rest.Curve.StrainAt(0.5), 1e-5);
        Relative(2, rest.Curve.TangentAt(1).AngleTo(Vec3.UnitX), 1e-5);
    }

    [Fact]
    public void A_load_beyond_the_axial_stiffness_is_said_to_crush()
    {
        var energy = new Energy { Stiffness = 1e3, Axial = 1, Loads = [Load.Point(new(-2, 0, 0), 1)] };
        Failure(Solver.Solve(new() { Constraints = new() { Start = Support.Clamped }, Energy = energy }, Cases.Straight()), "crushed");
    }

    [Theory]
    [InlineData(Kind.Wire, 50)]
    [InlineData(Kind.Wire, 1e10)]
    [InlineData(Kind.Rod, 50)]
    [InlineData(Kind.Rod, 1e10)]
    [InlineData(Kind.Lath, 50)]
    [InlineData(Kind.Lath, 1e10)]
    public void The_order_is_four(Kind kind, double axial)
    {
        Vec3 Tip(int elements) => Solved(Heavy(kind, axial), Cases.Straight() with { Elements = elements }).Curve.PositionAt(1);
        var exact = Tip(256);
        AtLeast(3.8, Orders(new[] { 16, 32, 64 }.Select(elements => (Tip(elements) - exact).Norm))[^1]);
    }

    [Spec(6)]
    public void As_the_axial_stiffness_grows_the_answer_tends_to_the_inextensible_one_like_its_inverse(Seed seed)
    {
        var random = seed.Random();
        var (kind, weight) = ((Kind)random.Next(3), 2 + 10 * random.NextDouble());
        Vec3 Tip(double? axial) =>
            Solver.Solve(Heavy(kind, axial, weight), Cases.Straight(), new() { Tolerance = 1e-10 }).ThrowIfFail().Curve.PositionAt(1);
        var rigid = Tip(null);
        Relative(100, (Tip(1e3) - rigid).Norm / (Tip(1e5) - rigid).Norm, 0.02);
        Near(rigid, Tip(1e14), 1e-9);
    }

    [Spec(4)]
    public void The_work_of_all_loads_along_a_sweep_is_the_energy_stored(Seed seed)
    {
        const int Steps = 40;
        var random = seed.Random();
        Vec3 force = 2 * random.NextVector(), weight = 4 * random.NextVector(), moment = random.NextVector();
        Fin<SweepCase> CaseAt(double share) => new SweepCase(
            Cases.Cantilever(Load.PerLength(default)) with
            {
                Energy = new()
                {
                    Rod = new(CrossSection.Of(1, 2, 0.8)),
                    Axial = 60,
                    Loads = [Load.Point(share * force, 1) with { Moment = share * moment }, Load.PerLength(share * weight)],
                    Springs = [new(0.5) { Stiffness = 5, Turning = 1 }],
                },
            },
            Cases.Straight());
        var rests = Sweep.Follow(Enumerable.Range(0, Steps + 1).Select(k => (double)k / Steps), CaseAt)
            .Select(each => each.Result.ThrowIfFail()).ToList();
        static Vec3 Centroid(HermiteCurve curve) =>
            Enumerable.Range(0, 400).Aggregate(Vec3.Zero, (sum, i) => sum + curve.PositionAt((i + 0.5) / 400) / 400);
        static Vec3[] Axes(HermiteCurve curve) =>
            (curve.TangentAt(1), (Vec3)curve.DirectorAt(1)) is var (tangent, first) ? [first, tangent.Cross(first), tangent] : null;
        double work = rests.Zip(rests.Skip(1)).Select((pair, k) =>
        {
            var (from, to) = (pair.Item1.Curve, pair.Item2.Curve);
            var turn = Axes(from).Zip(Axes(to), (before, after) => 0.5 * before.Cross(after)).Aggregate((sum, part) => sum + part);
            double whole = force.Dot(to.PositionAt(1) - from.PositionAt(1)) + weight.Dot(Centroid(to) - Centroid(from)) + moment.Dot(turn);
            return (k + 0.5) / Steps * whole;
        }).Sum();
        Relative(rests[^1].Energy().Elastic + rests[^1].Energy().Springs, work, 2e-3);
    }

    [Spec(60)]
    public void A_random_part_meets_Kirchhoffs_equations_and_its_error_estimate(Seed seed)
    {
        var verdict = Verdict.Of(RandomParts.Make(seed.Value));
        Assert.Null(verdict.Failure ?? verdict.Objection);
    }

    [Fact]
    public void Those_equations_tell_a_wrong_axial_stiffness_and_so_does_the_audit()
    {
        var rest = Solved(Heavy(Kind.Rod, 50), Cases.Straight());
        var wrong = rest with { Problem = Heavy(Kind.Rod, 55) };
        Assert.Null(ShootingCheck.Objection(rest));
        Assert.NotNull(ShootingCheck.Objection(wrong));
        Assert.Contains("tensions of the strain", Audit.Of(wrong, null, 1e-3).Objection, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Kind.Wire)]
    [InlineData(Kind.Rod)]
    [InlineData(Kind.Lath)]
    public void The_tight_flow_ends_where_the_solver_does_and_a_saved_state_reads_back(Kind kind)
    {
        var (problem, sketch) = (Heavy(kind, 50), Cases.Straight() with { Elements = 16 });
        var last = Flow.Start(problem, sketch, new() { Scheme = Scheme.Tight, Tau = 1 }).ThrowIfFail().Evolve().ElementAt(25);
        Near(Solved(problem, sketch).Curve.PositionAt(1), last.Curve.PositionAt(1), 1e-6);
        Assert.Equal(last.Curve, NodeFile.Parse(System.Text.Encoding.UTF8.GetBytes(NodeFile.Format(last.Curve))).ThrowIfFail());
        Near(last.Curve.PositionAt(1), Solved(problem, Sketch.Exact(last.Curve)).Curve.PositionAt(1), 1e-3);
        Failure(Flow.Start(problem, sketch), "tight");
    }

    [Theory]
    [InlineData("[energy]\naxial = 0", "positive")]
    [InlineData("[rod]\nbending = 1\ntorsion = 1\nstretches = true", "no area")]
    [InlineData("[energy]\naxial = 1\n[rod]\nbending = 1\ntorsion = 1\naxial = 2", "both")]
    [InlineData("[[load]]\nmoment = [0, 0, 1]", "at")]
    [InlineData("[[pin]]\nat = 0.5\nhinge = [0, 0, 1]\ntangent = [1, 0, 0]", "hinge")]
    [InlineData("[[pin]]\nat = 0.5\nrotate = [0, 0, 1]\nslides = true", "run through")]
    public void Bad_input_gets_its_cause_and_remedy(string keys, string words) =>
        Failure(ProblemFile.Parse($"[curve]\npoints = [[0, 0, 0], [1, 0, 0]]\n{keys}"), words);

    /// <summary>A cantilever under its weight. A rod's section is oblique to that, and a lath lies on a cylinder.</summary>
    private static Problem Heavy(Kind kind, double? axial, double weight = 8) => new()
    {
        Constraints = new() { Start = Support.Clamped, Surface = kind == Kind.Lath ? new Cylinder(1, -Vec3.UnitZ, Vec3.UnitX) : null },
        Energy = new()
        {
            Axial = axial is { } given ? (Profile)given : null,
            Loads = [Load.PerLength(new(0, -weight, 0))],
            Rod = kind == Kind.Wire
                ? null
                : new(CrossSection.Of(1, 2, 0.8)) { LiesFlat = kind == Kind.Lath, Director = kind == Kind.Rod ? new(0, 1, 1) : null },
        },
    };
}

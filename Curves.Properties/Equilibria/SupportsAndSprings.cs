using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Hinges, rollers, sleeves, springs and probes, against textbook values and under rigid motions.</summary>
public class SupportsAndSprings
{
    public enum Part
    {
        Hinge,
        Roller,
        Sleeve,
        Spring,
    }

    [Fact]
    public void Hinges_keep_a_light_arch_upright_with_the_thrust_of_the_elastica()
    {
        var hinge = Support.Pinned with { Hinge = Vec3.UnitY };
        var problem = new Problem
        {
            Constraints = new() { Start = hinge, End = hinge },
            Energy = new() { Rod = new(CrossSection.Of(1, 0.8)), Loads = [Load.PerLength(new(0, 0, -1e-4))] },
        };
        var rest = Solved(problem, Sketch.Open(t => new(0.9 * t, 0, 0.2 * Math.Sin(Math.PI * t)), 0, 1) with { Length = 1 });
        Relative(0.19492431, rest.Curve.PositionAt(0.5).Z, 1e-4);
        Relative(10.392564, rest.Reactions[0].Force.X, 1e-4);
        Assert.Equal(0, rest.NegativeModes);
    }

    [Fact]
    public void Across_its_plane_a_hinge_is_a_clamp()
    {
        var clamped = Cases.Cantilever(Load.Point(new(0, 0, -3), 1));
        var hinged = clamped with { Constraints = new() { Start = Support.Pinned with { Hinge = Vec3.UnitZ } } };
        Equilibrium expected = Solved(clamped, Cases.Straight()), rest = Solved(hinged, Cases.Straight());
        Relative(expected.Energy().Total, rest.Energy().Total, 1e-6);
        Relative(expected.Reactions[0].Moment.Norm, rest.Reactions[0].Moment.Norm, 1e-5);
    }

    [Fact]
    public void A_beam_on_rollers_meets_the_three_moment_equation()
    {
        var problem = Cases.Cantilever(Load.PerLength(new(0, -420, 0)), stiffness: 1.75e7) with
        {
            Constraints = new()
            {
                Start = Support.Pinned,
                End = Support.Pinned with { Slide = Vec3.UnitX },
                Pins = [new(0.5) { Slide = Vec3.UnitX }],
            },
        };
        var rest = Solved(problem, Cases.Straight(6));
        Assert.All(new[] { 472.5, 1575, 472.5 }.Index(), each => Relative(each.Item, rest.Reactions[each.Index].Force.Y, 1e-4));

        // Between two pins the beam is taut, whatever rolls in between.
        var taut = problem with { Constraints = problem.Constraints with { End = Support.Pinned } };
        Failure(Solver.Solve(taut, Cases.Straight(6)), "taut");
    }

    [Fact]
    public void A_sleeve_pushes_a_bent_wire_out()
    {
        var problem = Cases.Cantilever(Load.Point(new(0, 4, 0), 1)) with
        {
            Constraints = new() { Start = Support.Clamped, Pins = [new(0.5) { Slides = true, Tangent = Vec3.UnitX }] },
        };
        var rest = Solved(problem, Cases.Straight());
        Near(new Vec3(0.971783382, 0.150860387, 0), rest.Curve.PositionAt(1), 1e-5);
        Relative(1.7806365, -rest.Reactions[0].Force.X, 1e-4);
    }

    [Theory]
    [InlineData(false, 0.8129966762, -0.5303844167)]
    [InlineData(true, 0.7719577206, -0.57585254)]
    public void A_spring_at_a_cantilevers_tip_gives_the_shape_by_shooting(bool isVertical, double x, double y)
    {
        var problem = Cases.Cantilever(Load.Point(new(0, -5, 0), 1)) with { Probes = [new("tip", 1)] };
        var spring = new Spring(1) { Stiffness = 4, Direction = isVertical ? Vec3.UnitY : null };
        problem = problem with { Energy = problem.Energy with { Springs = [spring] } };
        Near(new Vec3(x - 1, y, 0), Solved(problem, Cases.Straight()).Probes()[0].Displacement, 1e-5);

        var start = Flow.Start(problem, Cases.Straight() with { Elements = 20 }, new() { Scheme = Scheme.Tight, Tau = 1 }).ThrowIfFail();
        Near(new Vec3(x - 1, y, 0), start.Evolve().ElementAt(30).Probes()[0].Displacement, 1e-5);
        Failure(Flow.Start(problem, Cases.Straight()), "tight scheme");
    }

    [Fact]
    public void A_column_on_a_turning_spring_buckles_where_x_tan_x_is_its_stiffness()
    {
        SweepCase Under(double load) => new(
            new()
            {
                Constraints = new() { Start = Support.Pinned },
                Energy = new() { Loads = [Load.Point(new(-load, 0, 0), 1)], Springs = [new(0) { Turning = 2 }] },
            },
            Cases.Straight());
        var last = Sweep.Follow([1, 1.5], load => Under(load)).Last();
        Relative(1.159657582, last.EventValue.Value, 1e-4);
        Near(0.4188335815, last.Result.ThrowIfFail().Curve.PositionAt(1).X, 2e-5);
    }

    [Spec(6)]
    public void Moving_and_turning_a_problem_moves_and_turns_its_answer(Seed seed)
    {
        var random = seed.Random();
        Vec3 first = random.NextVector().Normalized(), second = first.Perpendiculars().First, shift = 1e3 * random.NextVector();
        Vec3 Turned(Vec3 v) => v.X * first + v.Y * second + v.Z * first.Cross(second);
        var (force, isRod) = (new Vec3(1, 2, 1) + 0.5 * random.NextVector(), random.Next(2) == 0);
        foreach (var part in Enum.GetValues<Part>())
        {
            var plain = Solved(Held(part, isRod, force, v => v), Cases.Straight());
            var moved = Solved(Held(part, isRod, force, Turned), Sketch.Through([shift, shift + first]));
            Near(Turned(plain.Probes()[0].Displacement), moved.Probes()[0].Displacement, 2e-5);
            Relative(plain.Energy().Elastic + plain.Energy().Springs, moved.Energy().Elastic + moved.Energy().Springs, 1e-5);
            Near(Turned(plain.Reactions[^1].Moment), moved.Reactions[^1].Moment, 1e-3);
        }
    }

    [Theory]
    [InlineData("[ends]\nstart = { position = [0, 0, 0], tangent = [1, 0, 0], hinge = [0, 1, 0] }", "no tangent")]
    [InlineData("[ends]\nstart = { position = [0, 0, 0], hinge = [1, 1, 0] }", "right angles")]
    [InlineData("[[pin]]\nat = 0.5\nslides = true\nslide = [1, 0, 0]", "both an eyelet and a roller")]
    [InlineData("[[spring]]\nat = 1\nstiffness = -1", "positive")]
    [InlineData("[[spring]]\nat = 1", "no stiffness")]
    [InlineData("[[probe]]\nname = 'a'\nat = 0\n[[probe]]\nname = 'a'\nat = 1", "Two probes")]
    public void Bad_input_gets_its_cause_and_remedy(string keys, string words) => Failure(
        ProblemFile.Parse($"[curve]\npoints = [[0, 0, 0], [1, 0, 0]]\n{keys}").Bind(file => Solver.Solve(file.Problem, file.Sketch)),
            words);

    [Fact]
    public void A_resumed_flow_has_the_same_columns_of_its_probes()
    {
        using var run = new Run();
        string file = run.Write("a.toml", """
            parameters = { steps = 2 }
            curve = { points = [[0, 0, 0], [1, 0, 0]], elements = 8 }
            ends = { start = "clamped" }
            load = { force = [0, 1, 0], at = 1 }
            probe = { name = "tip", at = 1 }
            flow = { steps = "steps" }
            """);
        var summary = run.Json("flow", file, "--set", "steps=5");
        string whole = run.Result("history.csv");
        Assert.Equal((double)summary["probes"][0]["displacement"][1], run.Column("history.csv", "tip_dy")[^1]);
        AtLeast(1e-6, run.Column("history.csv", "tip_dy")[^1]);
        run.Json("flow", file);
        run.Json("flow", file, "--set", "steps=5", "--resume");
        Assert.Equal(whole, run.Result("history.csv"));
    }

    private static Problem Held(Part part, bool isRod, Vec3 force, Func<Vec3, Vec3> turned) => new()
    {
        Constraints = new()
        {
            Start = part == Part.Hinge ? Support.Pinned with { Hinge = turned(Vec3.UnitZ) } : Support.Clamped,
            Pins = part switch
            {
                Part.Roller => [new(0.4) { Slide = turned(new(1, 0.5, 0)) }],
                Part.Sleeve => [new(0.4) { Slides = true, Tangent = turned(Vec3.UnitX) }],
                _ => [],
            },
        },
        Energy = new()
        {
            Rod = isRod ? new(CrossSection.Of(1, 0.8)) : null,
            Loads = [Load.Point(turned(force), 1)],
            Springs = part == Part.Spring ? [new(0.7) { Stiffness = 9, Direction = turned(new(0, 1, 1)), Turning = 2 }] : [],
        },
        Probes = [new("tip", 1)],
    };
}

using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>What the solver tells of its way, and of what stood in it.</summary>
public class Iterations
{
    [Fact]
    public void A_strut_leaves_its_saddle_and_then_its_residual_falls_to_nothing()
    {
        var told = Told(Cases.Cantilever(Load.Point(-3 * Vec3.UnitX, 1)));
        int leaving = told.FindIndex(each => each.Phase == SolverPhase.LeavingSaddle);
        AtLeast(0, leaving);
        AtLeast(1e-3, told[leaving + 1].Residual);
        Assert.Equal(SolverPhase.Converged, told[^1].Phase);
        AtMost(1e-5, told[^1].Residual);
        Assert.All(told, each => Assert.Equal(0, each.Contacts));
    }

    [Fact]
    public void A_heavy_load_comes_in_stages_and_a_floor_is_pressed()
    {
        var hanging = Cases.Cantilever(Load.PerLength(-1e6 * Vec3.UnitZ));
        var floor = new Obstacle(new Plane(-0.5 * Vec3.UnitZ, Vec3.UnitZ));
        var told = Told(hanging with { Constraints = hanging.Constraints with { Obstacles = [floor] } });
        Assert.Contains(told, each => each.Phase == SolverPhase.Loading);
        AtLeast(1, told[^1].Contacts);
    }

    [Fact]
    public void The_tool_prints_a_line_for_each_when_asked_and_keeps_its_summary_clean()
    {
        using var run = new Run();
        string file = run.Example("cone");
        int steps = (int)run.Json("solve", file, "--verbose")["steps"];
        string[] lines = run.Messages.TrimEnd().Split('\n');
        Assert.Equal(steps, lines.Length);
        Assert.All(
            lines, line => Assert.Matches(@"^ *\d+ +elements \d+ +residual \S+ +step \S+ +shift \S+ +contacts [1-9]\d* +[a-z]+", line));
        Assert.Equal(0, run.Curves("solve", file, "--no-report"));
        Assert.Empty(run.Messages);
    }

    [Fact]
    public void A_failure_names_what_stood_in_the_way_and_where()
    {
        var problem = Cases.Cantilever(Load.Point(-Vec3.UnitZ, 1));
        var start = FirstSearch.Of(new(), new Sketched(problem, Cases.Straight())).ThrowIfFail().Structure.Members[0];
        static string Cause(Member last, Progress progress) =>
            FormattableString.Invariant(Obstruction.Of(Iterate.Start(last) with { Progress = progress }).Cause);
        Assert.Contains("through an obstacle", Cause(start, Progress.Barred), StringComparison.Ordinal);
        Assert.Contains("still moving", Cause(start, Progress.Going), StringComparison.Ordinal);
        Assert.Contains("no step lowers", Cause(start, Progress.Stalled), StringComparison.Ordinal);

        var shortened = start.Curve.WithPartition(start.Curve.Partition.ScaledTo(0.9));
        Assert.Contains("keeps a strain of 0.18", Cause(Member.Of(start.Model, shortened), Progress.Stalled), StringComparison.Ordinal);

        Obstacle[] walls = [new(new Plane(-Vec3.UnitZ, Vec3.UnitZ)), new(new Plane(0.75 * Vec3.UnitX, -Vec3.UnitX))];
        var walled = Model.Of(problem with { Constraints = problem.Constraints with { Obstacles = [.. walls] } }, start.Curve);
        Assert.Equal("at s = 1 the curve stays 0.25 within obstacle 2", Cause(Member.Of(walled, start.Curve), Progress.Stalled));
    }

    private static List<NewtonIteration> Told(Problem problem) =>
        [.. Solver.Iterate(problem, Cases.Straight()).Select(state => state.ThrowIfFail().Iteration.Case).OfType<NewtonIteration>()];
}

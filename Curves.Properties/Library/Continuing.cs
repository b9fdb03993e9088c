using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Solves from an earlier answer, and solves that are watched or cancelled.</summary>
public class Continuing
{
    [Theory]
    [InlineData("cone", "depth", 0.25)]
    [InlineData("spring", "pull", 10)]
    public void Continue_gives_the_cold_answer_in_no_more_steps_and_keeps_the_rest_shape(string example, string parameter, double value)
    {
        string text = File.ReadAllText(Path.Combine(Root, "examples", $"{example}.toml"));
        ProblemFile At(double at) => ProblemFile.Parse(text, new Dictionary<string, double> { [parameter] = at }).ThrowIfFail();
        ProblemFile before = At(value), after = At(1.02 * value);
        var cold = Solved(after.Problem, after.Sketch);
        var warm = Solver.Continue(after.Problem, after.Sketch, Solved(before.Problem, before.Sketch)).ThrowIfFail();
        Relative(cold.Energy().Elastic, warm.Energy().Elastic, 2e-6);
        AtMost(cold.Steps, warm.Steps);

        using var run = new Run();
        string file = run.Example(example);
        run.Json("solve", file, "--set", $"{parameter}={value}", "--no-report");
        var summary = run.Json("solve", file, "--set", $"{parameter}={1.02 * value}", "--from", run.PathOf("out"), "--no-report");
        Relative(cold.Energy().Elastic, (double)summary["energy"]["elastic"], 2e-6);
        Assert.Equal(warm.Curve.Elements, (int)summary["elements"]);
        Assert.NotEqual(cold.Curve.Elements, warm.Curve.Elements);
    }

    [Fact]
    public void A_saved_curve_finds_its_eyelet_again()
    {
        var threaded = new Problem
        {
            Constraints = new() { Start = Support.Pinned, End = Support.Pinned, Pins = [new(0.5, new(0.3, 0, 0.3)) { Slides = true }] },
        };
        var sketch = Sketch.Through([Vec3.Zero, new(0.5, 0, 0.3), Vec3.UnitX]) with { Length = 1.3 };
        var rest = Solved(threaded, sketch);
        var first = Solver.IterateFrom(threaded, sketch, rest.Curve).First().ThrowIfFail();
        Near(rest.Reactions[1].Fraction, first.Problem.Constraints.Pins[0].Fraction, 1e-9);
    }

    [Fact]
    public void What_cannot_be_continued_is_refused()
    {
        var loop = Solved(Cases.Cone(0.25), Cases.ConeSketch(0.25));
        Failure(Solver.Continue(new(), Cases.Straight(), loop), "cannot be continued");

        using var run = new Run();
        Assert.Equal(2, run.Curves("solve", run.Example("cone"), "--from", run.PathOf("nowhere")));
        Assert.Contains("Give --from the folder", run.Messages, StringComparison.Ordinal);
    }

    [Fact]
    public void A_solve_reports_each_iterate_and_stops_when_it_is_cancelled()
    {
        using var source = new CancellationTokenSource();
        List<int> seen = [];
        var watcher = new Watcher(state =>
        {
            seen.Add(state.Step);
            if (state.Step == 3)
            {
                source.Cancel();
            }
        });
        var (problem, sketch) = (Cases.Cone(0.25), Cases.ConeSketch(0.25));
        Assert.Throws<OperationCanceledException>(() => Solver.Solve(problem, sketch, null, watcher, source.Token));
        Assert.Equal([0, 1, 2, 3], seen);
        Assert.Throws<OperationCanceledException>(() => Sweep.Follow([1], _ => new SweepCase(problem, sketch), source.Token).First());
        Assert.Equal(Solved(problem, sketch), Solver.Solve(problem, sketch, null, null, default).ThrowIfFail());
    }

    private sealed class Watcher(Action<SolverState> report) : IProgress<SolverState>
    {
        public void Report(SolverState value) => report(value);
    }
}

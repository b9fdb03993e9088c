namespace Curves.Benchmarks;

/// <summary>What the audit of a result costs beside the solve that found it.</summary>
internal static class Auditing
{
    public static IEnumerable<Row> Measure()
    {
        var bend = new Problem
        {
            Constraints = new() { Start = Support.Clamped },
            Energy = new() { Rod = new(CrossSection.Of(1, 1)) { Rest = RestShape.Sketch }, Loads = [Load.Point(7.2 * Vec3.UnitZ, 1)] },
        };
        (string Name, Problem Problem, Sketch Sketch)[] named =
        [
            ("cone", Cases.Cone(0.25), Cases.ConeSketch(0.25)),
            ("45° bend", bend, Sketch.Open(t => new(Math.Sin(t), 1 - Math.Cos(t), 0), 0, Math.PI / 4)),
            ("trefoil", TubeCases.Tube(0.01), TubeCases.Trefoil()),
        ];
        foreach (var (name, problem, sketch) in named)
        {
            yield return Share($"the audit's share of a solve: {name}", [new(problem, sketch, name)], rounds: name == "trefoil" ? 20 : 400);
        }

        yield return Share("the same over 100 random problems", [.. Enumerable.Range(0, 100).Select(RandomProblems.Make)], rounds: 2);
        yield return Share("the same over 100 random rods", [.. Enumerable.Range(0, 100).Select(RandomRods.Make)], rounds: 3);
    }

    private static Row Share(string what, List<Trial> trials, int rounds)
    {
        var rests = trials.Select(trial => FirstSearch.Of(new(), new Sketched(trial.Problem, trial.Sketch)).ThrowIfFail())
            .Select(search => Driver.Unfold(search).Last()).OfType<Outcome.AtRest>().ToList();
        double[] seconds = Timing.Interleaved(
            rounds,
            () =>
                Timing.Seconds(() => rests.ForEach(rest => Answers.Audited(rest.Answers[0], rest.Search.Goal.Starts[0], rest.Search.Goal))),
            () => Timing.Seconds(() => trials.ForEach(trial => Solver.Solve(trial.Problem, trial.Sketch))));
        return new(what, $"{seconds[0] / seconds[1]:P1} of {1e3 * seconds[1]:G3} ms", "at most 10%", seconds[0] <= 0.1 * seconds[1]);
    }
}

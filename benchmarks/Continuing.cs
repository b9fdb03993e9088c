namespace Curves.Benchmarks;

/// <summary>A solve from the last answer against one from the sketch, after a parameter has changed by a hundredth.</summary>
internal static class Continuing
{
    public static IEnumerable<Row> Measure() =>
    [
        Of("cone", Example("cone"), "depth", 0.25),
        Of("spring", Example("spring"), "pull", 10),
        Of("mesh-lath", Example("mesh-lath").Replace("0.45, 0.6]]", "'end', 0.6]]") + "[parameters]\nend = 0", "end", 0.45),
    ];

    private static string Example(string name) => File.ReadAllText(Path.Combine(Programs.Root, "examples", $"{name}.toml"));

    private static Row Of(string example, string text, string parameter, double value)
    {
        ProblemFile At(double at) => ProblemFile.Parse(text, new Dictionary<string, double> { [parameter] = at }).ThrowIfFail();
        ProblemFile before = At(value), after = At(1.01 * value);

        // A program keeps its mesh, whose smooth field is made as it is needed.
        var problem = after.Problem with { Constraints = after.Problem.Constraints with { Surface = before.Problem.Constraints.Surface } };
        var earlier = Solver.Solve(before.Problem, before.Sketch, before.SolveOptions).ThrowIfFail();
        Equilibrium cold = earlier, warm = earlier;
        double[] seconds = Timing.Interleaved(
            100,
            () => Timing.Seconds(() => cold = Solver.Solve(problem, after.Sketch, after.SolveOptions).ThrowIfFail()),
            () => Timing.Seconds(() => warm = Solver.Continue(problem, after.Sketch, earlier, after.SolveOptions).ThrowIfFail()));
        double apart = Math.Abs(warm.Energy().Elastic / cold.Energy().Elastic - 1), ratio = seconds[1] / seconds[0];
        return new(
            $"`Continue` on the example `{example}`",
            $"{ratio:F2} of a cold solve ({1e3 * seconds[1]:G2} against {1e3 * seconds[0]:G2} ms, {warm.Steps} against {cold.Steps} "
            + $"iterations); energies {apart:G1} apart",
            "at most 0.5",
            ratio <= 0.5 && apart <= 2 * after.SolveOptions.For(problem).Tolerance);
    }
}

namespace Curves.Benchmarks;

/// <summary>Seeded random problems: how many converge, whether an independent check agrees, and how good the error estimate is.</summary>
internal static class Reliability
{
    private const int Problems = 500;

    public static IEnumerable<Row> Measure()
    {
        int first = int.TryParse(Environment.GetEnvironmentVariable("CURVES_FIRST_SEED"), out int seed) ? seed : 0;
        var results = ParallelEnumerable.Range(first, Problems).Select(Judge).OfType<(bool Denied, double? Ratio)>().ToList();
        double[] ratios = [.. results.Select(result => result.Ratio).OfType<double>()];
        int denied = results.Count(result => result.Denied), flattering = ratios.Count(ratio => ratio > 10);
        yield return new($"random problems that converge, seeds {first} to {first + Problems - 1}", $"{results.Count} of {Problems}", "99%", results.Count >= 0.99 * Problems);
        yield return new("of those, denied by an independent check of the residuals", $"{denied}", "none", denied == 0);
        yield return new(
            "true error over 10× the estimate",
            $"{flattering} of {ratios.Length}; above it at all in {ratios.Count(ratio => ratio > 1)}, at worst {ratios.Max():G2}×",
            "none",
            flattering == 0 && ratios.Length == results.Count);
    }

    /// <summary>
    /// The true error is the distance to the same equilibrium on eight times the elements, with each element divided so that the grading
    /// at contacts is kept. It takes fewer, but at least twice as many, where the limit is reached or rounding would exceed the estimate.
    /// </summary>
    private static (bool Denied, double? Ratio)? Judge(int seed)
    {
        var (problem, sketch, label) = RandomProblems.Make(seed);
        var solved = Solver.Solve(problem, sketch);
        if (solved.IsFail)
        {
            Console.Error.WriteLine($"seed {seed} ({label}): {((LanguageExt.Common.Error)solved).Message}");
            return null;
        }

        var result = (Equilibrium)solved;
        var iterate = Iterate.Start(Model.AtRest(result.Problem, result.Curve), result.Curve);
        double scale = Level.Of(result.Problem, iterate).Scale;
        double? finest = null;
        bool CanHalve() => 2 * iterate.Curve.Elements <= Limits.SolverElements && 16 * Level.Of(result.Problem, iterate).Rounding < result.ErrorEstimate * scale;
        for (int halving = 0; halving < 3 && (halving == 0 || CanHalve()); halving++)
        {
            var curve = Fitting.OnNodalConstraints(result.Problem.Constraints, iterate.Curve.Refined())!;
            var start = Iterate.Start(Model.AtRest(result.Problem, curve), curve, halving == 0 ? null : iterate.Estimate.Transferred(iterate.Curve, curve));
            iterate = NewtonMethod.Minimise(start, leaveSaddles: true).Last();
            finest = iterate.Progress == Progress.Converged ? iterate.Model.Energy(iterate.Curve) + Level.Of(result.Problem, iterate).Unsettled : finest;
        }

        var (objection, ratio) = (IndependentCheck.Objection(result), (result.Energy().Total - finest) / scale / result.ErrorEstimate is { } signed ? Math.Abs(signed) : (double?)null);
        if (objection is not null || !(ratio <= 10))
        {
            Console.Error.WriteLine($"seed {seed} ({label}): {objection ?? $"the error is {ratio:G2} times its estimate of {result.ErrorEstimate:G2}"}");
        }

        return (objection is not null, ratio);
    }
}

namespace Curves.Benchmarks;

/// <summary>What stretch adds to a Newton iteration.</summary>
internal static class StretchCost
{
    public static IEnumerable<Row> Measure() => [Of("wire", null), Of("rod", new(CrossSection.Of(1, 2, 0.8)) { Director = new(0, 1, 1) })];

    private static Row Of(string kind, Rod rod)
    {
        Func<double> Iteration(Profile axial)
        {
            var problem = Cases.Cantilever(Load.PerLength(new(0, -8, 0)));
            problem = problem with { Energy = problem.Energy with { Rod = rod, Axial = axial } };
            var rest = Solver.Solve(problem, Cases.Straight() with { Elements = 256 }).ThrowIfFail();
            var start = Iterate.Start(Member.Of(Model.OfSolve(rest.Problem, rest.Curve, default), rest.Curve));
            return Timing.Least(200, () => Timing.Seconds(() => NewtonStep.Descend(start, leaveSaddles: false)));
        }

        double[] seconds = Timing.Interleaved(8, Iteration(null), Iteration(1e3));
        double ratio = seconds[1] / seconds[0];
        return new($"a Newton iteration of a {kind} that stretches, against one that does not", $"{ratio:F2}×", "1.5×", ratio <= 1.5);
    }
}

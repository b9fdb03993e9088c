namespace Curves.Properties;

/// <summary>What became of a random problem.</summary>
/// <param name="Failure">Why it did not converge, or null.</param>
/// <param name="Objection">Why its answer is wrong, or null.</param>
/// <param name="Ratio">The true error of the elastic energy over its estimate, where a finer solve tells it.</param>
/// <param name="Result">The answer.</param>
internal sealed record Verdict(string Failure, string Objection, double? Ratio, Equilibrium Result)
{
    /// <summary>
    /// The true error is the distance to the same equilibrium solved a hundred times finer. Wrong is ten times the tolerance.
    /// </summary>
    public static Verdict Of(Trial trial)
    {
        var solved = Solver.Solve(trial.Problem, trial.Sketch);
        if (solved.IsFail)
        {
            return new(((LanguageExt.Common.Error)solved).Message, null, null, null);
        }

        var result = (Equilibrium)solved;
        double? error = Finer(trial, result) is { } finer ? finer.Relative(Math.Abs(Stored(result) - finer.Structure.Stored)) : null;
        string objection = trial.Objection(result) ?? (error > 1e-5 ? $"the error is {error:G2}, not {result.ErrorEstimate:G2}" : null);
        return IsUncertain(result)
            ? new(null, trial.Flaw(result), null, result)
            : new(null, objection, error / Math.Max(result.ErrorEstimate, 1e-8), result);
    }

    /// <summary>An answer that says that rounding decides its energy need only be an equilibrium.</summary>
    public static bool IsUncertain(Equilibrium result) =>
        result.Warnings.Any(warning => warning.Contains("uncertain", StringComparison.Ordinal));

    private static double Stored(Equilibrium result) => result.Energy().Elastic + result.Energy().Springs;

    private static Level Finer(Trial trial, Equilibrium result)
    {
        var search = (Search)FirstSearch.Of(new(), new Sketched(trial.Problem, trial.Sketch));
        var (state, goal) = (result.Centred?.State ?? result, search.Goal with { Tolerances = new(1e-8) });
        var model = Model.OfSolve(state.Problem, state.Curve, goal.Starts[0].Origin) with
        {
            Tolerances = goal.Tolerances,
            IsGauged = SlidingGauge.Applies(state.Problem, state.Curve),
        };

        // The forces are not known at first, and a long step without them could end at another minimum.
        var outcome = Driver.Unfold(new(goal, Iterate.Start(Member.Of(model, state.Curve)) with { Radius = 1e-3 })).Last();
        return outcome is Outcome.AtRest { Result.Errors.Energy: < 1e-6 } rest ? rest.Result.Level : null;
    }
}

using LanguageExt;

namespace Curves.Numerics;

/// <summary>
/// Finds where a curve comes to rest, with an error estimate and a check of stability. There is no step size or penalty to pick.
/// </summary>
public static class Solver
{
    /// <summary>The equilibrium that a sketch relaxes to. It fails, with the cause, rather than miss its tolerance silently.</summary>
    public static Fin<Equilibrium> Solve(Problem problem, Sketch sketch, SolveOptions? options = null) =>
        Solve(problem, sketch, options ?? new(), null);

    /// <summary>
    /// The iterates of <see cref="Solve(Problem, Sketch, SolveOptions?)"/> as a lazy sequence, from the fitted sketch on. The last item is
    /// a state with its <see cref="SolverState.Equilibrium"/>, or the failure.
    /// </summary>
    public static IEnumerable<Fin<SolverState>> Iterate(Problem problem, Sketch sketch, SolveOptions? options = null)
    {
        var first = FirstSearch.Of(options ?? new(), new Sketched(problem, sketch));
        yield return first.Map(StateOf);
        foreach (var outcome in first.IsSucc ? Driver.Unfold((Search)first) : [])
        {
            switch (outcome)
            {
                case Outcome.Stepped { Search.StepsOffEdge: 0 } stepped:
                    yield return StateOf(stepped.Search) with { Iteration = Answers.IterationOf(stepped.Search) };
                    break;
                case Outcome.AtRest rest:
                    yield return Answers.StateOf(rest.Answers[0]) with { Equilibrium = rest.Answers[0] };
                    break;
            }

            if (ErrorOf(outcome) is { } error)
            {
                yield return error;
            }
        }
    }

    /// <summary>With a guide, the sketch gives only the length and the held points, and the guide the shape to start from.</summary>
    internal static Fin<Equilibrium> Solve(Problem problem, Sketch sketch, SolveOptions options, Equilibrium? guide) =>
        Solve(options, new Sketched(problem, sketch, guide)).Map(answers => answers[0]);

    /// <summary>The equilibrium of each member of a structure.</summary>
    internal static Fin<Equilibrium[]> Solve(SolveOptions options, params Sketched[] members) =>
        FirstSearch.Of(options, members).Bind<Equilibrium[]>(search =>
        {
            var last = Driver.Unfold(search).Last();
            return ErrorOf(last) is { } error ? error : ((Outcome.AtRest)last).Answers;
        });

    private static CurveError? ErrorOf(Outcome outcome) => (outcome as Outcome.Failed)?.Error ?? (outcome as Outcome.AtRest)?.Shortfall;

    private static SolverState StateOf(Search search) =>
        Answers.StateOf(search.Goal.Starts[0], search.Structure.Members[0]) with { Step = search.Steps };
}

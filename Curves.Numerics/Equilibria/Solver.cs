using System.Diagnostics.CodeAnalysis;
using LanguageExt;

namespace Curves.Numerics;

/// <summary>
/// Finds where a curve comes to rest, with an error estimate and a check of stability. There is no step size or penalty to pick.
/// </summary>
public static class Solver
{
    /// <summary>The equilibrium that a sketch relaxes to. It fails, with the cause, rather than miss its tolerance silently.</summary>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overload has no optional parameter, so no call is ambiguous.")]
    public static Fin<Equilibrium> Solve(Problem problem, Sketch sketch, SolveOptions? options = null) =>
        Solve(options ?? new(), new Sketched(problem, sketch)).Map(answers => answers[0]);

    /// <summary>The same, reporting each iterate, and looking at the token before each.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Fin<Equilibrium> Solve(
        Problem problem, Sketch sketch, SolveOptions? options, IProgress<SolverState>? progress, CancellationToken cancellationToken) =>
        Last(Iterate(problem, sketch, options), progress, cancellationToken);

    /// <summary>
    /// Solves a changed problem from the equilibrium of an earlier one, on its mesh, and so stays on its branch. The sketch gives the
    /// length, the held points and the rest shape, as in a solve.
    /// </summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Fin<Equilibrium> Continue(
        Problem problem, Sketch sketch, Equilibrium from, SolveOptions? options = null, IProgress<SolverState>? progress = null,
        CancellationToken cancellationToken = default) =>
        Last(Iterate(new(problem, sketch, from), options ?? new()), progress, cancellationToken);

    /// <summary>
    /// The iterates of <see cref="Solve(Problem, Sketch, SolveOptions?)"/> as a lazy sequence, from the fitted sketch on. The last item is
    /// a state with its <see cref="SolverState.Equilibrium"/>, or the failure.
    /// </summary>
    public static IEnumerable<Fin<SolverState>> Iterate(Problem problem, Sketch sketch, SolveOptions? options = null) =>
        Iterate(new(problem, sketch), options ?? new());

    /// <summary>The iterates of <see cref="Continue"/>. It needs only the earlier curve, which may come from a file.</summary>
    public static IEnumerable<Fin<SolverState>> IterateFrom(
        Problem problem, Sketch sketch, HermiteCurve from, SolveOptions? options = null) =>
        Iterate(new(problem, sketch, new SolverState(new(), from)), options ?? new());

    /// <summary>The equilibrium of each member of a structure.</summary>
    internal static Fin<Equilibrium[]> Solve(SolveOptions options, params Sketched[] members) =>
        FirstSearch.Of(options, members).Bind<Equilibrium[]>(search =>
        {
            var last = Driver.Unfold(search).Last();
            return last.Fault is { } error ? error : ((Outcome.AtRest)last).Answers;
        });

    private static IEnumerable<Fin<SolverState>> Iterate(Sketched member, SolveOptions options) => Iterate(new Request(options, member));

    internal static IEnumerable<Fin<SolverState>> Iterate(Fin<Request> request)
    {
        var first = request.Bind(FirstSearch.Of);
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

            if (outcome.Fault is { } error)
            {
                yield return error;
            }
        }
    }

    internal static Fin<Equilibrium> Last(IEnumerable<Fin<SolverState>> iterates, IProgress<SolverState>? progress, CancellationToken token)
    {
        Fin<SolverState> last = default;
        token.ThrowIfCancellationRequested();
        foreach (var iterate in iterates)
        {
            last = iterate;
            iterate.IfSucc(state => progress?.Report(state));
            token.ThrowIfCancellationRequested();
        }

        return last.Map(state => (Equilibrium)state.Equilibrium);
    }

    private static SolverState StateOf(Search search) =>
        search.Goal.Lead(
            [.. search.Goal.Starts.Select((start, m) => Answers.StateOf(start, search.Structure.Members[m]) with { Step = search.Steps })]);
}

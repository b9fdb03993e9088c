using LanguageExt;
using LanguageExt.Common;

namespace Curves.Numerics;

/// <summary>Finds where a curve comes to rest, with an error estimate and a check of stability. There is no step size or penalty to pick.</summary>
public static class Solver
{
    /// <summary>The equilibrium that a sketch relaxes to. It fails, with the cause, rather than miss its tolerance silently.</summary>
    public static Fin<Equilibrium> Solve(Problem problem, Sketch sketch, SolveOptions? options = null) => ResultOf(Iterate(problem, sketch, options));

    /// <summary>
    /// The iterates of <see cref="Solve"/> as a lazy sequence, from the fitted sketch on. The last item is a state with its
    /// <see cref="SolverState.Equilibrium"/>, or the failure.
    /// </summary>
    public static IEnumerable<Fin<SolverState>> Iterate(Problem problem, Sketch sketch, SolveOptions? options = null) => Iterate(problem, sketch, options ?? new(), null);

    /// <summary>With a guide, the sketch gives only the length and the held points, and the guide the shape to start from.</summary>
    internal static IEnumerable<Fin<SolverState>> Iterate(Problem problem, Sketch sketch, SolveOptions options, HermiteCurve? guide)
    {
        var start = CurveError.Gather([.. problem.Check(sketch), .. options.Check(), .. Feasibility.OfSolverMesh(sketch.Elements)]) is { } faults
            ? faults
            : Start.Of(WithGamma(problem), sketch, guide).Bind(Feasibility.OfEquilibrium);
        foreach (var state in start.IsFail ? [(Error)start] : new Refinement((Start)start, options, sketch.Elements).Run())
        {
            yield return state;
        }
    }

    internal static Fin<Equilibrium> ResultOf(IEnumerable<Fin<SolverState>> iterates) => iterates.Last().Map(state => (Equilibrium)state.Equilibrium);

    private static Problem WithGamma(Problem problem) =>
        problem.Energy.Kind == EnergyKind.Geodesic ? problem with { Energy = problem.Energy with { Gamma = problem.Energy.EffectiveGamma } } : problem;
}

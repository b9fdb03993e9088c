using LanguageExt;

namespace Curves.Numerics;

/// <summary>Solves a family of problems along a parameter. A value that fails is a point like any other, and the sweep goes on.</summary>
public static class Sweep
{
    /// <summary>
    /// Follows a branch: each solve starts from its neighbour's result, with smaller steps in between where needed, and a change of
    /// stability or a snap is located by bisection. The sequence is lazy.
    /// </summary>
    /// <param name="values">The parameter's values, in the order to visit them.</param>
    /// <param name="caseAt">The problem at a value. It is asked for values in between too, and may refuse them.</param>
    public static IEnumerable<SweepPoint> Follow(IEnumerable<double> values, Func<double, Fin<SweepCase>> caseAt)
    {
        BranchPoint? last = null;
        foreach (double value in values)
        {
            var (reached, kind, where) = last is null ? default : Continuation.Follow(caseAt, last, value);
            var result = caseAt(value).Bind(
                at => reached is not null && SolveFrom(at, reached.Equilibrium) is { IsSucc: true } warm ? warm : SolveFrom(at, null));
            last = result.IsSucc ? new(value, (Equilibrium)result) : last;
            yield return result.IsSucc ? new(value, result) { Event = kind, EventValue = where } : new(value, result);
        }
    }

    /// <summary>Solves each value from its own sketch, as for a seed, on all cores. The points come in the order of the values.</summary>
    public static IEnumerable<SweepPoint> Independent(IEnumerable<double> values, Func<double, Fin<SweepCase>> caseAt) =>
        System.Collections.Concurrent.Partitioner.Create(values, System.Collections.Concurrent.EnumerablePartitionerOptions.NoBuffering)
            .AsParallel().AsOrdered().WithMergeOptions(ParallelMergeOptions.NotBuffered)
            .Select(value => new SweepPoint(value, caseAt(value).Bind(at => SolveFrom(at, null))));

    /// <summary>
    /// The same as <see cref="Follow(IEnumerable{double}, Func{double, Fin{SweepCase}})"/>, looking at the token before each solve.
    /// </summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static IEnumerable<SweepPoint> Follow(
        IEnumerable<double> values, Func<double, Fin<SweepCase>> caseAt, CancellationToken cancellationToken) =>
        Follow(values, value =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            return caseAt(value);
        });

    internal static Fin<Equilibrium> SolveFrom(SweepCase at, Equilibrium? guide) =>
        Solver.Solve(at.Problem, at.Sketch, at.Options, guide);
}

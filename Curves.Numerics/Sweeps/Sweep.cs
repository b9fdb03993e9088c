using LanguageExt;

namespace Curves.Numerics;

/// <summary>Solves a family of problems along a parameter. A value that fails is a point like any other, and the sweep goes on.</summary>
public static class Sweep
{
    /// <summary>
    /// Goes where a slowly loaded part would: along its branch, with smaller steps in between where needed, and by a snap where that
    /// ends. The sequence is lazy.
    /// </summary>
    /// <param name="values">The parameter's values, in the order to visit them.</param>
    /// <param name="caseAt">The problem at a value. It is asked for values in between too, and may refuse them.</param>
    public static IEnumerable<SweepPoint> Follow(IEnumerable<double> values, Func<double, Fin<SweepCase>> caseAt) =>
        SlowLoading.Through([new(values, Requests(caseAt))]).Select(PointOf);

    /// <summary>The same in several legs, each from where the one before ended.</summary>
    public static IEnumerable<SweepPoint> InLegs(IEnumerable<SweepLeg<SweepCase>> legs) =>
        SlowLoading.Through(legs.Select(leg => new Leg(leg.Values, Requests(leg.CaseAt)))).Select(PointOf);

    /// <summary>
    /// Traces a branch by arclength, stable or not, through its limit points: from the first value until the parameter first passes the
    /// last. There is a point wherever it passes a value, and one at each event. If the branch is lost, a last failure says why.
    /// </summary>
    /// <param name="values">The values, in rising or in falling order.</param>
    /// <param name="caseAt">The problem at any value, also beyond the first.</param>
    /// <param name="branch">The change of stability, from 1, at which to leave along the branch that splits off; zero for none.</param>
    /// <exception cref="ArgumentException">There is no value, or the branch is negative.</exception>
    public static IEnumerable<SweepPoint> Trace(IEnumerable<double> values, Func<double, Fin<SweepCase>> caseAt, int branch = 0) =>
        Traced(values, Requests(caseAt), branch).Select(PointOf);

    /// <summary>Solves each value from its own sketch, as for a seed, on all cores. The points come in the order of the values.</summary>
    public static IEnumerable<SweepPoint> Independent(IEnumerable<double> values, Func<double, Fin<SweepCase>> caseAt) =>
        Independent(values, Requests(caseAt));

    internal static IEnumerable<SweepPoint> Independent(IEnumerable<double> values, Func<double, Fin<Request>> requestAt) =>
        System.Collections.Concurrent.Partitioner.Create(values, System.Collections.Concurrent.EnumerablePartitionerOptions.NoBuffering)
            .AsParallel().AsOrdered().WithMergeOptions(ParallelMergeOptions.NotBuffered)
            .Select(value => PointOf(Waypoint.Solved(value, requestAt(value))));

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

    internal static IEnumerable<Waypoint> Traced(IEnumerable<double> values, Func<double, Fin<Request>> requestAt, int branch)
    {
        double[] all = [.. values];
        ArgumentOutOfRangeException.ThrowIfZero(all.Length, nameof(values));
        ArgumentOutOfRangeException.ThrowIfNegative(branch);
        return BranchTrace.Along(all, requestAt, branch);
    }

    /// <summary>Most parameters leave the sketch alone, so its tracing is kept from value to value.</summary>
    private static Func<double, Fin<Request>> Requests(Func<double, Fin<SweepCase>> caseAt)
    {
        var memo = new Memo();
        return value => caseAt(value).Map(at => new Request(at.Options, new Sketched(at.Problem, at.Sketch with { Memo = memo })));
    }

    internal static SweepPoint PointOf(Waypoint point) =>
        new(point.Value, point.Result.Map(answers => answers[0])) { Events = point.Events, Way = point.Way };
}

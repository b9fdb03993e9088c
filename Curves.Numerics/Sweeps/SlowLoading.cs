using LanguageExt;

namespace Curves.Numerics;

/// <summary>The values of one parameter, which may come lazily, and the problem at each.</summary>
internal sealed record Leg(IEnumerable<double> Values, Func<double, Fin<Request>> CaseAt);

/// <summary>Takes a structure through the values of a parameter as a slowly loaded part would go: along its branch, and by snaps.</summary>
internal sealed class SlowLoading
{
    /// <summary>How far beyond an event the curve is let go: this share of its value, but at most the second of the range.</summary>
    private const double Past = 2e-3, FarthestPast = 0.05;

    /// <summary>The events between two values after which the branch is left to descent.</summary>
    private const int MostEvents = 50;

    private readonly PathFollower follower;
    private readonly Descent descent;
    private readonly Journey journey;
    private readonly double range, target;
    private BranchPoint point;
    private int modes;
    private double extent;
    private Station? station;

    private SlowLoading(Family family, Reached last, double range, double target)
    {
        (follower, descent, journey) = (new(family, range), new(family, range), new(last.Answers.Length));
        (point, modes, extent, this.range, this.target) = (last.Point, last.Modes, last.Extent, range, target);
        station = last.Station;
    }

    /// <summary>A point for each value, but for the first of each leg after the first.</summary>
    public static IEnumerable<Waypoint> Through(IEnumerable<Leg> legs)
    {
        Reached? last = null;
        foreach (var (index, leg) in legs.Index())
        {
            // A list shows its range at once. That of a lazy sequence grows with it.
            var (least, most) = leg.Values is IReadOnlyCollection<double> { Count: > 0 } all
                ? (all.Min(), all.Max())
                : (double.NaN, double.NaN);
            Family? family = null;
            foreach (var (i, value) in leg.Values.Index())
            {
                (least, most) = (double.MinNumber(least, value), double.MaxNumber(most, value));
                family ??= last is null ? null : new(leg.CaseAt, last.Answers);
                if (index > 0 && i == 0)
                {
                    last = last is null
                        ? null
                        : last with { Point = last.Point.Next(value, last.Point.Goal, last.Point.Structure), Extent = 0 };
                    continue;
                }

                var (point, next) = last is null
                    ? Afresh(Waypoint.Solved(value, leg.CaseAt(value)))
                    : Next(family!, leg, last, most - least, value);
                family = next is { IsAfresh: true } ? null : family;
                last = next ?? last;
                yield return point;
            }
        }
    }

    private static (Waypoint, Reached?) Afresh(Waypoint solved) => solved.Point?.Examined() is { } point
        ? (solved, new((Equilibrium[])solved.Result, point, point.Unstable ?? 0, 0, IsAfresh: true))
        : (solved, null);

    private static (Waypoint, Reached?) Next(Family family, Leg leg, Reached last, double range, double value)
    {
        var goal = family.GoalAt(value).Case as Goal;
        if (goal is not null && IsAnotherPart(last.Point.Goal, goal))
        {
            return Afresh(Waypoint.Solved(value, leg.CaseAt(value)));
        }

        var loading = new SlowLoading(family, last, range > 0 ? range : 1, value);
        var lost = goal is null || family.Nudged(last.Point, value) is null && value != last.Point.Value && goal.Elements is not null
            ? null
            : loading.Advance();
        var there = goal is not null && loading.point.Value == value ? Waypoint.At(loading.point, loading.journey.Passages) : null;
        if (there?.Point is { } reached)
        {
            return (loading.journey.To(there), new(
                (Equilibrium[])there.Result, reached, loading.modes, loading.extent, IsAfresh: false, loading.station));
        }

        // The branch does not lead here. The last result is still the best start, and the sketch the next.
        var request = leg.CaseAt(value);
        var solved =
            Waypoint.Solved(value, request.Map(asked => asked.Members.Length == last.Answers.Length ? asked.From(last.Answers) : asked));
        solved = solved.Point is null ? Waypoint.Solved(value, request) : solved;
        string words = FormattableString.Invariant($"The branch was lost at {loading.point.Value:G7}");
        solved = lost is null or { Kind: ErrorKind.BadInput } ? solved
            : solved.Saying(solved.Point is null ? $"{words}." : $"{words}, so this value was solved afresh. {lost.Cause}");
        return Afresh(loading.journey.To(solved));
    }

    /// <summary>A rest shape that gains half a turn or more is another part, such as a spring with one more coil.</summary>
    private static bool IsAnotherPart(Goal before, Goal after) => before.Starts.Zip(after.Starts).Any(pair =>
        Sections.IsFormed(pair.Item2.Problem.Energy) && Math.Abs(pair.Item1.Sketch.Turning - pair.Item2.Sketch.Turning) > Math.PI);

    /// <summary>Goes to the target; or says why it cannot.</summary>
    private CurveError? Advance()
    {
        for (int events = 0; events < MostEvents && point.Value != target && !point.MaySlide; events++)
        {
            if (Followed() is not { } end)
            {
                break;
            }

            if (Left(end) is { } error)
            {
                return error;
            }
        }

        foreach (var (next, snap) in descent.Steps(point, target))
        {
            if (next.IsFail)
            {
                return CurveError.ListOf((LanguageExt.Common.Error)next)[0];
            }

            if (snap is { } met)
            {
                journey.Add(met);
            }

            MoveTo((BranchPoint)next, Stability.Count(((BranchPoint)next).Level));
        }

        return null;
    }

    /// <summary>Follows the branch toward the target, up to where a part would leave it. Null if it meets no such point.</summary>
    private CriticalPoint? Followed()
    {
        double sense = Math.Sign(target - point.Value);
        foreach (var stride in follower.Strides(point, new(sense, []), extent, modes, target, station))
        {
            bool isStable = point.Goal.Stable;
            var critical = isStable && !stride.Turns && stride.Modes.After <= stride.Modes.Before
                ? []
                : new CriticalPoints(follower, stride).All();
            int known = stride.Modes.After;
            foreach (var met in critical)
            {
                if (sense * (met.Event.Value - target) > 0)
                {
                    // It lies just beyond the target, and will be met again from there.
                    known = stride.Modes.After > stride.Modes.Before ? met.Index : met.Index + 1;
                    break;
                }

                if (isStable || stride.Turns)
                {
                    return met;
                }

                journey.Add(met.Event);
            }

            if (stride.Turns)
            {
                return null;
            }

            (extent, station) = (stride.Scale.Extent, stride.To);
            MoveTo(stride.To.Point, known);
            if (point.MaySlide)
            {
                return null;
            }
        }

        return null;
    }

    /// <summary>Lets the curve go just beyond the end of its stable branch, and marks what it does.</summary>
    private CurveError? Left(CriticalPoint end)
    {
        double sense = Math.Sign(target - point.Value), value = end.Event.Value;
        double past = Math.Min(FarthestPast * range, Past * Math.Max(range, Math.Abs(value)))
            + Math.Max(0, sense * (end.Point.Value - value));
        MoveTo(end.Point, modes);
        var beyond = descent.Beyond(end.Point, value + sense * past);

        // So near the bifurcation, what there is to gain may be too little for descent to see.
        while (point.Goal.Stable && past < sense * (target - value) && beyond.Exists(each => Stability.Count(each.Level) > modes))
        {
            past = Math.Min(4 * past, sense * (target - value));
            beyond = descent.Beyond(end.Point, past == sense * (target - value) ? target : value + sense * past);
        }

        beyond = beyond.IsFail && sense * (target - value) < past ? descent.Beyond(end.Point, target) : beyond;
        if (beyond.Case is not BranchPoint rest)
        {
            journey.Add(new(BranchEvent.Snap, value));
            return CurveError.ListOf((LanguageExt.Common.Error)beyond)[0];
        }

        int after = Stability.Count(rest.Level);
        bool snaps = descent.Snaps(end.Point, rest);
        if (snaps || after <= modes || !Stability.MayBeBlocked(rest.Structure))
        {
            journey.Add(new(snaps ? BranchEvent.Snap : BranchEvent.StabilityChange, value));
        }

        MoveTo(rest, after);
        if (sense * (rest.Value - target) > 0 && descent.Beyond(rest, target).Case is BranchPoint back)
        {
            MoveTo(back, after);
        }

        return null;
    }

    private void MoveTo(BranchPoint next, int known)
    {
        journey.Add(point, next, known);
        extent = Math.Max(extent, Heading.Between(point, next).ShapeNorm);
        (point, modes) = (next, known);
    }

    /// <summary>Where a sweep stands after a value that it solved.</summary>
    /// <param name="Answers">The result there.</param>
    /// <param name="Point">The point to go on from.</param>
    /// <param name="Modes">Its unstable modes.</param>
    /// <param name="Extent">How far the shape has changed along the branch; zero at its start.</param>
    /// <param name="IsAfresh">Whether it was solved on its own, and so starts a branch.</param>
    /// <param name="Station">The last station on the way.</param>
    private sealed record Reached(
        Equilibrium[] Answers, BranchPoint Point, int Modes, double Extent, bool IsAfresh, Station? Station = null);
}

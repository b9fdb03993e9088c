using LanguageExt;

namespace Curves.Numerics;

/// <summary>Traces a branch by arclength, stable or not, from the first of some values until the parameter first passes the last.</summary>
internal sealed class BranchTrace
{
    /// <summary>The most steps, and the ranges by which the parameter may run off on the wrong side.</summary>
    private const int MostStrides = 2000, Away = 20;

    private readonly double[] values;
    private readonly double range, sense;
    private readonly Family family;
    private readonly PathFollower follower;
    private Journey journey;

    private BranchTrace(double[] values, Func<double, Fin<Request>> requestAt, Equilibrium[] first)
    {
        (this.values, range, sense) = (values, Math.Abs(values[^1] - values[0]), Math.Sign(values[^1] - values[0]));
        family = new(value => requestAt(value).Map(asked => asked with { Options = asked.Options with { Stable = false } }), first);
        (follower, journey) = (new(family, range), new(first.Length));
    }

    /// <summary>A point wherever it passes a value, and one at each event. If it is lost, the last is a failure that says why.</summary>
    /// <param name="values">The values, in rising or in falling order.</param>
    /// <param name="requestAt">The problem at a value.</param>
    /// <param name="branch">The change of stability, from 1, at which to leave along the branch that splits off; zero for none.</param>
    public static IEnumerable<Waypoint> Along(double[] values, Func<double, Fin<Request>> requestAt, int branch)
    {
        var first = Waypoint.Solved(values[0], requestAt(values[0]));
        yield return first;
        if (first.Point is { } point && values[^1] != values[0])
        {
            var trace = new BranchTrace(values, requestAt, (Equilibrium[])first.Result);
            foreach (var next in trace.From(
                point.Next(point.Value, point.Goal with { Stable = false }, point.Structure), new(trace.sense, []), 0, branch))
            {
                yield return next;
            }
        }
    }

    private static Waypoint Lost(double value, FormattableString why, FormattableString remedy) =>
        new(value, CurveError.NotConverged($"The branch was lost at {value:G7}: {why}.", remedy));

    /// <summary>
    /// The state at an event has no neighbour at the same value on a finer mesh, so the two that located it give its error.
    /// </summary>
    private static Waypoint AtEvent(CriticalPoint met, Vec3?[] passages)
    {
        var point = met.Point.Goal.Elements is null ? met.Finest : met.Point;
        var errors = met.Coarser is null
            ? Errors.Unknown with { Energy = point.Level.Indicated }
            : Errors.AfterHalving(met.Coarser.Level, met.Finest.Level);
        errors = point == met.Finest ? errors : Errors.Against(point.Level, met.Finest.Level, errors);
        var search = new Search(point.Goal, new(point.Structure)) { SelfPassages = passages };
        var rest = Answers.AtRest(search, new(point.Level, errors));

        // That a state is nearly critical is no news here.
        Equilibrium[] answers = [.. rest.Answers.Select((answer, m) => answer with { Warnings = point.Goal.Starts[m].Warnings })];
        answers[0] = point.Goal.Lead(answers);
        return answers.All(answer => answer.Balance <= point.Goal.Tolerances.Audit)
            ? new(met.Event.Value, answers)
            : new(met.Event.Value, rest.Fault!);
    }

    private IEnumerable<Waypoint> From(BranchPoint first, Heading onward, double extent, int branch)
    {
        var last = first;
        foreach (var stride in follower.Strides(first, onward, extent, Stability.Count(first.Level), null).Take(MostStrides))
        {
            // Between two events the parameter runs one way.
            var (length, value) = (0.0, last.Value);
            foreach (var met in Enumerable.Append<CriticalPoint?>(new CriticalPoints(follower, stride).All(), null))
            {
                var (nextLength, next) = met is null ? (stride.Length, stride.To.Value) : (met.Length, met.Point.Value);
                foreach (double passed in values.Where(each => (each - value) * (each - next) <= 0 && each != value).OrderBy(
                    each => Math.Abs(each - value)))
                {
                    yield return Given(AtValue(stride, (length, value), (nextLength, next), passed));
                    if (passed == values[^1])
                    {
                        if (branch > 0)
                        {
                            yield return Lost(passed, $"it has too few changes of stability", $"Count them in a trace without a branch.");
                        }

                        yield break;
                    }
                }

                (length, value) = (nextLength, next);
                if (met is null)
                {
                    continue;
                }

                journey.Add(met.Event);
                yield return Given(AtEvent(met, journey.Passages));
                if (met.Event.Kind == BranchEvent.StabilityChange && --branch == 0)
                {
                    foreach (var point in Switched(met, stride.Scale))
                    {
                        yield return point;
                    }

                    yield break;
                }
            }

            journey.Add(last, stride.To.Point, stride.Modes.After);
            last = stride.To.Point;
            if (sense * (values[0] - last.Value) > Away * range)
            {
                yield return Given(
                    Lost(last.Value, $"it runs off on the side where it began", $"Trace it in a wider range, or the other way."));
                yield break;
            }
        }

        yield return Given(WhyLost(last));
    }

    private Waypoint WhyLost(BranchPoint last)
    {
        const double Near = 1e-3;
        var beside = new[] { last.Value + Near * range, last.Value - Near * range }.Select(family.GoalAt).Where(goal => goal.IsFail);
        return beside.Select(goal => CurveError.ListOf((LanguageExt.Common.Error)goal)[0]).FirstOrDefault() is { } refusal
            ? new Waypoint(last.Value, refusal).Saying(FormattableString.Invariant($"The branch ends at {last.Value:G7}."))
            : Lost(
                last.Value,
                $"no step along it converges, or it goes on without end",
                $"It may close on itself, or turn sharply where a contact opens. Sweep it without a trace, which snaps there.");
    }

    private Waypoint Given(Waypoint point)
    {
        point = journey.To(point);
        journey = new(journey.Passages.Length);
        return point;
    }

    private Waypoint AtValue(Stride stride, (double Length, double Value) from, (double Length, double Value) to, double value)
    {
        // Far from a limit point, the chord's guess is near enough for Newton's method at the value itself.
        const double Precision = 1e-3, Near = 0.1;
        var scale = stride.Scale;
        Sample? Missing(double length) =>
            follower.Along(stride.From, length, scale) is { } point
                ? new(length, (value - point.Value) / (to.Value - from.Value), point)
                : null;
        var near = stride.Turns
            ? Roots.Of(Missing, from.Length, to.Length, Precision * stride.Length)?.Point
            : Missing(double.Lerp(from.Length, to.Length, (value - from.Value) / (to.Value - from.Value)))?.Point;
        var station = follower.StationAt(near, stride.From.Tangent, scale);
        var answer = PathFollower.CorrectedInPlace(station?.Predicted(value)) is { } there ? Waypoint.At(there, journey.Passages) : null;
        return answer is not null && (answer.Point is null || scale.Norm(Heading.Between(near!, answer.Point)) <= Near + stride.Length)
            ? answer
            : new(value, CurveError.NotConverged($"The value lies too near a limit point to be solved.", $"Read the event's own row."));
    }

    private IEnumerable<Waypoint> Switched(CriticalPoint met, PathScale scale) =>
        BranchSwitch.Beside(follower, met, scale, sense) is var (next, extent)
            ? From(next, new(Math.Sign(next.Value - met.Point.Value), []), extent, branch: 0)
            : [Lost(met.Point.Value, $"no other branch was found to split off there", $"Break the symmetry with a slight load.")];
}

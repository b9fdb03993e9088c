namespace Curves.Numerics;

/// <summary>What happens when a length runs out: an eyelet passes a joint or a loop's seam, or the solve ends.</summary>
internal static class Slippage
{
    /// <summary>A short span is closing if a step has left no more than this share of it.</summary>
    private const double Shrinking = 0.9;

    /// <summary>Each pass of the same station lowers the length of a short span by this factor, a few times.</summary>
    private const double Nearer = 0.1, MostPasses = 2;

    /// <summary>A length that has changed by this factor is taken to have no minimum.</summary>
    private const double Endless = 1e3;

    /// <summary>Past this factor, a search that fails for another reason is put down to the same.</summary>
    private const double Far = 10;

    /// <summary>Null if the last step brought no such event.</summary>
    public static Outcome? After(Search search) => search.StepsOnMesh == 0
        ? null
        : search.Structure.Members.Select((_, m) => After(search, m)).FirstOrDefault(outcome => outcome is not null);

    /// <summary>The failure of a search that got nowhere, if a length had gone far.</summary>
    public static CurveError? OfFarLength(Start start, Member member) => OfLength(start, member, Far);

    private static Outcome? After(Search search, int index)
    {
        var member = search.Structure.Members[index];
        if (member.Model.Lengths is not { } lengths)
        {
            return null;
        }

        if (OfLength(search.Goal.Starts[index], member, Endless) is { } endless)
        {
            return new Outcome.Failed(endless);
        }

        var (partition, before) = (member.Curve.Partition, search.LastPartitions[index]);
        double near = Tolerances.ShortSpan * partition.Length;
        foreach (var (pin, station) in lengths.Eyelets)
        {
            foreach (var (span, other) in new[] { (station - 1, station - 1), (station, station + 1) })
            {
                double left = lengths.LengthOf(span, partition);
                bool isClosing = left < near && left < Shrinking * lengths.LengthOf(span, before);
                if (isClosing && Meeting(search, index, pin, partition.Points[lengths.PointOf(other)] / partition.Length) is { } outcome)
                {
                    return outcome;
                }
            }
        }

        return null;
    }

    private static CurveError? OfLength(Start start, Member member, double factor)
    {
        double length = member.Curve.Length;
        var error = length > factor * start.Length
            ? CurveError.NotConverged(
                $"The free length has no minimum: it grows without end, and at {length:G3} the energy still falls.",
                $"Give it more tension, fix the length, or sketch the curve nearer to the length that you expect.")
            : length < start.Length / factor
            ? CurveError.NotConverged(
                $"The free length has no minimum: it shrinks without end, and at {length:G3} the energy still falls.",
                $"Hold both ends apart, give it less tension, or fix the length.")
            : null;
        return error is null ? null : error with { Setting = "curve.length" };
    }

    /// <summary>An eyelet nears the station at a fraction. Null if that is held elsewhere, so that their span can only grow taut.</summary>
    private static Outcome? Meeting(Search search, int index, int pin, double at)
    {
        var (start, member) = (search.Goal.Starts[index], search.Structure.Members[index]);
        var (stated, curve) = (start.At(member).Stated.Constraints, member.Curve);
        var eyelet = stated.Pins[pin].Position.GetValueOrDefault();
        var other = Holds.Of(stated).FirstOrDefault(held => curve.NodeNear(held.At) == curve.NodeNear(at));
        if (other is null && (curve.IsClosed || at is > 0 and < 1))
        {
            return Passed(search, index, pin, at);
        }

        string kind = other is { IsEyelet: true } ? "eyelet" : "held point";
        var error = other is null
            ? CurveError.NotConverged(
                $"The curve slides out of the eyelet at {eyelet}.",
                $"Hold or load the end that slips through, make the curve longer, or fix the pin.")
            : (other.Place(eyelet) - eyelet).Norm < ProblemChecks.NearestHolds * curve.Length
            ? CurveError.NotConverged(
                $"The eyelet at {eyelet} meets the {kind} at {other.Position}: no curve is left between them.",
                $"Move them apart, or remove one.")
            : null;
        return error is null ? null : new Outcome.Failed(OfFarLength(start, member) ?? error with { Setting = $"pin[{pin}]" });
    }

    /// <summary>
    /// Puts an eyelet a little beyond the station that it is about to reach. One that keeps coming back is let ever nearer first, so
    /// that it can rest beside the station, and in the end is put on it.
    /// </summary>
    private static Outcome.Remeshed? Passed(Search search, int index, int pin, double at)
    {
        const double Beyond = 3, SameStation = 1e-9;
        bool isSame = (search.LastPass.Member, search.LastPass.Pin) == (index, pin)
            && Math.Abs(Math.IEEERemainder(search.LastPass.At - at, 1)) < SameStation;
        int passes = isSame ? search.LastPass.Count : 0;
        double way = at - search.Structure.Members[index].Problem.Constraints.Pins[pin].Fraction;
        double near = Tolerances.ShortSpan * Math.Pow(Nearer, Math.Min(passes, MostPasses));
        double fraction = at + (passes < MostPasses ? Math.CopySign(Beyond * near, way) : 0);
        return Math.Abs(way) < near ? Moved(search with { LastPass = (index, pin, at, passes + 1) }, index, pin, (fraction + 1) % 1) : null;
    }

    /// <summary>The search with an eyelet at a fraction nearby; null if a body is in the way.</summary>
    private static Outcome.Remeshed? Moved(Search search, int index, int pin, double fraction)
    {
        var member = search.Structure.Members[index];
        var (curve, held) = (member.Curve, member.Problem.Constraints);
        var pins = held.Pins.SetItem(pin, held.Pins[pin] with { Fraction = fraction });
        var problem = member.Problem with { Constraints = held with { Pins = pins } };
        var displaced = new Steering(problem.Constraints, curve.IsClosed, curve.Length).Displaced(curve);
        double[] sizes =
            [.. Enumerable.Range(0, curve.Elements).Select(e => Math.Max(curve.Partition.Width(e), Tolerances.ShortSpan * curve.Length))];
        var partition = Grading.Of(curve.Partition, curve.IsClosed, sizes, Marks.Of(problem, curve.Length));
        var moved = member.Model.Surroundings.IsWayFree(curve, displaced)
            ? Remeshing.Onto(member.MovedTo(member.Model.Measure(displaced)), problem, partition, member.Model.Tolerances)
            : null;
        return search.Structure.TrySelect((each, m) => m == index ? moved : each)?.Joined() is { } next
            ? new(search.Restarted(new(next)))
            : null;
    }
}

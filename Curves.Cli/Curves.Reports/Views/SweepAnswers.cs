namespace Curves.Reports;

/// <summary>The answers about a sweep, from its rows that converged.</summary>
internal static class SweepAnswers
{
    public static Answer[] Of(string parameter, int values, List<SweepRow> solved)
    {
        string span = $"For {parameter} from {Digits.Of(solved[0].Value)} to {Digits.Of(solved[^1].Value)}.";
        var worst = solved.MaxBy(row => row.Number("error_estimate")) ?? solved[0];
        string error = Digits.Of(worst.Number("error_estimate") ?? 0, 2);
        return
        [
            new(Answer.Shape, $"{solved.Count} of {values} solved", span, solved.Count < values ? Tone.Doubtful : Tone.Plain),
            StabilityOf(parameter, solved),
            new(Answer.Accuracy, $"Energy to {error}", $"At worst, {At(parameter, worst.Value)}."),
            ForcesOf(parameter, solved),
        ];
    }

    private static string At(string parameter, double value) => $"at {parameter} = {Digits.Of(value, 5)}";

    private static Answer StabilityOf(string parameter, List<SweepRow> solved)
    {
        int unstable = solved.Count(row => row.Number("negative_modes") > 0);
        List<LocatedEvent> events = [.. solved.SelectMany(row => row.Events)];
        string states = unstable == 0 ? "Stable at every value" : $"Unstable at {Digits.Count(unstable, "value")}";
        if (events is not [var first, ..])
        {
            return new(Answer.Stability, states, "The branch has no event.", unstable == 0 ? Tone.Good : Tone.Bad);
        }

        string verb = first.Kind switch { BranchEvent.Snap => "Snaps", BranchEvent.LimitPoint => "Limit point", _ => "Changes" };
        string more = events.Count > 1 ? $" {Digits.Count(events.Count - 1, "more event")}." : "";
        return new(Answer.Stability, $"{verb} {At(parameter, first.Value)}", $"{states}.{more}", Tone.Doubtful);
    }

    private static Answer ForcesOf(string parameter, List<SweepRow> solved)
    {
        var forces =
            from row in solved
            from column in row.Cells.Keys
            where column.EndsWith("_force", StringComparison.Ordinal)
            select new { Size = row.Number(column) ?? 0, Name = column.Replace('_', ' '), row.Value };
        return forces.MaxBy(force => force.Size) is { Size: > 0 } largest
            ? new(Answer.Forces, $"Up to {Digits.Of(largest.Size)}", $"The {largest.Name} {At(parameter, largest.Value)}.")
            : new(Answer.Forces, "None from outside", "Nothing holds or touches the curve.");
    }
}

namespace Curves.Reports;

/// <summary>Tells a sweep from its rows.</summary>
internal sealed class SweepStory(string parameter, List<SweepRow> rows)
{
    private const int MostLines = 12, MostHappenings = 50;
    private readonly List<SweepRow> shown = rows.Thin(Story.MostPlotPoints);

    /// <summary>Null where no value converged.</summary>
    public Story? Tell(int values, Func<SweepRow, Pose?> poseOf)
    {
        var solved = rows.FindAll(row => row.Converged);
        if (solved.Count == 0)
        {
            return null;
        }

        var frames = solved.ConvertAll(row => new Frame(
            $"{parameter} = {Digits.Of(row.Value, 7)}, energy {Digits.Of(row.Number("energy") ?? double.NaN, 7)}",
            row.Value,
            row.Index,
            () => poseOf(row)));
        var plots = Plots();
        return new(SweepAnswers.Of(parameter, values, solved), frames, "Along the sweep", plots[1..])
        {
            Lead = plots[0],
            FirstName = "first value",
            Happenings = [.. Events(solved).Take(MostHappenings), .. Stretches().Take(MostHappenings)],
        };
    }

    private static IEnumerable<Happening> Events(List<SweepRow> solved)
    {
        foreach (var row in solved)
        {
            if (row.Number("event_value") is { } value)
            {
                yield return new(row.Cells["event"].Replace('-', ' '), value, value);
            }
        }
    }

    private static string? TroubleOf(SweepRow row) => !row.Converged ? "not solved" : row.Number("negative_modes") > 0 ? "unstable" : null;

    /// <summary>Where the values are unstable or not solved. A stretch ends at its event, or else halfway to the next value.</summary>
    private IEnumerable<Happening> Stretches()
    {
        for (int i = 0; i < rows.Count; i++)
        {
            int first = i;
            while (i + 1 < rows.Count && TroubleOf(rows[i + 1]) == TroubleOf(rows[first]))
            {
                i++;
            }

            if (TroubleOf(rows[first]) is { } trouble)
            {
                yield return new(trouble, Before(first), Before(i + 1));
            }
        }

        double Before(int i) => i == 0 ? rows[0].Value
            : i == rows.Count ? rows[^1].Value
            : rows[i].Number("event_value") ?? (rows[i - 1].Value + rows[i].Value) / 2;
    }

    private Plot[] Plots()
    {
        Plot[] all =
        [
            Of("Displacement", column => column is [.., '_', 'd', 'x' or 'y' or 'z']),
            Of("Force", column => column.EndsWith("_force", StringComparison.Ordinal) && !IsIdle(column)),
            Of("Moment", column => column.EndsWith("_moment", StringComparison.Ordinal)),
            Of("Energy", column => column.EndsWith("energy", StringComparison.Ordinal)),
            Of("Turns", column => column.StartsWith("topology_", StringComparison.Ordinal)),
            Of("Max stress", column => column is "max_stress" or "max_shear_stress" or "max_equivalent_stress"),
            Of("Length", column => column == "length"),
            Of("Error estimate", column => column == "error_estimate") with { LogY = true },
        ];
        return Array.FindAll(all, plot => plot.Lines.Length > 0);

        // Every round rod has this column, and most never touch themselves.
        bool IsIdle(string column) => column == SweepRow.SelfContactForce && !shown.Exists(row => row.Number(column) > 0);

        Plot Of(string title, Func<string, bool> chosen) =>
            new(title, parameter, [.. SweepRow.ColumnsOf(shown).Where(chosen).Take(MostLines).Select(Line)]);
    }

    private Series Line(string column) => new(
        column.Replace("topology_", "", StringComparison.Ordinal).Replace('_', ' '),
        [.. shown.Select(row => row.Value)],
        [.. shown.Select(row => row.Number(column) ?? double.NaN)]);
}

namespace Curves.Reports;

/// <summary>Tells a sweep from its rows.</summary>
internal sealed class SweepStory(string parameter, List<SweepRow> rows, BranchDiagram? diagram = null)
{
    private const int MostLines = 12, MostHappenings = 50;
    private readonly List<SweepRow> shown = rows.Thin(Story.MostPlotPoints);

    /// <summary>Legs along several parameters have no axis in common but the rows' numbers.</summary>
    private readonly bool isByRow = rows.Exists(row => row.OtherParameters.Any());

    /// <summary>Null where no value converged.</summary>
    public Story? Tell(int values, Func<SweepRow, Pose?> poseOf)
    {
        var solved = rows.FindAll(row => row.Converged);
        if (solved.Count == 0)
        {
            return null;
        }

        var frames = solved.ConvertAll(row => new Frame(
            string.Concat(row.Parameters(parameter).Select(each => $"{each.Name} = {Digits.Of(each.Value, 7)}, "))
                + $"energy {Digits.Of(row.Number("energy") ?? double.NaN, 7)}",
            PlaceOf(row),
            row.Index,
            () => poseOf(row)));
        Plot[] branch = !isByRow && diagram?.PlotOf(parameter) is { } plot ? [plot] : [];
        Plot[] plots = diagram is { HasEvents: true } ? [.. branch, .. Plots()] : [.. Plots(), .. branch];
        return new(SweepAnswers.Of(parameter, values, solved), frames, "Along the sweep", plots[1..])
        {
            Lead = plots[0],
            FirstName = "first value",
            Happenings = [.. Events().Take(MostHappenings), .. Stretches().Take(MostHappenings)],
        };
    }

    private double PlaceOf(SweepRow row) => isByRow ? row.Index + 1 : row.Value;

    private IEnumerable<Happening> Events() =>
        from row in rows
        from met in row.Events
        let at = isByRow ? PlaceOf(row) - 0.5 : met.Value
        select new Happening(SweepRow.NameOf(met.Kind).Replace('-', ' '), at, at);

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

        double Before(int i) => i == 0 ? PlaceOf(rows[0])
            : i == rows.Count ? PlaceOf(rows[^1])
            : (isByRow ? null : rows[i].Number("event_value")) ?? (PlaceOf(rows[i - 1]) + PlaceOf(rows[i])) / 2;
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
            Of("Circular frequency", column => column.StartsWith("omega_", StringComparison.Ordinal)),
            Of("Length", column => column == "length"),
            Of("Error estimate", column => column == "error_estimate") with { LogY = true },
        ];
        return Array.FindAll(all, plot => plot.Lines.Length > 0);

        // Every round rod has this column, and most never touch themselves.
        bool IsIdle(string column) =>
            column is SweepRow.SelfContactForce or SweepRow.MutualForce && !shown.Exists(row => row.Number(column) > 0);

        Plot Of(string title, Func<string, bool> chosen) =>
            new(title, isByRow ? "row" : parameter, [.. SweepRow.ColumnsOf(shown).Where(chosen).Take(MostLines).Select(Line)]);
    }

    private Series Line(string column) => new(
        column.Replace("topology_", "", StringComparison.Ordinal).Replace('_', ' '),
        [.. shown.Select(PlaceOf)],
        [.. shown.Select(row => row.Number(column) ?? double.NaN)]);
}

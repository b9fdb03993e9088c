using System.Text.Json.Nodes;

namespace Curves.Cli;

/// <summary>Writes <c>sweep.csv</c>, the report and the summary from the records of one or more shards.</summary>
internal static class SweepResults
{
    /// <summary>The rows of all records in order. Where two have the same value, one that converged counts.</summary>
    public static List<SweepRow> RowsOf(IEnumerable<ShardRecord> records) =>
    [
        .. records.SelectMany(record => record.Rows).OrderBy(row => row.Index).ThenBy(row => !row.Converged).DistinctBy(row => row.Index),
    ];

    public static Summary Write(
        OutputFolder folder, ProblemFile file, List<ShardRecord> records, Status status, bool views,
        Dictionary<int, Equilibrium>? kept = null)
    {
        var (variation, rows) = (records[0].Variation, RowsOf(records));
        var results = SweepRow.ColumnsOf(rows);
        string parameter = SweepRow.ColumnOf(variation.Name, results);
        string Line(SweepRow row) => Csv.Row([$"{row.Value}", .. results.Select(column => row.Cells.GetValueOrDefault(column, ""))]);

        // Another shard may have written its summary since this run began.
        folder.Supersede(EarlierRun.ClearForShard);
        folder.Write("sweep.csv", Csv.Row([parameter, .. results]) + string.Concat(rows.Select(Line)));

        int converged = rows.Count(row => row.Converged);
        double seconds = records.Sum(record => record.Seconds);
        string solved = $"{converged} of {variation.Count} values of {variation.Name} solved";
        var summary = new Summary(status, $"{file.Name}: {solved}, {Summary.Duration(seconds)}");
        var (json, events) = (summary.Json, new JsonArray());
        (json["parameter"], json["values"]) = (variation.Name, variation.Count);
        (json["converged"], json["failed"]) = (converged, rows.Count - converged);
        (json["events"], json["seconds"]) = (events, seconds);
        string renamed = parameter == variation.Name ? "" : $", in the column {parameter}, as a result has that name";
        summary.Lines.Add(("values", $"from {variation.From:G7} to {variation[variation.Count - 1]:G7}{renamed}"));
        if (converged > 0)
        {
            summary.Lines.Add(("energy", $"from {rows.Min(row => row.Number("energy")):G7} to {rows.Max(row => row.Number("energy")):G7}"));
        }

        foreach (var row in rows.Where(row => row.Number("event_value") is not null))
        {
            events.Add((JsonNode)new JsonObject { ["event"] = row.Cells["event"], ["value"] = row.Number("event_value") });
            string place = $"at {variation.Name} = {row.Number("event_value"):G6}";
            summary.Lines.Add(row.Cells["event"] == "snap" ? ("snaps", place) : ("stability", $"changes {place}"));
        }

        var noted = rows.FindAll(row => row.Cells.GetValueOrDefault("message", "").Length > 0);
        var shown = noted.OrderBy(row => row.Converged).Take(5);
        summary.Warnings.AddRange(shown.Select(row => $"At {variation.Name} = {row.Value}: {row.Cells["message"]}"));
        summary.Warnings.AddRange(noted.Count > 5 ? [$"All {noted.Count} messages are in sweep.csv."] : []);
        if (views && new SweepStory(folder, file, variation.Name, rows).Tell(variation.Count, kept ?? []) is { } story)
        {
            Viewing.WriteReport(folder, file, summary, story);
        }

        return summary;
    }
}

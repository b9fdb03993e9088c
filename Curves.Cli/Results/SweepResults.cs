using System.Text.Json.Nodes;

namespace Curves.Cli;

/// <summary>Writes <c>sweep.csv</c>, the report and the summary from the records of one or more shards.</summary>
internal static class SweepResults
{
    /// <summary>The rows of all records in order. Where two have the same value, one that converged counts.</summary>
    public static List<SweepRow> RowsOf(IEnumerable<ShardRecord> records) =>
        [.. records.SelectMany(record => record.Rows).OrderBy(row => row.Index).ThenBy(row => !row.Converged).DistinctBy(row => row.Index)];

    public static Summary Write(OutputFolder folder, ProblemFile file, List<ShardRecord> records, Status status, bool views)
    {
        var (variation, rows) = (records[0].Variation, RowsOf(records));
        var columns = SweepRow.ColumnsOf(variation.Name, rows);
        folder.Write("sweep.csv", Csv.Row(columns) + string.Concat(rows.Select(row => Csv.Row(columns.Select(column => row.Cells.GetValueOrDefault(column, ""))))));

        int converged = rows.Count(row => row.Converged);
        double seconds = records.Sum(record => record.Seconds);
        var summary = new Summary(status, $"{file.Name}: {converged} of {variation.Count} values of {variation.Name} solved, {Summary.Duration(seconds)}");
        var (json, events) = (summary.Json, new JsonArray());
        (json["parameter"], json["values"], json["converged"], json["failed"], json["events"], json["seconds"]) = (variation.Name, variation.Count, converged, rows.Count - converged, events, seconds);
        if (converged > 0)
        {
            summary.Lines.Add(("energy", $"from {rows.Min(row => row.Number("energy")):G7} to {rows.Max(row => row.Number("energy")):G7}"));
        }

        foreach (var row in rows.Where(row => row.Number("event_value") is not null))
        {
            events.Add((JsonNode)new JsonObject { ["event"] = row.Cells["event"], ["value"] = row.Number("event_value") });
            summary.Lines.Add((row.Cells["event"] == "snap" ? "snaps" : "stability", $"{(row.Cells["event"] == "snap" ? "" : "changes ")}at {variation.Name} = {row.Number("event_value"):G6}"));
        }

        var noted = rows.FindAll(row => row.Cells.GetValueOrDefault("message", "").Length > 0);
        summary.Warnings.AddRange(noted.OrderBy(row => row.Converged).Take(5).Select(row => $"At {variation.Name} = {row.Cells[variation.Name]}: {row.Cells["message"]}"));
        summary.Warnings.AddRange(noted.Count > 5 ? [$"All {noted.Count} messages are in sweep.csv."] : []);
        if (views && Story.OfSweep(folder, file, variation, rows) is { } story)
        {
            Viewing.WriteReport(folder, file, summary, story);
        }

        return summary;
    }
}

using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Curves.Cli;

/// <summary>
/// What one run of a sweep found, with enough about the study to join it to its other shards. A whole sweep is shard 1 of 1.
/// </summary>
/// <param name="Study">A digest of the problem's settings and the values, equal for shards that belong together.</param>
/// <param name="Plan">The values.</param>
/// <param name="Shard">Which share of them this is.</param>
/// <param name="Source">The problem file, for the report. Its stored path is relative, so that it can move with the results.</param>
/// <param name="Rows">The rows so far.</param>
/// <param name="Seconds">The time spent solving.</param>
internal sealed record ShardRecord(
    string Study, SweepPlan Plan, Shard Shard, (string Path, string Text, string[] Sets) Source, List<SweepRow> Rows, double Seconds)
{
    public const string Folder = "shards", Pattern = "*-of-*.json";

    /// <summary>Whether a trace has come to its end. Other sweeps show that by their number of rows.</summary>
    public bool IsWhole { get; init; }

    public static ShardRecord Read(string path) => Stored.Read(path, "Run that shard again.", json => new ShardRecord(
        json.Text("study"),
        PlanOf(json),
        Shard.Parse(json.Text("shard")),
        (
            Path.GetFullPath(Path.Combine(path, "..", "..", json.Text("problem_path"))),
            json.Text("problem"),
            [.. json.GetProperty("set").EnumerateArray().Select(set => set.GetString() ?? "")]),
        [.. json.GetProperty("rows").EnumerateArray().Select(RowOf)],
        json.GetProperty("seconds").GetDouble())
    {
        IsWhole = json.TryGetProperty("trace", out var trace) && trace.GetProperty("whole").GetBoolean(),
    });

    public void Save(OutputFolder folder)
    {
        var json = Json(folder);
        if (Plan.Legs.Length > 1)
        {
            json["then"] = new JsonArray([.. Plan.Legs[1..].Select(leg => (JsonNode)leg.ToString())]);
        }

        if (Plan.IsTraced)
        {
            json["trace"] = new JsonObject { ["branch"] = Plan.Branch, ["whole"] = IsWhole };
        }

        folder.Write($"{Folder}/{Shard.Index}-of-{Shard.Count}.json", Stored.Text(json));
    }

    private static SweepPlan PlanOf(JsonElement json)
    {
        var then = json.TryGetProperty("then", out var legs) ? legs.EnumerateArray().Select(leg => leg.GetString() ?? "") : [];
        bool isTraced = json.TryGetProperty("trace", out var trace);
        Variation[] all = [.. then.Prepend(json.Text("vary")).Select(leg => Variation.Parse(leg))];
        return new(all, isTraced, isTraced ? trace.GetProperty("branch").GetInt32() : 0);
    }

    private JsonObject Json(OutputFolder folder) => new()
    {
        ["format"] = Stored.Format,
        ["study"] = Study,
        ["vary"] = Plan.First.ToString(),
        ["shard"] = $"{Shard.Index}/{Shard.Count}",
        ["problem_path"] = Path.GetRelativePath(folder.Location, Source.Path).Replace('\\', '/'),
        ["problem"] = Source.Text,
        ["set"] = new JsonArray([.. Source.Sets.Select(set => (JsonNode)set)]),
        ["seconds"] = Seconds,
        ["rows"] = new JsonArray([.. Rows.Select(JsonOf)]),
    };

    /// <summary>A stored row's first cell is the parameter's.</summary>
    private static SweepRow RowOf(JsonElement row)
    {
        var cells = row.GetProperty("cells").Texts();
        double value = double.Parse(cells.Values.First(), CultureInfo.InvariantCulture);
        return new(row.GetProperty("index").GetInt32(), value, new(cells.Skip(1)));
    }

    private JsonObject JsonOf(SweepRow row) => new()
    {
        ["index"] = row.Index,
        ["cells"] = Stored.Object([new(SweepRow.ColumnOf(Plan.First.Name, row.Cells.Keys), $"{row.Value}"), .. row.Cells]),
    };
}

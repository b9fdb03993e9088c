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
        OutputFolder folder, ProblemSource file, List<ShardRecord> records, Status status, bool views,
        Dictionary<int, Equilibrium>? kept = null, BranchDiagram? diagram = null)
    {
        var (plan, variation, rows) = (records[0].Plan, records[0].Plan.First, RowsOf(records));
        int count = plan.IsTraced ? rows.Count : plan.Count;
        var results = SweepRow.ColumnsOf(rows);
        string parameter = SweepRow.ColumnOf(variation.Name, results);
        string Line(SweepRow row) => Csv.Row([$"{row.Value}", .. results.Select(column => row.Cells.GetValueOrDefault(column, ""))]);

        // Another shard may have written its summary since this run began.
        folder.Supersede(EarlierRun.ClearForShard);
        folder.Write("sweep.csv", Csv.Row([parameter, .. results]) + string.Concat(rows.Select(Line)));

        int converged = rows.Count(row => row.Converged);
        double seconds = records.Sum(record => record.Seconds);
        string solved = $"{converged} of {count} values of {string.Join(" and ", plan.Names)} solved";
        var summary = new Summary(status, $"{file.Name}: {solved}, {Summary.Duration(seconds)}");
        var (json, events) = (summary.Json, new JsonArray());
        (json["parameter"], json["values"]) = (variation.Name, count);
        (json["converged"], json["failed"]) = (converged, rows.Count - converged);
        (json["events"], json["seconds"]) = (events, seconds);
        string renamed = parameter == variation.Name ? "" : $", in the column {parameter}, as a result has that name";
        summary.Lines.Add(("values", $"from {variation.From:G7} to {variation[variation.Count - 1]:G7}{renamed}"));
        summary.Lines.AddRange(plan.Legs[1..].Select(leg => ("then", $"{leg.Name} from {leg.From:G7} to {leg.To:G7}")));
        if (converged > 0)
        {
            summary.Lines.Add(("energy", $"from {rows.Min(row => row.Number("energy")):G7} to {rows.Max(row => row.Number("energy")):G7}"));
        }

        foreach (var (row, met) in rows.SelectMany(row => row.Events, (row, met) => (row, met)))
        {
            string name = plan.Legs[(int)(row.Number(SweepRow.Leg) ?? 1) - 1].Name, place = $"at {name} = {met.Value:G7}";
            events.Add((JsonNode)new JsonObject { ["event"] = SweepRow.NameOf(met.Kind), ["value"] = met.Value, ["parameter"] = name });
            summary.Lines.Add(met.Kind switch
            {
                BranchEvent.Snap => ("snaps", place),
                BranchEvent.LimitPoint => ("limit point", place),
                _ => ("stability", $"changes {place}"),
            });
        }

        summary.Warnings.AddRange(SweepRow.Messages(variation.Name, rows, "sweep.csv"));

        // Shards that were solved elsewhere have no equilibria here, and their files stand in for them.
        Pose? PoseOf(SweepRow row) =>
            kept?.GetValueOrDefault(row.Index) is { } rest ? Pose.Of(rest) : Load(folder, file, variation.Name, row);
        if (views && new SweepStory(variation.Name, rows, diagram).Tell(count, PoseOf) is { } story)
        {
            Viewing.WriteReport(folder, file, summary, story);
        }

        return summary;
    }

    /// <summary>After a merge elsewhere the problem's own files may be missing. The curves alone are still worth showing.</summary>
    private static Pose? Load(OutputFolder folder, ProblemSource file, string parameter, SweepRow row)
    {
        var job = file.TryRead(row.Parameters(parameter)).Job;
        var problem = job?.Problem ?? new();
        var read = DiskFiles.Read(folder.PathOf(row.CurveName), Limits.FileBytes)
            .Bind(saved => MemberTable.ParseNodes(saved.Content, job?.Sketch.IsClosed));
        Pose MemberOf(HermiteCurve curve, int m) => job?.Assembly?.Members.ElementAtOrDefault(m) is { } member
            ? new(curve, member.Problem, null) { Name = member.Name }
            : new(curve, problem, null) { Bearings = Bearing.AllOf(row, problem.Constraints, curve.Length) };
        return read.Case is HermiteCurve[] curves && curves.Select(MemberOf).ToArray() is [var first, .. var others]
            ? first with { Others = others }
            : null;
    }
}

namespace Curves.Cli;

/// <summary><c>curves merge</c>: joins the shards of a sweep, from one folder or from several.</summary>
internal static class MergeCommand
{
    public static int Run(string[] sources, OutputOptions options, Terminal terminal)
    {
        (string Source, ShardRecord Record)[] found =
            [.. sources.SelectMany(source => RecordsIn(source).Select(record => (source, record)))];
        var first = found[0].Record;
        if (Array.Find(found, each => each.Record.Study != first.Study) is { Source: { } foreign })
        {
            throw new Refusal(
                $"\"{foreign}\" holds a sweep of another problem or other values than \"{found[0].Source}\". "
                + "Merge only the shards of one sweep.");
        }

        var folder = OutputFolder.Prepare(options.Folder ?? sources[0], []);
        if (folder.Find(ShardRecord.Folder, ShardRecord.Pattern).Any(path => ShardRecord.Read(path).Study != first.Study))
        {
            throw new Refusal($"\"{folder.Location}\" holds another sweep. Remove it, or choose another --out.");
        }

        folder.Supersede(EarlierRun.ClearForShard);
        foreach (var (source, record) in found.Where(each => Path.GetRelativePath(each.Source, folder.Location) != "."))
        {
            foreach (var row in record.Rows.Where(row => row.Converged))
            {
                var curve = DiskFiles.Read(Path.Combine(source, row.CurveName), Limits.FileBytes)
                    .Match(
                        file => file.Content,
                        error => throw new Refusal($"{CurveError.ListOf(error)[0].Cause} Copy the shard's whole folder."));
                folder.Write(row.CurveName, stream => stream.Write(curve));
            }

            record.Save(folder);
        }

        List<ShardRecord> records = [.. folder.Find(ShardRecord.Folder, ShardRecord.Pattern).Select(ShardRecord.Read)];
        var rows = SweepResults.RowsOf(records);
        var have = rows.Select(row => row.Index).ToHashSet();
        int[] missing = [.. Enumerable.Range(1, Math.Min(first.Shard.Count, 1_000_000)).Where(IsMissing)];
        var status = missing.Length == 0 && rows.TrueForAll(row => row.Converged) ? Status.Converged : Status.NotConverged;
        var file = DiskFiles.Problem(first.Source.Path, first.Source.Text, first.Source.Sets);
        var summary = SweepResults.Write(folder, file, records, status, options.Views);
        if (missing.Length > 0)
        {
            summary.Errors.Add(first.Plan.HasHistory
                ? "The sweep did not come to its end, and these are its rows so far. Run it again for the rest."
                : $"{first.Plan.Count - rows.Count} values are missing. "
                    + $"Run shard {string.Join(", ", missing.Take(20))} of {first.Shard.Count}, then merge again.");
        }

        return summary.Deliver(folder, options, terminal);

        bool IsMissing(int shard)
        {
            var (from, to) = (first.Shard with { Index = shard }).Of(first.Plan.Count);
            return first.Plan.IsTraced ? !records.Exists(record => record.IsWhole) : !Enumerable.Range(from, to - from).All(have.Contains);
        }
    }

    private static IEnumerable<ShardRecord> RecordsIn(string source)
    {
        string shards = Path.Combine(source, ShardRecord.Folder);
        string[] paths = Directory.Exists(shards) ? Directory.GetFiles(shards, ShardRecord.Pattern) : [];
        return paths.Length > 0
            ? paths.Order(StringComparer.Ordinal).Select(ShardRecord.Read)
            : throw new Refusal($"\"{source}\" holds no shard of a sweep. Give the folders that `curves sweep --shard` wrote to.");
    }
}

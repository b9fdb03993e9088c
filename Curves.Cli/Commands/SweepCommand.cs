using System.Text;
using LanguageExt;

namespace Curves.Cli;

/// <summary><c>curves sweep</c>: solves a share of the values, then gathers whatever shards the folder has.</summary>
internal static class SweepCommand
{
    public static int Run(ProblemSource file, Variation variation, Shard shard, OutputOptions options, Terminal terminal)
    {
        string? caution = variation.CheckCount();
        var (study, independent, job) = terminal.Await(() => Probe(file, variation));
        var folder = OutputFolder.Prepare(options.FolderFor(file.Name), file.InputPaths);
        TakeOver(folder, study, shard);

        // Starting one value early lets a shard see an event between itself and the shard before.
        var (first, end) = shard.Of(variation.Count);
        int lead = independent || first == 0 || first == end ? 0 : 1;
        var values = Enumerable.Range(first - lead, end - first + lead).Select(index => variation[index]);
        var points = (independent ? Sweep.Independent(values, CaseAt) : Sweep.Follow(values, CaseAt)).Skip(lead);

        var record = new ShardRecord(study, variation, shard, (file.Path, file.Text, [.. file.Sets]), [], 0);
        var kept = new Thinned<KeyValuePair<int, Equilibrium>>(Story.MostFrames + 1);
        var log = new SweepLog(record, folder, each => each.Save(folder));
        try
        {
            terminal.WithProgress(file.Name, Collect);
            log.Save();
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            log.Salvage();
            if (log.Saved > 0)
            {
                terminal.Warn(
                    $"{log.Saved} of the values are saved. `curves merge {folder.Location}` makes their table.");
            }

            throw;
        }

        var status = record.Rows.Count < end - first ? Status.Interrupted
            : record.Rows.TrueForAll(row => row.Converged) ? Status.Converged
            : Status.NotConverged;
        var records = folder.Find(ShardRecord.Folder, ShardRecord.Pattern).Select(ShardRecord.Read).Where(other => other.Study == study);
        var summary = SweepResults.Write(folder, file, [.. records], status, options.Views, new(kept.Items));
        var (index, example) = kept.Items.FirstOrDefault();
        job = example is null ? job : file.TryRead((variation.Name, variation[index])).Job ?? job;
        InputNotes.AddTo(summary, job, example?.Curve.Length);
        summary.Warnings.AddRange(caution is null ? [] : [caution]);
        if (shard.Count > 1)
        {
            summary.Json["shard"] = $"{shard.Index}/{shard.Count}";
            summary.Lines.Add(("shard", $"{shard.Index} of {shard.Count}; when all are done, run `curves merge {folder.Location}`"));
        }

        return summary.Deliver(folder, options, terminal);

        // Some equilibria are kept by their rows' indices, as the report shows more than a row holds.
        void Collect(Action<double?> progress)
        {
            foreach (var point in terminal.UntilInterrupted(points))
            {
                var row = NonFinite.Checked(SweepRow.Of(first + record.Rows.Count, point, Describe));
                var rest = row.Converged ? (Equilibrium)point.Result : null;
                log.Add(row, rest?.Curve);
                if (rest is not null)
                {
                    kept.Add(new(row.Index, rest));
                }

                progress((double)record.Rows.Count / (end - first));
            }

            if (record.Rows.Count == 0 && first < end)
            {
                throw new OperationCanceledException();
            }
        }

        string Describe(CurveError error) => error.Setting == "" ? error.Cause : file.Describe(error);

        Fin<SweepCase> CaseAt(double value) => file.TryRead((variation.Name, value)) is var (read, mistakes) && read is not null
            ? new SweepCase(read.Problem, read.Sketch) { Options = read.Solve }
            : new CurveError(ErrorKind.BadInput, string.Join(' ', mistakes), "") { Setting = "" };
    }

    /// <summary>Reads the file at the first values where it is valid: to refuse it if none is, and to learn what they change.</summary>
    private static (string Study, bool Independent, Job First) Probe(ProblemSource file, Variation variation)
    {
        int count = Math.Min(variation.Count, 100);
        var values = Enumerable.Range(0, count).Select(k => variation[(int)((long)k * variation.Count / count)]).Distinct();
        Job[] jobs = [.. values.Select(value => file.TryRead((variation.Name, value)).Job).OfType<Job>().Take(3)];
        if (jobs.Length == 0)
        {
            throw new Refusal(DiskFiles.Lines(file.TryRead((variation.Name, variation.From)).Mistakes));
        }

        string[] changed = [.. jobs.Skip(1).SelectMany(job => Job.Differences(jobs[0].Settings, job.Settings)).Distinct()];
        if (jobs.Length > 2 && changed.All(key => key.StartsWith("flow.", StringComparison.Ordinal)))
        {
            throw new Refusal(
                $"--vary: nothing that the solver reads in {file.Path} depends on \"{variation.Name}\". "
                + "Use it in a formula, or vary another parameter.");
        }

        bool independent = changed is ["curve.seed"];
        var settings = jobs[0].Settings.Where(pair => !pair.Key.StartsWith("flow.", StringComparison.Ordinal));
        return independent && jobs[0].Sketch.Perturbation == 0
            ? throw new Refusal(
                $"{file.Path}:{file.LineOf("curve")}: The seed changes nothing while the sketch is not perturbed. "
                + "Add perturb = 0.05, say, to [curve].")
            : (Digest.Of(Encoding.UTF8.GetBytes($"{variation} {string.Join(' ', settings)}")), independent, jobs[0]);
    }

    /// <summary>A whole sweep replaces what the folder had. A shard refuses a foreign study, as others may be at work there.</summary>
    private static void TakeOver(OutputFolder folder, string study, Shard shard)
    {
        folder.Supersede(shard.Count == 1 ? EarlierRun.ClearForSweep : EarlierRun.ClearForShard);
        string[] records = folder.Find(ShardRecord.Folder, ShardRecord.Pattern);
        if (shard.Count > 1 && records.Any(path => ShardRecord.Read(path).Study != study))
        {
            throw new Refusal(
                $"\"{folder.Location}\" holds another sweep, of a different problem or other values. Remove it, or choose another --out.");
        }
    }
}

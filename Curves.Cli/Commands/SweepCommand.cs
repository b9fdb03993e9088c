using System.Text;

namespace Curves.Cli;

/// <summary><c>curves sweep</c>: solves a share of the values, then gathers whatever shards the folder has.</summary>
internal static class SweepCommand
{
    public static int Run(ProblemSource file, SweepPlan plan, Shard shard, OutputOptions options, Terminal terminal)
    {
        if (plan.HasHistory && shard.Count > 1)
        {
            throw new Refusal(
                $"--shard cannot share out a sweep with {(plan.IsTraced ? "--trace" : "--then")}, as each of its rows depends on the whole "
                + "way before it. Run it in one piece.");
        }

        var variation = plan.First;
        string? caution = variation.CheckCount();
        var (study, independent, job) = terminal.Await(() => Probe(file, plan));
        var folder = OutputFolder.Prepare(options.FolderFor(file.Name), file.InputPaths);
        TakeOver(folder, study, shard);

        var (first, end) = shard.Of(plan.Count);
        var (diagram, isWhole) = (new BranchDiagram(), false);
        var record = new ShardRecord(study, plan, shard, (file.Path, file.Text, [.. file.Sets]), [], 0);
        var kept = new Thinned<KeyValuePair<int, Equilibrium>>(Story.MostFramesOf(job.Assembly?.Members.Length ?? 1) + 1);
        var log = new SweepLog(record, folder, each => each.Save(folder));
        try
        {
            terminal.WithProgress(file.Name, Collect);
            log.Save(isWhole);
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

        var status = !isWhole ? Status.Interrupted
            : record.Rows.TrueForAll(row => row.Converged) ? Status.Converged
            : Status.NotConverged;
        var records = folder.Find(ShardRecord.Folder, ShardRecord.Pattern).Select(ShardRecord.Read).Where(other => other.Study == study);
        var summary = SweepResults.Write(folder, file, [.. records], status, options.Views, new(kept.Items), diagram);
        var (index, example) = kept.Items.FirstOrDefault();
        job = example is null ? job : file.TryRead(record.Rows[index - first].Parameters(variation.Name)).Job ?? job;
        InputNotes.AddTo(summary, job, job.Assembly is null ? example?.Curve.Length : null);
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
            foreach (var visit in terminal.UntilInterrupted(Visits()))
            {
                var point = visit.Point;
                var row = NonFinite.Checked(SweepRow.Of(first + record.Rows.Count, point, Describe));
                row = plan.Legs.Length > 1 ? row.InLeg(visit.Leg, visit.Parameters) : row;
                diagram.Add(point);
                var rest = row.Converged ? (Equilibrium)point.Result : null;
                log.Add(row, rest is null ? null : MemberTable.Nodes(rest));
                if (rest is not null)
                {
                    kept.Add(new(row.Index, rest));
                }

                progress(plan.IsTraced ? null : (double)record.Rows.Count / (end - first));
            }

            isWhole = plan.IsTraced ? isWhole : record.Rows.Count == end - first;
            if (record.Rows.Count == 0 && first < end)
            {
                throw new OperationCanceledException();
            }
        }

        // A trace has no known number of rows.
        IEnumerable<Visit> Visits()
        {
            foreach (var visit in new SweepWay(file, plan, job.Assembly is not null).Visits(shard, independent))
            {
                yield return visit;
            }

            isWhole = true;
        }

        string Describe(CurveError error) => error.Setting == "" ? error.Cause : file.Describe(error);
    }

    private static (string Study, bool Independent, Job First) Probe(ProblemSource file, SweepPlan plan)
    {
        var (first, changed) = Probe(file, plan.First);
        string[] ofLegs = [.. plan.Legs[1..].SelectMany(leg => Probe(file, leg, (plan.First.Name, plan.First.To)).Changed)];
        bool independent = changed is [_, ..] && changed.All(IsSeed);
        if (plan.HasHistory && (independent || ofLegs.Any(IsSeed)))
        {
            throw new Refusal("A seed has no branch to follow, so --trace and --then cannot vary it. Sweep it with --vary alone.");
        }

        var settings = first.Settings.Where(pair => !pair.Key.StartsWith("flow.", StringComparison.Ordinal));
        return independent && (first.Assembly?.Members.Max(member => member.Sketch.Perturbation) ?? first.Sketch.Perturbation) == 0
            ? throw new Refusal(
                $"{file.Path}:{file.LineOf("curve")}: The seed changes nothing while the sketch is not perturbed. "
                + "Add perturb = 0.05, say, to [curve].")
            : (Digest.Of(Encoding.UTF8.GetBytes($"{plan} {string.Join(' ', settings)}")), independent, first);
    }

    private static bool IsSeed(string setting) =>
        setting.EndsWith(".seed", StringComparison.Ordinal) && !setting.StartsWith("parameters", StringComparison.Ordinal);

    /// <summary>Reads the file at the first values where it is valid: to refuse it if none is, and to learn what they change.</summary>
    private static (Job First, string[] Changed) Probe(ProblemSource file, Variation variation, params (string Name, double)[] others)
    {
        int count = Math.Min(variation.Count, 100);
        var values = Enumerable.Range(0, count).Select(k => variation[(int)((long)k * variation.Count / count)]).Distinct();
        (string, double)[] At(double value) => [.. others.Where(other => other.Name != variation.Name), (variation.Name, value)];
        Job[] jobs = [.. values.Select(value => file.TryRead(At(value)).Job).OfType<Job>().Take(3)];
        if (jobs.Length == 0)
        {
            throw new Refusal(DiskFiles.Lines(file.TryRead(At(variation.From)).Mistakes));
        }

        string[] changed = [.. jobs.Skip(1).SelectMany(job => Job.Differences(jobs[0].Settings, job.Settings)).Distinct()];

        // A further leg may vary what nothing reads, to let the curve stand.
        return others.Length == 0 && jobs.Length > 2 && changed.All(key => key.StartsWith("flow.", StringComparison.Ordinal))
            ? throw new Refusal(
                $"--vary: nothing that the solver reads in {file.Path} depends on \"{variation.Name}\". "
                + "Use it in a formula, or vary another parameter.")
            : (jobs[0], changed);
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

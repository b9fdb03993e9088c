using System.Diagnostics;
using System.Text;
using LanguageExt;

namespace Curves.Cli;

/// <summary><c>curves flow</c>: steps until the plan is done, streaming the history and saving checkpoints.</summary>
internal sealed class FlowCommand(Job job, OutputFolder folder, History history, bool savesStates, Terminal terminal)
{
    private const double NotableDrift = 0.01;
    private readonly Stopwatch working = new();
    private long? firstRise;
    private CurveError? breakdown;

    /// <summary>EI at the start, which sets the scale of an energy that is about zero.</summary>
    private double Stiffness =>
        (job.Problem.Energy.Rod?.Section.Bending1 ?? job.Problem.Energy.StiffnessAlong)?.At(0) ?? job.Problem.Energy.Stiffness;

    public static int Run(ProblemSource file, bool resume, OutputOptions options, Terminal terminal)
    {
        var job = terminal.Await(file.Read);
        var start = terminal.Await(() => Begin(file, job)).Match(state => state, error => throw file.Refuse(error));
        var folder = OutputFolder.Prepare(options.FolderFor(file.Name), file.InputPaths);
        var checkpoint = resume ? Checkpoint.Find(folder) : null;
        if (resume && checkpoint is null)
        {
            terminal.Warn($"\"{folder.Location}\" has no checkpoint, so the flow starts over.");
        }

        var (state, row) = checkpoint is null ? (start, RowOf(start)) : (Resumed(file, job, start, checkpoint), checkpoint.Row);

        using var history = checkpoint is null ? History.Begin(folder, "velocity", start) : History.Continue(folder, checkpoint);
        bool savesStates = options.Views || job.Plan.SaveEvery is not null;
        var command = new FlowCommand(job, folder, history, savesStates, terminal) { firstRise = checkpoint?.FirstRise };
        folder.Supersede(checkpoint is null ? EarlierRun.ClearForCurve : EarlierRun.ClearForResuming);
        if (checkpoint is null)
        {
            command.Record(state, row);
        }

        (state, row) = terminal.WithProgress(file.Name, progress => command.Advance(state, row, progress));
        command.SaveCheckpoint(state, row);
        folder.Write("curve.csv", MemberTable.Nodes(state));
        history.Finish();

        var summary = command.Summarise(file, state, row);
        if (options.Views)
        {
            Viewing.Write(folder, file, summary, SavedStates.StoryOf(folder, job.Plan, start, state));
        }

        return summary.Deliver(folder, options, terminal);
    }

    private static Fin<FlowState> Begin(ProblemSource file, Job job)
    {
        if (!job.UsesTime)
        {
            return job.Assembly is { } assembly
                ? Assemblies.StartFlow(assembly, job.Flow).Map(state => state.Lead)
                : Flow.Start(job.Problem, job.Sketch, job.Flow);
        }

        // A formula's setting holds the time that it used, so any other time shows which keys depend on it.
        const double Later = 0.371;
        string[] changed = file.At(Later).Match(later => Job.Differences(job.Settings, later.Settings).ToArray(), _ => []);
        if (Array.Find(changed, key => !MayMove(key)) is { } fixedKey)
        {
            return CurveError.BadInput(fixedKey, $"{fixedKey} depends on the time.", $"Only loads, tendons and supports may.");
        }

        return job.Assembly is null
            ? Motion.Driven(time => file.At(time).Map(now => now.Problem), job.Sketch, job.Flow)
            : Motion.Driven(time => file.At(time).Map(now => now.Assembly!), job.Flow).Map(state => state.Lead);
    }

    private static bool MayMove(string key) =>
        key.Split('.').Any(part => part.Split('[')[0] is "load" or "tendon" or "pin" or "start" or "end")
            && !key.EndsWith(".at", StringComparison.Ordinal);

    private static HistoryRow RowOf(FlowState state) => HistoryRow.Of(state, state.Step, state.Time, Overall.Velocity(state));

    private static FlowState Resumed(ProblemSource file, Job job, FlowState start, Checkpoint checkpoint)
    {
        if (checkpoint.ChangesIn(job) is [var first, ..] changes)
        {
            throw new Refusal(
                $"{file.Path}:{file.LineOf(first)}: The problem has changed since the checkpoint, in {string.Join(", ", changes)}. "
                + "Undo that, or run without --resume to start over.");
        }

        return checkpoint.Row.Step > job.Plan.Steps
            ? throw new Refusal(
                $"{file.Path}:{file.LineOf("flow.steps")}: The checkpoint is at step {checkpoint.Row.Step} already. "
                + "Ask for at least that many, or run without --resume.")
            : SavedStates.Restored(start, Encoding.UTF8.GetBytes(checkpoint.Nodes), checkpoint.Row).Bind(checkpoint.Moving)
                .Match(state => state, error => throw file.Refuse(error));
    }

    private bool IsAtRest(HistoryRow row) => row.Step > 0 && row.Last < job.Plan.Tolerance;

    /// <summary>Gives the last good state.</summary>
    private (FlowState, HistoryRow) Advance(FlowState state, HistoryRow row, Action<double?> progress)
    {
        var clock = Stopwatch.StartNew();
        for (var due = TimeSpan.FromSeconds(0.5); state.Step < job.Plan.Steps && !IsAtRest(row) && !terminal.IsInterrupted;)
        {
            working.Start();
            var next = state.Next();
            var nextRow = next.IsSucc ? RowOf((FlowState)next) : default;
            working.Stop();
            if (next.IsFail || !nextRow.IsFinite)
            {
                breakdown = next.Match(
                    _ => new(
                        ErrorKind.Breakdown,
                        $"Step {nextRow.Step} took the curve to where a surface is not defined.",
                        "Use a smaller tau, or hold the curve away from there."),
                    error => CurveError.ListOf(error)[0]);
                break;
            }

            double rounding = 1e-9 * (Math.Abs(row.Energy) + Stiffness / state.Curve.Length);
            firstRise ??= state.Inertia is null && nextRow.Energy > row.Energy + rounding ? nextRow.Step : null;
            Record(state = (FlowState)next, row = nextRow);
            progress((double)state.Step / job.Plan.Steps);
            if (clock.Elapsed is var before && before > due)
            {
                // About once a second, but never more than a twentieth of the time.
                SaveCheckpoint(state, row);
                due = clock.Elapsed + TimeSpan.FromSeconds(Math.Max(1, 20 * (clock.Elapsed - before).TotalSeconds));
            }
        }

        return (state, row);
    }

    private void Record(FlowState state, HistoryRow row)
    {
        history.Add(row);
        if (savesStates && job.Plan.Saves(state.Step))
        {
            SavedStates.Save(folder, state);
        }
    }

    private void SaveCheckpoint(FlowState state, HistoryRow row)
    {
        var checkpoint = new Checkpoint(job.Settings, MemberTable.Nodes(state), state.Curve.IsClosed, row, history.Secure(), firstRise);
        (checkpoint with { Motions = Checkpoint.MotionsOf(state) }).Save(folder);
    }

    private Summary Summarise(ProblemSource file, FlowState state, HistoryRow row)
    {
        var (status, verb) = breakdown is not null ? (Status.NotConverged, "broke down")
            : IsAtRest(row) ? (Status.Converged, "came to rest")
            : state.Step < job.Plan.Steps ? (Status.Interrupted, "was interrupted") : (Status.Finished, "finished");
        double seconds = working.Elapsed.TotalSeconds;
        string headline = $"{file.Name}: the flow {verb} after {state.Step} steps, {Summary.Duration(seconds)}";
        var summary = CurveSummary.Of(status, headline, job, state, state.Step, seconds);
        (summary.Json["time"], summary.Json["velocity"], summary.Json["tau"]) = (state.Time, row.Last, state.Options.Tau);
        string hint = status == Status.Interrupted ? "; go on with --resume" : "";
        summary.Lines.Add(("flow", $"time {state.Time:G6}, tau {state.Options.Tau:G4}, velocity {row.Last:G2}{hint}"));
        summary.Errors.AddRange(breakdown is null ? [] : [$"{file.Describe(breakdown)} The last good state is kept."]);
        summary.Warnings.AddRange(Cautions(state, row, status));
        if (state.Inertia is not null)
        {
            MotionNotes.AddTo(summary, state);
        }

        return summary;
    }

    private IEnumerable<string> Cautions(FlowState state, HistoryRow row, Status status)
    {
        const string Cure = "A smaller tau or the H2 metric reduces the drift; scheme = \"tight\" removes it, "
            + "and `curves solve` finds the true equilibrium.";
        double radius = state.Curve.Length / (2 * Math.PI);
        if (row.Arclength > NotableDrift)
        {
            yield return $"The arclength constraint has drifted by {100 * row.Arclength:G3}%. {Cure}";
        }
        else if (row.Surface > NotableDrift * radius)
        {
            yield return $"The curve has drifted {row.Surface:G2} off the surface. {Cure}";
        }

        if (!state.Curve.Stretches && state.Elongation() is var elongation && Math.Abs(elongation) > Math.Max(NotableDrift, row.Arclength))
        {
            yield return $"The curve's length has changed by {100 * elongation:G3}% between its nodes. "
                + "More elements reduce that, and scheme = \"tight\" removes it.";
        }

        if (row.Obstacle > NotableDrift * radius)
        {
            yield return $"The curve is {row.Obstacle:G2} deep in an obstacle. "
                + "A smaller penalty reduces that; scheme = \"tight\" without a penalty removes it.";
        }

        if (firstRise is { } step)
        {
            yield return $"The energy rose, first in step {step}. "
                + "A smaller tau or gamma, the H2 metric or scheme = \"tight\" prevents that.";
        }

        if (status == Status.Finished && job.Plan.Tolerance is { } tolerance)
        {
            yield return $"The velocity's norm is still {row.Last:G2}, above the tolerance {tolerance}. "
                + "Raise steps and go on with --resume.";
        }
    }
}

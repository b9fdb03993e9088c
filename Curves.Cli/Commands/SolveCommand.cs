using System.Diagnostics;

namespace Curves.Cli;

/// <summary><c>curves solve</c>: follows the solver's iterates to the equilibrium.</summary>
internal static class SolveCommand
{
    public static int Run(ProblemSource file, string? from, OutputOptions options, Terminal terminal) =>
        Run(file, terminal.Await(file.Read), from is null ? null : terminal.Await(() => EarlierCurve(from)), null, options, terminal);

    private static HermiteCurve[] EarlierCurve(string folder)
    {
        const string Remedy = "Give --from the folder of a solve or a flow that has ended.";
        string path = Path.Combine(folder, "curve.csv");
        return DiskFiles.Read(path, Limits.FileBytes).Bind(file => MemberTable.ParseNodes(file.Content)).Match(
            curve => curve,
            error => throw new Refusal($"--from {folder}: {CurveError.ListOf(error)[0].Cause} {Remedy}"));
    }

    /// <summary>A cure is what was changed in the file's job, in words.</summary>
    private static int Run(ProblemSource file, Job job, HermiteCurve[]? from, string? cure, OutputOptions options, Terminal terminal)
    {
        var clock = Stopwatch.StartNew();

        // An equilibrium may be followed by the news that it falls short of its tolerance.
        var all = job.Assembly is { } assembly ? Assemblies.Iterate(assembly, job.Solve, from).Select(each => each.Map(state => state.Lead))
            : from is null ? Solver.Iterate(job.Problem, job.Sketch, job.Solve)
            : from is [var only] ? Solver.IterateFrom(job.Problem, job.Sketch, only, job.Solve)
            : throw new Refusal("--from names the result of an assembly, and this problem has one curve. Give the folder of such a one.");
        using var iterates = terminal
            .UntilInterrupted(all, needsNext: iterate => iterate.Exists(state => state.Equilibrium.IsSome))
            .GetEnumerator();
        if (!iterates.MoveNext())
        {
            throw new OperationCanceledException();
        }

        var refusal = iterates.Current.Match(_ => null, CurveError? (error) => CurveError.ListOf(error)[0]);
        if (cure is null && job.Assembly is null && refusal is not null
            && terminal.Await(() => FinerSmoothing.For(file, job, refusal)) is var (cured, warning))
        {
            return Run(file, cured, from, warning, options, terminal);
        }

        var start = iterates.Current.Match(state => state, error => throw file.Refuse(error));
        clock.Stop();

        var folder = OutputFolder.Prepare(options.FolderFor(file.Name), file.InputPaths);
        using var history = History.Begin(folder, "elements", start);
        var path = new Thinned<SolverState>(Story.MostFramesOf(start.Members.Length));
        clock.Start();
        var (last, failure) = (options.IsVerbose ? terminal with { IsInteractive = false } : terminal).WithProgress(file.Name, progress =>
        {
            progress(null);
            for (var state = start; ; state = (SolverState)iterates.Current)
            {
                Record(state);
                if (!iterates.MoveNext() || iterates.Current.IsFail)
                {
                    return (state, iterates.Current.IsFail ? CurveError.ListOf((LanguageExt.Common.Error)iterates.Current)[0] : null);
                }
            }
        });
        double seconds = clock.Elapsed.TotalSeconds;

        CurveState result = last.Equilibrium.IsSome ? (Equilibrium)last.Equilibrium : last;
        folder.Supersede(EarlierRun.ClearForCurve);
        folder.Write("curve.csv", MemberTable.Nodes(result));
        history.Finish();
        if (result is Equilibrium equilibrium)
        {
            ForceFiles.Write(folder, equilibrium);
        }

        var summary = Summarise(file, job, result, last.Step, failure, seconds);
        summary.Warnings.AddRange(cure is null ? [] : [cure]);
        summary.Warnings.AddRange(TubeNotes.SlipOf(start, result) is { } slip ? [slip] : []);
        if (options.Views)
        {
            Viewing.Write(
                folder, file, summary, Story.OfSolve(History.Read(folder), path.Items, result, last.Step, job.Solve.For(job.Problem)));
        }

        return summary.Deliver(folder, options, terminal);

        // The equilibrium is the last iterate once more, and needs no row of its own.
        void Record(SolverState state)
        {
            if (options.IsVerbose && state.Iteration.Case is NewtonIteration iteration)
            {
                terminal.Log(LineOf(state, iteration));
            }

            if (state.Equilibrium.IsNone && HistoryRow.Of(state, state.Step, state.Step, Overall.Elements(state)) is { IsFinite: true } row)
            {
                history.Add(row);
                path.Add(state);
            }
        }
    }

    private static string LineOf(SolverState state, NewtonIteration iteration) =>
        $"{state.Step,4}  elements {Overall.Elements(state),-6} residual {iteration.Residual:0.0e+00}  "
        + $"step {iteration.StepLength:0.0e+00}  shift {iteration.Shift:0.0e+00}  contacts {iteration.Contacts,-5} "
        + (iteration.Phase == SolverPhase.LeavingSaddle ? "leaving a saddle" : $"{iteration.Phase}".ToLowerInvariant());

    private static Summary Summarise(ProblemSource file, Job job, CurveState result, int steps, CurveError? failure, double seconds)
    {
        var (status, verb) = failure is not null ? (Status.NotConverged, "did not converge in")
            : result is Equilibrium ? (Status.Converged, "converged in") : (Status.Interrupted, "was interrupted after");
        string headline = $"{file.Name}: {verb} {steps} iterations, {Summary.Duration(seconds)}";
        var summary = CurveSummary.Of(status, headline, job, result, steps, seconds);
        var aim = job.Solve.For(job.Problem);
        summary.Errors.AddRange(failure is null ? [] : [$"{file.Describe(failure)} The last state is kept."]);
        if (failure is null && result is Equilibrium { ErrorEstimate: var error } && error > aim.Tolerance)
        {
            summary.Warnings.Add(
                $"With {Overall.Elements(result)} elements the energy's error is about {error:G2}, above the tolerance "
                + $"{aim.Tolerance}. Leave elements out to refine until it is met.");
        }
        else if (failure is null && result is Equilibrium { ForceError: var ofForces } && ofForces > aim.ForceTolerance)
        {
            summary.Warnings.Add(
                $"Some forces are true only to about {ofForces:G2}. Finer elements did not help, so statics may not determine them.");
        }

        return summary;
    }
}

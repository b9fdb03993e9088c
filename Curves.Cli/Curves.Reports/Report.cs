using System.Text;

namespace Curves.Reports;

/// <summary>
/// The report of the command-line tool: one HTML page that works offline, with the curve in 3D, its forces and its plots.
/// </summary>
public static class Report
{
    /// <summary>The report of an equilibrium, whose error is judged by the default tolerance.</summary>
    public static string Html(Equilibrium equilibrium) => Html(equilibrium, new SolveOptions());

    /// <summary>The same, judged by the options that it was solved with.</summary>
    public static string Html(Equilibrium equilibrium, SolveOptions options)
    {
        using var culture = new InvariantCulture();
        var summary = SummaryOf(Status.Converged, $"Converged in {equilibrium.Steps} iterations.", equilibrium, options, equilibrium.Steps);
        var story = Story.OfSolve([], [], equilibrium, equilibrium.Steps, options.For(equilibrium.Problem));
        return Page("Equilibrium", summary, story with { Heading = "The solve", Plots = [] });
    }

    /// <summary>The report of an assembly at rest, judged by the options that it was solved with.</summary>
    public static string Html(AssemblyEquilibrium equilibrium, SolveOptions options) => Html(equilibrium.Lead, options);

    /// <summary>The report of an assembly's flow, from a finite sequence of its states.</summary>
    public static string Html(IEnumerable<AssemblyState<FlowState>> flow) => Html(flow.Select(state => state.Lead));

    /// <summary>The report of an assembly's sweep.</summary>
    public static string Html(IEnumerable<AssemblyPoint> sweep, string parameter) => Html(sweep.Select(point => point.Lead), parameter);

    /// <summary>The report of a flow, from a finite sequence of its states. It is read once, and an even choice of it is kept.</summary>
    /// <exception cref="ArgumentException">There is no state.</exception>
    public static string Html(IEnumerable<FlowState> flow)
    {
        var (shown, plotted) = (new Thinned<FlowState>(Story.MostFrames), new Thinned<HistoryRow>(Story.MostPlotPoints));
        foreach (var state in flow)
        {
            shown.Add(state);
            plotted.Add(HistoryRow.Of(state, state.Step, state.Time, Overall.Velocity(state)));
        }

        using var culture = new InvariantCulture();
        var states = shown.Items;
        var last = states.LastOrDefault() ?? throw new ArgumentException("The flow has no state. Give at least one.", nameof(flow));
        var story = Story.OfFlow(plotted.Items, last, row => states.Find(state => state.Step == row.Step) is { } kept ? () => kept : null);
        return Page("Flow", SummaryOf(Status.Finished, $"{last.Step} steps, to the time {last.Time:G6}.", last, new(), last.Step), story);
    }

    /// <summary>The report of a sweep, whose parameter is called "parameter".</summary>
    public static string Html(IEnumerable<SweepPoint> sweep) => Html(sweep, "parameter");

    /// <summary>The report of a sweep. If no value was solved, it lists why.</summary>
    public static string Html(IEnumerable<SweepPoint> sweep, string parameter)
    {
        SweepPoint[] points = [.. sweep];
        using var culture = new InvariantCulture();
        List<SweepRow> rows = [.. points.Select((point, i) => SweepRow.Of(i, point, error => error.Message))];
        int solved = rows.Count(row => row.Converged);
        var summary =
            new Summary(solved == rows.Count ? Status.Converged : Status.NotConverged, $"{solved} of {rows.Count} values solved.");
        summary.Warnings.AddRange(SweepRow.Messages(parameter, rows, "the sweep's points"));
        var diagram = new BranchDiagram();
        Array.ForEach(points, diagram.Add);
        var story = new SweepStory(parameter, rows, diagram).Tell(rows.Count, row => Pose.Of((Equilibrium)points[row.Index].Result));
        return Page("Sweep", summary, story ?? new([], [], "Along the sweep", []));
    }

    private static Summary SummaryOf(Status status, string headline, CurveState state, SolveOptions options, long steps)
    {
        var job = new Job(
            state.Problem, Sketch.Exact(state.Curve), new(), new(steps, null, null), options,
            ImmutableDictionary<string, double>.Empty, ImmutableDictionary<string, string>.Empty);
        return CurveSummary.Of(status, headline, job, state, steps, seconds: 0);
    }

    private static string Page(string title, Summary summary, Story story)
    {
        var shots = summary.CheckFinite([]) ? Shot.ShownOf(story) : [];
        try
        {
            return Text(Shot.StageOf(shots));
        }
        catch (NumberRangeException failure)
        {
            summary.Warnings.Add($"The view is left out, as {failure.Message}. {NumberRangeException.Remedy}");
            return Text(stage: null);
        }

        string Text(Stage? stage)
        {
            using var stream = new MemoryStream();
            ReportPage.Write(stream, title, file: null, summary, story, shots, stage);
            return Encoding.UTF8.GetString(stream.GetBuffer().AsSpan(0, (int)stream.Length));
        }
    }
}

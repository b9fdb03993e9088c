namespace Curves.Cli;

/// <summary>A state to show, at a place on the plots' axis. It is loaded when asked for, and may turn out to be gone.</summary>
internal sealed record Frame(string Label, double At, long Number, Func<Pose?> Load);

/// <summary>A curve among its surfaces, with its state where the forces are known.</summary>
internal sealed record Pose(HermiteCurve Curve, ConstraintSet Constraints, CurveState? State)
{
    public static Pose Of(CurveState state) => new(state.Curve, state.Problem.Constraints, state);

    /// <summary>The apex of the sheet, if this is the conical sheet problem: a loop on a sphere, kept to one side of a plane.</summary>
    public Vec3? Apex => Curve.IsClosed && Constraints is { Surface: Sphere sphere, Obstacles: [{ Surface: Plane }] } ? sphere.Center : null;
}

/// <summary>A named line of a plot.</summary>
internal sealed record Series(string Name, double[] X, double[] Y);

/// <summary>Lines over one axis.</summary>
internal sealed record Plot(string Title, string XLabel, params Series[] Lines)
{
    public bool LogY { get; init; }

    public bool LogX { get; init; }
}

/// <summary>What the files for viewing show of a run: its states in order, and plots along it.</summary>
internal sealed record Story(List<Frame> Frames, Plot[] Plots)
{
    public const int MostFrames = 60;
    private const int MostPlotPoints = 1200;

    /// <summary>Places on the plots' axis where something happened.</summary>
    public (double At, string Label)[] Marks { get; init; } = [];

    /// <summary>What to call the first frame, which stays in view.</summary>
    public string FirstName { get; init; } = "start";

    public static Story OfFlow(OutputFolder folder, FlowPlan plan, FlowState start, FlowState last) => new(
        [
            .. History.Read(folder).Where(row => plan.Saves(row.Step) || row.Step == last.Step).Select(row => new Frame(
                $"step {row.Step}, time {row.Time:G5}, energy {row.Energy:G7}", row.Time, row.Step,
                () => (row.Step == last.Step ? last : row.Step == 0 ? start : SavedStates.Load(folder, start, row)) is { } state ? Pose.Of(state) : null)),
        ],
        HistoryPlots(folder, "time"));

    public static Story OfSolve(OutputFolder folder, List<SolverState> iterates, CurveState result, int steps) => new(
        [
            .. iterates.Where(state => state.Step < steps).Select(state => (state.Step, State: (CurveState)state)).Append((Step: steps, State: result)).Select(each => new Frame(
                $"iteration {each.Step}, {each.State.Curve.Elements} elements, energy {each.State.Energy().Total:G7}", each.Step, each.Step, () => Pose.Of(each.State))),
        ],
        HistoryPlots(folder, "iteration"));

    /// <summary>Null where no value converged.</summary>
    public static Story? OfSweep(OutputFolder folder, ProblemFile file, Variation variation, List<SweepRow> rows)
    {
        string name = variation.Name;
        List<SweepRow> solved = rows.FindAll(row => row.Converged), shown = solved.Thin(MostPlotPoints);
        Series Line(string column) =>
            new(column.Replace('_', ' '), [.. shown.Select(row => row.Value)], [.. shown.Select(row => row.Number(column) ?? 0)]);
        var forceColumns = SweepRow.ColumnsOf(rows).Where(column => column.EndsWith("_force", StringComparison.Ordinal));
        Series[] forces = [.. forceColumns.Take(12).Select(Line)];
        Plot[] plots =
        [
            new("Force", name, forces),
            new("Energy", name, Line("energy"), Line("bending_energy")),
            new("Error estimate", name, Line("error_estimate")) { LogY = true },
        ];
        return solved.Count == 0 ? null : new([.. solved.Select(FrameOf)], plots[(forces.Length == 0 ? 1 : 0)..])
        {
            FirstName = "first value",
            Marks = [.. solved.Where(row => row.Number("event_value") is not null).Take(50).Select(row => (row.Number("event_value") ?? 0, row.Cells["event"].Replace('-', ' ')))],
        };

        Frame FrameOf(SweepRow row) => new($"{name} = {row.Value:G7}, energy {row.Number("energy"):G7}", row.Value, row.Index, () =>
        {
            // After a merge on another machine the problem's own files may be missing; the curves alone are still worth showing.
            var job = file.TryRead((name, row.Value)).Job;
            var curve = Inputs.Read(folder.PathOf(row.CurveName), Limits.FileBytes).Bind(read => NodeFile.Parse(read.Content, job?.Sketch.IsClosed));
            return curve.IsSucc ? new((HermiteCurve)curve, job?.Problem.Constraints ?? new(), null) : null;
        });
    }

    private static Plot[] HistoryPlots(OutputFolder folder, string axis)
    {
        var rows = History.Read(folder).Thin(MostPlotPoints);
        Series Line(string name, Func<HistoryRow, double> value) => new(name, [.. rows.Select(row => row.Time)], [.. rows.Select(value)]);
        Series[] violations = [Line("arclength", row => row.Arclength), Line("surface", row => row.Surface), Line("obstacle", row => row.Obstacle)];
        return
        [
            new("Energy", axis, Line("total", row => row.Energy)),
            new("Violations", axis, [.. violations.Where((line, i) => i == 0 || line.Y.Any(value => value > 0))]) { LogY = true },
        ];
    }
}

namespace Curves.Reports;

/// <summary>A state to show, at a place on the plots' axis. It is loaded when asked for, and may turn out to be gone.</summary>
internal sealed record Frame(string Label, double At, long Number, Func<Pose?> Load)
{
    public const string Folder = "states";

    /// <summary>The file of a state, relative to the results' folder.</summary>
    public static string FileOf(long step, string extension) => $"{Folder}/step-{step:D7}.{extension}";
}

/// <summary>What the files for viewing show of a run: its answers, its states in order, and plots along it.</summary>
/// <param name="Answers">What a reader wants to know first.</param>
/// <param name="Frames">The states.</param>
/// <param name="Heading">What the plots are of.</param>
/// <param name="Plots">The plots along the run.</param>
internal sealed record Story(Answer[] Answers, List<Frame> Frames, string Heading, Plot[] Plots)
{
    public const int MostFrames = 60, MostPlotPoints = 1200;

    /// <summary>The frames of a large assembly are fewer, so that its files stay small.</summary>
    public static int MostFramesOf(int members) => Math.Clamp(4 * MostFrames / members, 2, MostFrames);

    /// <summary>The plot along the run that is a result in itself, and stands beside the curve.</summary>
    public Plot? Lead { get; init; }

    public Happening[] Happenings { get; init; } = [];

    /// <summary>What to call the first frame, which can stay in view.</summary>
    public string FirstName { get; init; } = "first state";

    /// <summary>
    /// A flow from the rows of its history. Where a row is to be shown, <paramref name="stateAt"/> gives a way to load it.
    /// </summary>
    public static Story OfFlow(IEnumerable<HistoryRow> history, FlowState last, Func<HistoryRow, Func<FlowState?>?> stateAt)
    {
        List<Frame> frames = [];
        var rows = new Thinned<double[]>(MostPlotPoints);
        foreach (var row in history)
        {
            rows.Add([row.Time, row.Energy, row.Arclength, row.Surface, row.Obstacle, row.Step > 0 ? row.Last : double.NaN, row.FirstCell]);
            if (stateAt(row) is { } load)
            {
                string label = $"step {row.Step}, time {Digits.Of(row.Time, 5)}, energy {Digits.Of(row.Energy, 7)}";
                frames.Add(new(label, row.Time, row.Step, () => load() is { } state ? Pose.Of(state) : null));
            }
        }

        var (energy, violations, velocity) = HistoryPlots(rows.Items, "time", "Velocity");
        if (last.Inertia is not null && energy.Lines is [var potential])
        {
            var kinetic = new Series("kinetic", potential.X, [.. rows.Items.Select(row => row[^1])]);
            var sum = new Series("both", potential.X, [.. potential.Y.Zip(kinetic.Y, (first, second) => first + second)]);
            energy = energy with { Lines = [potential with { Name = "potential" }, kinetic, sum] };
        }

        string title = last.Inertia is null ? "The flow" : "The motion";
        return new(CurveAnswers.OfFlow(last), frames, title, [velocity, violations]) { Lead = energy };
    }

    public static Story OfSolve(IEnumerable<HistoryRow> history, List<SolverState> iterates, CurveState result, int steps, SolveOptions aim)
    {
        List<Frame> frames = [];
        foreach (var iterate in iterates.FindAll(state => state.Step < steps))
        {
            frames.Add(FrameOf($"iteration {iterate.Step}", iterate.Step, iterate));
        }

        frames.Add(FrameOf(result is Equilibrium ? "equilibrium" : $"iteration {steps}", steps, result));
        var rows = new Thinned<double[]>(MostPlotPoints);
        foreach (var row in history)
        {
            rows.Add([row.Time, row.Energy, row.Arclength, row.Surface, row.Obstacle, row.Last]);
        }

        var (energy, violations, elements) = HistoryPlots(rows.Items, "iteration", "Elements");
        Plot[] plots = [energy, violations, elements with { LogY = false }];
        return new(CurveAnswers.OfSolve(result, aim), frames, "Iterations and meshes", plots);

        static Frame FrameOf(string name, int step, CurveState state) =>
            new($"{name}, energy {Digits.Of(Overall.Energy(state), 7)}", step, step, () => Pose.Of(state));
    }

    /// <summary>The rows have the columns of a history, from the time on.</summary>
    private static (Plot Energy, Plot Violations, Plot Last) HistoryPlots(List<double[]> rows, string axis, string last)
    {
        Series[] violations = [Line("arclength", 2), Line("surface", 3), Line("obstacle", 4)];
        var met = Array.FindAll(violations, line => line.Name == "arclength" || line.Y.AsSpan().ContainsAnyExcept(0));
        return (
            new("Energy", axis, Line("energy", 1)),
            new("Violations", axis, met) { LogY = true },
            new(last, axis, Line(last.ToLowerInvariant(), 5)) { LogY = true });

        Series Line(string name, int column)
        {
            double[] x = new double[rows.Count], y = new double[rows.Count];
            for (int i = 0; i < rows.Count; i++)
            {
                (x[i], y[i]) = (rows[i][0], rows[i][column]);
            }

            return new(name, x, y);
        }
    }
}

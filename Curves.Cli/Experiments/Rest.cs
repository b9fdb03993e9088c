namespace Curves.Cli;

/// <summary>A flow that has run until it came to rest, or until it ran out of steps.</summary>
internal sealed record Rest(FlowState First, FlowState Last)
{
    /// <summary>The velocity's norm below which a flow is at rest.</summary>
    public const double Tolerance = 1e-4;

    /// <summary>The norm costs a good part of a step, so it is taken this seldom.</summary>
    private const int StepsBetweenChecks = 100;

    public bool IsReached => Last.IsStationary(Tolerance);

    public double Energy => Last.Energy().Total;

    public double Drift => Last.Violation().Arclength;

    public static Rest Of(FlowState start, int mostSteps)
    {
        bool IsChecked(FlowState state) => state.Step % StepsBetweenChecks == 0 || state.Step == mostSteps;
        return new(start, start.Evolve().Take(mostSteps + 1).Where(IsChecked).UntilStationary(Tolerance).Last());
    }

    /// <summary>Says which runs stopped before they came to rest, if any.</summary>
    public static string Remark(IEnumerable<(string Name, Rest Run)> runs)
    {
        static string Stopped(string name, FlowState last) => $"{name} (step {last.Step}, velocity {last.VelocityNorm():G2})";
        string[] stopped = [.. runs.Where(each => !each.Run.IsReached).Select(each => Stopped(each.Name, each.Run.Last))];
        return stopped is [] ? "Every run came to rest." : $"Stopped before coming to rest: {string.Join("; ", stopped)}.";
    }
}

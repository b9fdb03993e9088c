namespace Curves.Cli;

/// <summary>The states that a flow keeps along its way, each a file like <c>curve.csv</c>.</summary>
internal static class SavedStates
{
    public static void Save(OutputFolder folder, FlowState state) =>
        folder.Write(Frame.FileOf(state.Step, "csv"), NodeFile.Format(state.Curve));

    public static Story StoryOf(OutputFolder folder, FlowPlan plan, FlowState start, FlowState last) =>
        Story.OfFlow(History.Read(folder), last, row =>
            row.Step == last.Step ? () => last
            : row.Step == 0 ? () => start
            : plan.Saves(row.Step) ? () => Load(folder, start, row)
            : null);

    /// <summary>The saved state of a row, unless its file is gone or damaged.</summary>
    public static FlowState? Load(OutputFolder folder, FlowState flow, HistoryRow row)
    {
        var state = DiskFiles.Read(folder.PathOf(Frame.FileOf(row.Step, "csv")), Limits.FileBytes)
            .Bind(file => NodeFile.Parse(file.Content, flow.Curve.IsClosed))
            .Bind(curve => flow.ResumeAt(curve, row.Step, row.Time));
        return state.IsSucc ? (FlowState)state : null;
    }
}

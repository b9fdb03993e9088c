using LanguageExt;

namespace Curves.Cli;

/// <summary>The states that a flow keeps along its way, each a file like <c>curve.csv</c>.</summary>
internal static class SavedStates
{
    public static void Save(OutputFolder folder, FlowState state) =>
        folder.Write(Frame.FileOf(state.Step, "csv"), MemberTable.Nodes(state));

    public static Story StoryOf(OutputFolder folder, FlowPlan plan, FlowState start, FlowState last) =>
        Story.OfFlow(History.Read(folder), last, row =>
            row.Step == last.Step ? () => last
            : row.Step == 0 ? () => start
            : plan.Saves(row.Step) ? () => Load(folder, start, row)
            : null);

    /// <summary>A flow at the curves that it saved for a row.</summary>
    public static Fin<FlowState> Restored(FlowState flow, byte[] nodes, HistoryRow row) =>
        MemberTable.ParseNodes(nodes, flow.Curve.IsClosed).Bind(curves => flow.Fellows is null
            ? flow.ResumeAt(curves[0], row.Step, row.Time)
            : new AssemblyState<FlowState>(flow).ResumeAt(curves, row.Step, row.Time).Map(state => state.Lead));

    /// <summary>The saved state of a row, unless its file is gone or damaged.</summary>
    public static FlowState? Load(OutputFolder folder, FlowState flow, HistoryRow row)
    {
        var state = DiskFiles.Read(folder.PathOf(Frame.FileOf(row.Step, "csv")), Limits.FileBytes)
            .Bind(file => Restored(flow, file.Content, row));
        return state.IsSucc ? (FlowState)state : null;
    }
}

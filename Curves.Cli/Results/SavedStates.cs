namespace Curves.Cli;

/// <summary>The states that a flow keeps along its way, each a file like <c>curve.csv</c>.</summary>
internal static class SavedStates
{
    public const string Folder = "states";

    public static string NameOf(long step, string extension) => $"{Folder}/step-{step:D7}.{extension}";

    public static void Save(OutputFolder folder, FlowState state) => folder.Write(NameOf(state.Step, "csv"), NodeFile.Format(state.Curve));

    /// <summary>The saved state of a row, unless its file is gone or damaged.</summary>
    public static FlowState? Load(OutputFolder folder, FlowState flow, HistoryRow row)
    {
        var state = Inputs.Read(folder.PathOf(NameOf(row.Step, "csv")), Limits.FileBytes)
            .Bind(file => NodeFile.Parse(file.Content, flow.Curve.IsClosed))
            .Bind(curve => flow.ResumeAt(curve, row.Step, row.Time));
        return state.IsSucc ? (FlowState)state : null;
    }
}

using System.Text.Json.Nodes;

namespace Curves.Cli;

/// <summary>Hands a summary over, as a file and on the terminal.</summary>
internal static class Delivery
{
    /// <summary>Writes the summary, which is the sign that a run's results are whole. Gives its text.</summary>
    public static string Save(this Summary summary, OutputFolder folder)
    {
        summary.CheckFinite(folder.IncompleteTables);
        summary.Json["warnings"] = new JsonArray([.. summary.Warnings.Concat(folder.Notices).Select(warning => (JsonNode)warning)]);
        if (summary.Errors.Count > 0)
        {
            summary.Json["error"] = string.Join('\n', summary.Errors);
        }

        string text = Stored.Text(summary.Json);
        folder.Write("summary.json", text);
        return text;
    }

    /// <summary>Saves the summary and tells the user. Gives the exit status.</summary>
    public static int Deliver(this Summary summary, OutputFolder folder, OutputOptions options, Terminal terminal)
    {
        string text = summary.Save(folder);
        summary.Warnings.ForEach(terminal.Warn);
        folder.Notices.ForEach(terminal.Warn);
        summary.Errors.ForEach(terminal.Fail);
        if (options.Json)
        {
            terminal.Output.Write(text);
            return ExitStatusOf(summary.Status);
        }

        terminal.Say(summary.Headline);
        foreach (var (label, line) in summary.Lines.Append(("results", folder.Location)))
        {
            terminal.Say($"  {label,-12} {line}");
        }

        return ExitStatusOf(summary.Status);
    }

    private static int ExitStatusOf(Status status) =>
        status == Status.Interrupted ? Exit.Interrupted : status == Status.NotConverged ? Exit.Failed : Exit.Done;
}

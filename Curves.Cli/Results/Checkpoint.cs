using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Curves.Cli;

/// <summary>All that a flow needs to go on as if it had never stopped.</summary>
/// <param name="Settings">The problem's settings, to tell whether it has changed.</param>
/// <param name="Nodes">The text of its curve, which reads back to the bit.</param>
/// <param name="IsClosed">Whether that is a loop.</param>
/// <param name="Row">Its row of the history.</param>
/// <param name="HistoryBytes">The history's size up to that row.</param>
/// <param name="FirstRise">The first step in which the energy rose, if any.</param>
internal sealed record Checkpoint(
    IReadOnlyDictionary<string, string> Settings, string Nodes, bool IsClosed, HistoryRow Row, long HistoryBytes, long? FirstRise)
{
    public const string Name = "checkpoint.json";

    /// <summary>The numbers of each member's <see cref="Inertia"/>; none for any other flow.</summary>
    public double[][] Motions { get; init; } = [];

    public static double[][] MotionsOf(FlowState state) =>
        [.. state.Members.Select(member => ((FlowState)member).Inertia?.ToArray()).OfType<double[]>()];

    /// <summary>A state with the velocities that were saved.</summary>
    public LanguageExt.Fin<FlowState> Moving(FlowState state)
    {
        FlowState[] all = [.. state.Members.Cast<FlowState>().Select(
            (member, m) => member with { Inertia = member.Inertia?.With(Motions.ElementAtOrDefault(m) ?? []) })];
        return state.Inertia is not null && Array.Exists(all, member => member.Inertia is null)
            ? CurveError.BadInput(null, $"The checkpoint lacks the velocities of this motion.", $"Run without --resume to start over.")
            : all[0] with { Fellows = state.Fellows is { } fellows ? fellows with { Others = all[1..] } : null };
    }

    public static Checkpoint? Find(OutputFolder folder) =>
        File.Exists(folder.PathOf(Name)) ? Stored.Read(folder.PathOf(Name), "Run without --resume to start over.", Parse) : null;

    private static Checkpoint Parse(JsonElement json)
    {
        byte[] curve = Encoding.UTF8.GetBytes(json.Text("curve"));
        return new Checkpoint(
            json.GetProperty("settings").Texts(),
            Digest.Of(curve) == json.Text("curve_digest") ? json.Text("curve") : throw new FormatException(),
            json.GetProperty("closed").GetBoolean(),
            HistoryRow.Parse(json.Text("history_row")),
            json.GetProperty("history_bytes").GetInt64(),
            json.TryGetProperty("first_rise", out var rise) ? rise.GetInt64() : null)
        {
            Motions = json.TryGetProperty("motions", out var motions)
                ? [.. motions.EnumerateArray().Select(own => own.EnumerateArray().Select(number => number.GetDouble()).ToArray())]
                : [],
        };
    }

    /// <summary>
    /// What differs from a job in a way that would change the states. More steps would not, nor what only the solver reads.
    /// </summary>
    public string[] ChangesIn(Job job) =>
        [.. Job.Differences(Settings, job.Settings)
            .Where(key => key is not ("flow.steps" or "format") && !key.StartsWith("solve.", StringComparison.Ordinal))];

    public void Save(OutputFolder folder)
    {
        var json = new JsonObject
        {
            ["format"] = Stored.Format,
            ["settings"] = Stored.Object(Settings),
            ["history_row"] = Row.ToString(),
            ["history_bytes"] = HistoryBytes,
            ["closed"] = IsClosed,
            ["curve"] = Nodes,
            ["curve_digest"] = Digest.Of(Encoding.UTF8.GetBytes(Nodes)),
        };
        if (Motions.Length > 0)
        {
            json["motions"] = new JsonArray([.. Motions.Select(own => new JsonArray([.. own.Select(number => (JsonNode)number)]))]);
        }

        if (FirstRise is { } step)
        {
            json["first_rise"] = step;
        }

        folder.Write(Name, Stored.Text(json), durable: true);
    }
}

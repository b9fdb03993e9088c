using System.Text.Json.Nodes;

namespace Curves.Reports;

/// <summary>How a run ended.</summary>
internal sealed record Status(string Name)
{
    public static readonly Status Converged = new("converged"), Finished = new("finished");
    public static readonly Status NotConverged = new("not-converged"), Interrupted = new("interrupted");
}

/// <summary>What a run found, for <c>summary.json</c> and in a few lines for people.</summary>
internal sealed class Summary(Status status, string headline)
{
    public JsonObject Json { get; } = new() { ["format"] = Limits.Format, ["status"] = status.Name };

    public string Headline => IsFinite ? headline : $"{headline}, but not all of its results are finite";

    public Status Status => status;

    public bool IsInterrupted => status == Status.Interrupted;

    private bool IsFinite { get; set; } = true;

    public List<(string Label, string Text)> Lines { get; } = [];

    public List<string> Warnings { get; } = [];

    public List<string> Errors { get; } = [];

    public static string Duration(double seconds) => seconds < 10 ? $"{seconds:0.00} s" : $"{seconds:0} s";

    public static JsonArray Array(Vec3 vector) => new(vector.X, vector.Y, vector.Z);

    /// <summary>Whether all results are finite. Any other is made null, and the run has failed.</summary>
    public bool CheckFinite(IEnumerable<string> incompleteTables)
    {
        List<string> names = [.. NonFinite.ReplaceByNull(Json), .. incompleteTables];
        if (names.Count > 0 && IsFinite)
        {
            IsFinite = false;
            Errors.Add(NonFinite.Message(names));
            status = IsInterrupted ? status : Status.NotConverged;
            Json["status"] = status.Name;
        }

        return IsFinite;
    }
}

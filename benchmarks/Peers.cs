namespace Curves.Benchmarks;

/// <summary>Peers whose scripts are not the project's. CURVES_PEERS names their folder; without it, only our own times are given.</summary>
internal static class Peers
{
    private static readonly string? Folder = Environment.GetEnvironmentVariable("CURVES_PEERS");

    public static string Output(string script) => Folder is null ? "" : Programs.Run("python3", Path.Combine(Folder, script)).Output;

    /// <summary>The number that follows some words; NaN without a peer.</summary>
    public static double After(string output, string words) => output.Contains(words, StringComparison.Ordinal)
        ? double.Parse(output.Split(words)[1].Split(' ')[1], System.Globalization.CultureInfo.InvariantCulture)
        : double.NaN;

    public static Row Beside(string what, double seconds, string peer, double theirs, int wanted) => new(
        what,
        double.IsNaN(theirs) ? $"{seconds:G2} s" : $"{theirs / seconds:F1}× {peer} ({seconds:G2} against {theirs:G2} s)",
        $"{wanted}× {peer}",
        theirs >= wanted * seconds);
}

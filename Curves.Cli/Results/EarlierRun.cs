namespace Curves.Cli;

/// <summary>Clears a folder of an earlier run's results, so that it never holds those of two.</summary>
internal static class EarlierRun
{
    /// <summary>
    /// Where a sweep goes when one curve takes its folder. It may have taken hours, and shares the default folder.
    /// </summary>
    public const string SweepFolder = "earlier-sweep";

    /// <summary>The summary is the first, as it vouches for the others.</summary>
    private static readonly string[] OfAny = ["summary.json", "report.html"];

    private static readonly string[] OfLastState =
        ["curve.csv", ForceFiles.Tension, ForceFiles.Forces, "curve.vtp", "curve.obj", "curve.pvd", "scene.vtp", "scene.glb"];

    public static IEnumerable<string> FileNames => [.. OfAny, .. OfLastState, History.Name, "sweep.csv"];

    /// <summary>All that a run may replace, move or delete, as patterns of names by subfolder.</summary>
    public static (string Subfolder, string[] Patterns)[] Places =>
    [
        ("", [.. FileNames, Checkpoint.Name]),
        (Frame.Folder, ["step-*.csv", "step-*.vtp"]),
        ("curves", ["value-*.csv"]),
        ("modes", ["mode-*.csv"]),
        (ShardRecord.Folder, [ShardRecord.Pattern]),
        (SweepFolder, [.. OfAny, "sweep.csv"]),
        (Path.Combine(SweepFolder, "curves"), ["value-*.csv"]),
        (Path.Combine(SweepFolder, ShardRecord.Folder), [ShardRecord.Pattern]),
    ];

    /// <summary>Before a solve, or a flow from its start.</summary>
    public static void ClearForCurve(OutputFolder folder)
    {
        SetSweepAside(folder);
        Delete(folder, [.. OfAny, .. OfCurve(folder)]);
    }

    /// <summary>Before a flow goes on. Its history and its states stay.</summary>
    public static void ClearForResuming(OutputFolder folder)
    {
        SetSweepAside(folder);
        Delete(folder, [.. OfAny, .. OfLastState, .. Within(folder, Frame.Folder, "step-*.vtp")]);
    }

    /// <summary>Before a whole sweep.</summary>
    public static void ClearForSweep(OutputFolder folder) =>
        Delete(folder, [.. OfAny, .. OfSweep(folder), .. OfCurveRun(folder)]);

    /// <summary>Before a share of a sweep is added. The other shares stay.</summary>
    public static void ClearForShard(OutputFolder folder) => Delete(folder, [.. OfAny, "sweep.csv", .. OfCurveRun(folder)]);

    public static bool IsSweepIn(OutputFolder folder) => folder.Find(ShardRecord.Folder, ShardRecord.Pattern).Length > 0;

    /// <summary>Without a history no curve was computed here, and a curve.csv is the user's own.</summary>
    public static bool IsCurveIn(OutputFolder folder) =>
        File.Exists(folder.PathOf(History.Name)) || File.Exists(folder.PathOf(History.Growing));

    private static string[] OfCurveRun(OutputFolder folder) => IsCurveIn(folder) ? [Checkpoint.Name, .. OfCurve(folder)] : [];

    private static string[] OfCurve(OutputFolder folder) =>
    [
        .. OfLastState,
        .. Within(folder, "modes", "mode-*.csv"),
        .. Within(folder, Frame.Folder, "step-*.csv"),
        .. Within(folder, Frame.Folder, "step-*.vtp"),
        History.Name,
    ];

    private static string[] OfSweep(OutputFolder folder, string place = "") =>
    [
        Path.Combine(place, "sweep.csv"),
        .. Within(folder, Path.Combine(place, "curves"), "value-*.csv"),
        .. Within(folder, Path.Combine(place, ShardRecord.Folder), ShardRecord.Pattern),
    ];

    private static IEnumerable<string> Within(OutputFolder folder, string subfolder, string pattern) =>
        folder.Find(subfolder, pattern).Select(path => Path.Combine(subfolder, Path.GetFileName(path)));

    private static void SetSweepAside(OutputFolder folder)
    {
        if (!IsSweepIn(folder))
        {
            return;
        }

        Delete(folder, [.. OfAny.Select(name => Path.Combine(SweepFolder, name)), .. OfSweep(folder, SweepFolder)]);
        foreach (string name in OfAny.Concat(OfSweep(folder)).Where(name => File.Exists(folder.PathOf(name))))
        {
            string target = folder.PathOf(Path.Combine(SweepFolder, name));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Move(folder.PathOf(name), target);
        }

        folder.Notices.Add($"The sweep that was in \"{folder.Location}\" is now in its subfolder {SweepFolder}.");
    }

    private static void Delete(OutputFolder folder, string[] names)
    {
        foreach (string path in names.Select(folder.PathOf).Where(File.Exists))
        {
            File.Delete(path);
        }
    }
}

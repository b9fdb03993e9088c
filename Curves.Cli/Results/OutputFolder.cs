using System.Text;

namespace Curves.Cli;

/// <summary>The folder of a run's results. Its files are always whole, and all of the old run or all of the new one.</summary>
internal sealed class OutputFolder
{
    private bool hasResults;
    private Action<OutputFolder>? clear;

    private OutputFolder(string path)
    {
        Location = path;

        // Without one of these no run has been here, and a curve.obj is the user's own.
        hasResults = File.Exists(PathOf("summary.json")) || EarlierRun.IsCurveIn(this) || EarlierRun.IsSweepIn(this);
    }

    public string Location { get; }

    /// <summary>What the user should know of an earlier run's files.</summary>
    public List<string> Notices { get; } = [];

    /// <summary>Makes the folder and proves it writable, so that no work is done in vain. No input may be among the results.</summary>
    public static OutputFolder Prepare(string path, IEnumerable<string> inputs)
    {
        try
        {
            var folder = new OutputFolder(path);
            string root = Directory.CreateDirectory(path).FullName;
            string probe = folder.PathOf($".probe-{Path.GetRandomFileName()}");
            new FileStream(probe, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose).Dispose();
            if (EarlierRun.FileNames.FirstOrDefault(name => Directory.Exists(folder.PathOf(name))) is { } blocked)
            {
                throw new IOException($"{blocked} is a folder");
            }

            return inputs.FirstOrDefault(input => IsResult(Path.GetRelativePath(root, input).Replace('\\', '/'))) is { } clash
                ? throw new Refusal(
                    $"The results would overwrite the input \"{clash}\". Choose another --out, or copy the input elsewhere.")
                : folder;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new Refusal($"The folder \"{path}\" cannot be written to: {failure.Message.TrimEnd('.')}. Choose another with --out.");
        }
    }

    public string PathOf(string name) => Path.Combine(Location, name);

    /// <summary>
    /// Has the earlier results cleared just before the next file takes its place. If not even that one can be written, they stay.
    /// </summary>
    public void Supersede(Action<OutputFolder> clearing)
    {
        clear = hasResults ? clearing : null;
        hasResults = true;
    }

    /// <summary>
    /// Writes beside the file and renames. A durable file is on the disk, not only in its cache, before it replaces the old one.
    /// </summary>
    public void Write(string name, Action<Stream> write, bool durable = false)
    {
        string target = PathOf(name), temporary = $"{target}.{Path.GetRandomFileName()}.tmp";
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                write(stream);
                stream.Flush(durable);
            }

            clear?.Invoke(this);
            clear = null;
            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    public void Write(string name, string text, bool durable = false) =>
        Write(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)), durable);

    /// <summary>The files of a subfolder that match a pattern, in order.</summary>
    public string[] Find(string subfolder, string pattern) =>
        Directory.Exists(PathOf(subfolder)) ? [.. Directory.GetFiles(PathOf(subfolder), pattern).Order(StringComparer.Ordinal)] : [];

    private static bool IsResult(string name) => EarlierRun.FileNames.Contains(name)
        || name.StartsWith($"{SavedStates.Folder}/step-", StringComparison.Ordinal)
        || name.StartsWith("curves/value-", StringComparison.Ordinal)
        || name.StartsWith($"{EarlierRun.SweepFolder}/", StringComparison.Ordinal);
}

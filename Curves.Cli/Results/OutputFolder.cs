using System.Text;

namespace Curves.Cli;

/// <summary>The folder of a run's results. A file in it is always whole: the old one or the new one.</summary>
internal sealed class OutputFolder
{
    private static readonly string[] ResultFiles =
        ["summary.json", "curve.csv", "history.csv", "tension.csv", "sweep.csv", "curve.vtp", "curve.obj", "curve.pvd", "scene.glb", "report.html"];

    private OutputFolder(string path) => Location = path;

    public string Location { get; }

    /// <summary>Makes the folder and proves it writable, so that no work is done in vain. No input may be among the results.</summary>
    public static OutputFolder Prepare(string path, IEnumerable<string> inputs)
    {
        try
        {
            var folder = new OutputFolder(path);
            string root = Directory.CreateDirectory(path).FullName;
            new FileStream(folder.PathOf($".probe-{Path.GetRandomFileName()}"), FileMode.CreateNew, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose).Dispose();
            if (ResultFiles.FirstOrDefault(name => Directory.Exists(folder.PathOf(name))) is { } blocked)
            {
                throw new IOException($"{blocked} is a folder");
            }

            return inputs.FirstOrDefault(input => IsResult(Path.GetRelativePath(root, input).Replace('\\', '/'))) is { } clash
                ? throw new Refusal($"The results would overwrite the input \"{clash}\". Choose another --out, or copy the input elsewhere.")
                : folder;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new Refusal($"The folder \"{path}\" cannot be written to: {failure.Message.TrimEnd('.')}. Choose another with --out.");
        }
    }

    public string PathOf(string name) => Path.Combine(Location, name);

    /// <summary>Writes beside the file and renames. A durable file is on the disk, not only in its cache, before it replaces the old one.</summary>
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

            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    public void Write(string name, string text, bool durable = false) => Write(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)), durable);

    /// <summary>The files of a subfolder that match a pattern, in order.</summary>
    public string[] Find(string subfolder, string pattern) =>
        Directory.Exists(PathOf(subfolder)) ? [.. Directory.GetFiles(PathOf(subfolder), pattern).Order(StringComparer.Ordinal)] : [];

    /// <summary>Removes what an earlier run left to look at, which would now show another curve. A folder without a summary had no such run.</summary>
    public void RemoveStaleViews()
    {
        string[] stale = File.Exists(PathOf("summary.json")) ? [.. ResultFiles[5..].Append("tension.csv").Select(PathOf), .. Find(SavedStates.Folder, "step-*.vtp")] : [];
        Array.ForEach(stale, File.Delete);
    }

    private static bool IsResult(string name) =>
        ResultFiles.Contains(name) || name.StartsWith($"{SavedStates.Folder}/step-", StringComparison.Ordinal) || name.StartsWith("curves/value-", StringComparison.Ordinal);
}

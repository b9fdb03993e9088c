using LanguageExt;

namespace Curves.Cli;

/// <summary>Reads problem files, and the files that they name, from the disk.</summary>
internal static class DiskFiles
{
    private const int MostProblemBytes = 16 << 20;

    public static ProblemSource Problem(string path, IReadOnlyList<string> sets) => Read(path, MostProblemBytes).Match(
        file => Problem(path, TextFile.Decode(file.Content), sets),
        error => throw new Refusal(
            $"{CurveError.ListOf(error)[0].Cause} Check the name, or make a problem file with `curves example cone > cone.toml`."));

    public static ProblemSource Problem(string path, string text, IReadOnlyList<string> sets)
    {
        var source =
            new ProblemSource(path, text, sets, name => Named(Path.GetDirectoryName(path) ?? "", name)) { SketchFaults = FaultsOf };
        return source.SyntaxMistakes is [_, ..] mistakes ? throw new Refusal(Lines(mistakes)) : source;
    }

    /// <summary>The job, or a refusal that lists all of the file's mistakes.</summary>
    public static Job Read(this ProblemSource file)
    {
        var (job, mistakes) = file.TryRead();
        return job ?? throw new Refusal(Lines(mistakes));
    }

    public static Refusal Refuse(this ProblemSource file, LanguageExt.Common.Error error) =>
        new([.. CurveError.ListOf(error).Select(file.Describe)]);

    public static string[] Lines(IEnumerable<Mistake> mistakes) => [.. mistakes.Select(mistake => mistake.ToString())];

    public static Fin<InputFile> Read(string path, int mostBytes)
    {
        try
        {
            // A pipe or a device has no length, so the limit is kept while reading too.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            using var content = new MemoryStream(stream.CanSeek && stream.Length <= mostBytes ? (int)stream.Length : 0);
            var chunk = new byte[1 << 16];
            for (int count; (count = stream.Read(chunk)) > 0; content.Write(chunk, 0, count))
            {
                if (content.Length + count > mostBytes || (stream.CanSeek && stream.Length > mostBytes))
                {
                    return new CurveError(
                        ErrorKind.BadInput,
                        $"\"{path}\" is larger than {mostBytes >> 20} MiB.",
                        "Check that it is the right file, or make it smaller.");
                }
            }

            return new InputFile(path, content.Length == content.Capacity ? content.GetBuffer() : content.ToArray());
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = failure is FileNotFoundException or DirectoryNotFoundException ? "does not exist"
                : Directory.Exists(path) ? "is a folder"
                : $"cannot be read ({failure.Message.TrimEnd('.')})";
            return new CurveError(
                ErrorKind.BadInput, $"\"{path}\" {cause}.", "Check the name; a path in a problem file is relative to that file.");
        }
    }

    private static Fin<InputFile> Named(string folder, string name)
    {
        bool exists = File.Exists(Path.Combine(folder, name));
        return !exists && name.Any(char.IsControl)
            ? new CurveError(
                ErrorKind.BadInput,
                $"The path \"{name}\" has a control character: in double quotes, TOML takes a backslash and a letter for one.",
                "Write the path with / or in single quotes.")
            : Read(Path.Combine(folder, exists ? name : name.Replace('\\', '/')), Limits.FileBytes);
    }

    private static IEnumerable<CurveError> FaultsOf(Sketch sketch, Surface? surface) =>
        Flow.Start(new() { Constraints = new() { Surface = surface } }, sketch with { Length = null, Elements = null, Perturbation = 0 })
            .Match(_ => [], error => CurveError.ListOf(error).Where(each => each.Setting is "curve" or "curve.closed"));
}

using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.InteropServices;
using LanguageExt;

namespace Curves.Cli;

/// <summary>A file that a problem names.</summary>
internal sealed record InputFile(string Path, byte[] Content)
{
    public string Digest { get; } = Cli.Digest.Of(Content);
}

/// <summary>The surface of a mesh file, and how the file was read.</summary>
internal sealed record LoadedMesh(MeshSurface Surface, FileNote Note);

/// <summary>Tells changed content from unchanged. It guards against accidents, not against forgery.</summary>
internal static class Digest
{
    public static string Of(ReadOnlySpan<byte> bytes)
    {
        uint crc = 0;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
        {
            crc = BitOperations.Crc32C(crc, word);
        }

        foreach (byte last in bytes[(bytes.Length / 8 * 8)..])
        {
            crc = BitOperations.Crc32C(crc, last);
        }

        return $"{bytes.Length} bytes, crc32c {crc:x8}";
    }
}

/// <summary>Loads the files that a problem names, each once however many values a sweep has.</summary>
internal sealed class Inputs(string folder)
{
    private readonly ConcurrentDictionary<string, Fin<InputFile>> files = [];
    private readonly ConcurrentDictionary<string, (double? Smoothing, Fin<LoadedMesh> Mesh)> meshes = [];

    public IEnumerable<string> Paths => files.Values.Where(file => file.IsSucc).Select(file => ((InputFile)file).Path);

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

    public Fin<InputFile> Load(string name) => files.GetOrAdd(name, _ =>
    {
        bool exists = File.Exists(Path.Combine(folder, name));
        return !exists && name.Any(char.IsControl)
            ? new CurveError(
                ErrorKind.BadInput,
                $"The path \"{name}\" has a control character: in double quotes, TOML takes a backslash and a letter for one.",
                "Write the path with / or in single quotes.")
            : Read(Path.Combine(folder, exists ? name : name.Replace('\\', '/')), Limits.FileBytes);
    });

    /// <summary>The surface of a mesh. Only the last smoothing is kept, as a sweep may vary it.</summary>
    public Fin<LoadedMesh> Smoothed(InputFile file, double? smoothing)
    {
        return meshes.AddOrUpdate(file.Path, _ => Made(), (_, known) => known.Smoothing == smoothing ? known : Made()).Mesh;

        (double?, Fin<LoadedMesh>) Made() => (
            smoothing,
            from imported in MeshFile.Import(file.Path, file.Content)
            from surface in MeshSurface.Create(imported.Value, smoothing)
            select new LoadedMesh(surface, FileNote.Of(file, imported)));
    }
}

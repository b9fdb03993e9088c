using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.InteropServices;
using LanguageExt;

namespace Curves.Domain;

/// <summary>A file that a problem names.</summary>
internal sealed record InputFile(string Path, byte[] Content)
{
    public string Digest { get; } = Domain.Digest.Of(Content);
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
internal sealed class Inputs(Func<string, Fin<InputFile>> read)
{
    private readonly ConcurrentDictionary<string, Fin<InputFile>> files = [];
    private readonly ConcurrentDictionary<string, (double? Smoothing, Fin<LoadedMesh> Mesh)> meshes = [];
    private readonly ConcurrentDictionary<string, Fin<LineDrawing>> drawings = [];

    public IEnumerable<string> Paths => files.Values.Where(file => file.IsSucc).Select(file => ((InputFile)file).Path);

    public Fin<InputFile> Load(string name) => files.GetOrAdd(name, read);

    public Fin<LineDrawing> Drawing(InputFile file) => drawings.GetOrAdd(file.Path, _ => Network.Drawing(file.Content));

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

using LanguageExt;

namespace Curves.Domain;

/// <summary>Parses the bytes of mesh files. It reads nothing from disk.</summary>
public static class MeshFile
{
    /// <summary>Parses OBJ, STL, PLY or OFF, as text or binary where the format has both.</summary>
    /// <param name="name">The file's name; its extension tells the format.</param>
    /// <param name="content">The file's bytes.</param>
    public static Fin<TriangleMesh> Parse(string name, ReadOnlyMemory<byte> content) => ParseFailure.Catch(content, () =>
    {
        var mesh = new MeshBuilder();
        switch (Path.GetExtension(name).ToUpperInvariant())
        {
            case ".OBJ":
                ObjFormat.Read(content, mesh.AddVertex, (face, line) => mesh.AddFace(face, line), (_, _) => { });
                break;
            case ".STL":
                StlFormat.Read(content, mesh);
                break;
            case ".PLY":
                PlyFormat.Read(content, mesh);
                break;
            case ".OFF":
                OffFormat.Read(content, mesh);
                break;
            default:
                throw new ParseFailure(null, $"The extension of \"{Path.GetFileName(name)}\" names no mesh format that is read.", $"Export it as .obj, .stl, .ply or .off.");
        }

        return mesh.Build();
    });
}

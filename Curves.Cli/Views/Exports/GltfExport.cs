using System.Text;

namespace Curves.Cli;

/// <summary>A binary glTF scene, for Blender and Rhino: a node, a mesh and a material for each layer.</summary>
/// <remarks>It is written directly, as loading a library for it takes longer than a solve. No text of the user's goes into it.</remarks>
internal sealed class GltfExport
{
    private const int Float = 5126, UnsignedInt = 5125, VertexBuffer = 34962, IndexBuffer = 34963;
    private readonly List<string> nodes = [], meshes = [], materials = [], accessors = [], views = [], children = [];
    private readonly List<Array> arrays = [];
    private int length;

    /// <summary>Positions are stored about a centre, as glTF has single precision only.</summary>
    public static void Write(Stream stream, List<Figurine> figurines, Vec3 centre)
    {
        var export = new GltfExport();
        figurines.ForEach(figurine => export.Add(figurine.Layer, figurine.Solid, centre));
        string document = export.Document();
        byte[] json = Encoding.ASCII.GetBytes(document.PadRight((document.Length + 3) / 4 * 4));

        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        writer.Write("glTF"u8);
        writer.Write(2);
        writer.Write(12 + 8 + json.Length + 8 + export.length);
        writer.Write(json.Length);
        writer.Write("JSON"u8);
        writer.Write(json);
        writer.Write(export.length);
        writer.Write("BIN\0"u8);
        export.arrays.ForEach(array => writer.Write(Packing.Bytes(array)));
    }

    private static string Listed(List<string> items) => $"[{string.Join(',', items)}]";

    /// <summary>glTF's colours are linear.</summary>
    private static double Linear(byte channel) => Math.Round(Math.Pow(channel / 255.0, 2.2), 4);

    /// <summary>The box about some positions, which their accessor must give exactly.</summary>
    private static string Bounds(float[] positions)
    {
        double[] low = [positions[0], positions[1], positions[2]], high = [positions[0], positions[1], positions[2]];
        for (int i = 0; i < positions.Length; i++)
        {
            low[i % 3] = Math.Min(low[i % 3], positions[i]);
            high[i % 3] = Math.Max(high[i % 3], positions[i]);
        }

        return $",\"min\":[{low[0]},{low[1]},{low[2]}],\"max\":[{high[0]},{high[1]},{high[2]}]";
    }

    /// <summary>glTF has y up and importers turn it back to z, so the root's turn gives them the problem's own coordinates.</summary>
    private string Document() => $$"""
        {"asset":{"version":"2.0","generator":"Curves"},"scene":0,"scenes":[{"nodes":[0]}],
        "nodes":[{"name":"problem","rotation":[{{-Math.Sqrt(0.5)}},0,0,{{Math.Sqrt(0.5)}}],"children":{{Listed(children)}}},
        {{string.Join(',', nodes)}}],
        "meshes":{{Listed(meshes)}},"materials":{{Listed(materials)}},
        "accessors":{{Listed(accessors)}},"bufferViews":{{Listed(views)}},"buffers":[{"byteLength":{{length}}}]}
        """;

    private void Add(Layer layer, Solid solid, Vec3 centre)
    {
        float[] points = Packing.Singles(solid.Vertices, centre);
        int positions = Accessor(points, Bounds(points));
        int normals = Accessor(Packing.Singles(solid.Normals()));
        int indices = Accessor(Packing.Corners(solid.Triangles));
        string colour = $"[{Linear(layer.Bytes[0])},{Linear(layer.Bytes[1])},{Linear(layer.Bytes[2])},{layer.Opacity}]";

        nodes.Add($$"""{"name":"{{layer.Name}}","mesh":{{meshes.Count}},"translation":[{{centre.X}},{{centre.Y}},{{centre.Z}}]}""");
        children.Add($"{nodes.Count}");
        meshes.Add($$"""
            {"name":"{{layer.Name}}","primitives":[
            {"attributes":{"POSITION":{{positions}},"NORMAL":{{normals}} },"indices":{{indices}},"material":{{materials.Count}} }]}
            """);
        materials.Add($$"""
            {"name":"{{layer.Name}}","doubleSided":true,"alphaMode":"{{(layer.Opacity < 1 ? "BLEND" : "OPAQUE")}}",
            "pbrMetallicRoughness":{"baseColorFactor":{{colour}},"metallicFactor":0,"roughnessFactor":0.6} }
            """);
    }

    /// <summary>Stores vectors of singles, or indices, and gives their number.</summary>
    private int Accessor(Array numbers, string bounds = "")
    {
        bool isIndices = numbers is int[];
        int bytes = Buffer.ByteLength(numbers), target = isIndices ? IndexBuffer : VertexBuffer;
        string layout = isIndices
            ? $"\"componentType\":{UnsignedInt},\"type\":\"SCALAR\",\"count\":{numbers.Length}"
            : $"\"componentType\":{Float},\"type\":\"VEC3\",\"count\":{numbers.Length / 3}";
        accessors.Add($$"""{"bufferView":{{views.Count}},{{layout}}{{bounds}} }""");
        views.Add($$"""{"buffer":0,"byteOffset":{{length}},"byteLength":{{bytes}},"target":{{target}} }""");
        arrays.Add(numbers);
        length += bytes;
        return accessors.Count - 1;
    }
}

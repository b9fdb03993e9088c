using System.Globalization;
using System.Text;

namespace Curves.Properties;

/// <summary>Vertices and polygons, before the library has seen them.</summary>
internal sealed record Polygons(Vec3[] Vertices, int[][] Faces)
{
    public static Polygons operator +(Polygons a, Polygons b) => new([.. a.Vertices, .. b.Vertices], [.. a.Faces, .. b.Faces.Select(face => face.Select(i => i + a.Vertices.Length).ToArray())]);

    public TriangleMesh Mesh => TriangleMesh.Create(Vertices, Faces).ThrowIfFail();

    public MeshSurface Surface(double? smoothing = null) => MeshSurface.Create(Mesh, smoothing).ThrowIfFail();

    public string Obj() => Lines([.. Vertices.Select(v => $"v {Numbers(v)}"), .. Faces.Select(face => $"f {string.Join(' ', face.Select(i => i + 1))}")]);

    public string Off() => Lines(["OFF", $"{Vertices.Length} {Faces.Length} 0", .. Body()]);

    public string TextPly() => Lines([PlyHeader("ascii"), .. Body()]);

    public string TextStl() => Lines(
        ["solid test", .. Mesh.Triangles.Select(t => $"facet normal 0 0 0\n outer loop\n{Lines([.. new[] { t.A, t.B, t.C }.Select(i => $"  vertex {Numbers(Vertices[i])}")])} endloop\nendfacet"), "endsolid test"]);

    public byte[] BinaryPly(bool bigEndian = false)
    {
        byte[] Ordered(byte[] bytes) => bigEndian ? [.. Enumerable.Reverse(bytes)] : bytes;
        return
        [
            .. Encoding.ASCII.GetBytes(PlyHeader(bigEndian ? "binary_big_endian" : "binary_little_endian") + "\n"),
            .. Vertices.SelectMany(v => new[] { v.X, v.Y, v.Z }).SelectMany(x => Ordered(BitConverter.GetBytes(x))),
            .. Faces.SelectMany(face => face.SelectMany(i => Ordered(BitConverter.GetBytes(i))).Prepend((byte)face.Length)),
        ];
    }

    /// <summary>The header begins with "solid", as that of many a binary file does.</summary>
    public byte[] BinaryStl()
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        var triangles = Mesh.Triangles;
        writer.Write(Encoding.ASCII.GetBytes("solid but binary".PadRight(80)));
        writer.Write(triangles.Length);
        foreach (var (a, b, c) in triangles)
        {
            foreach (var v in new[] { default, Vertices[a], Vertices[b], Vertices[c] })
            {
                writer.Write((float)v.X);
                writer.Write((float)v.Y);
                writer.Write((float)v.Z);
            }

            writer.Write((ushort)0);
        }

        return stream.ToArray();
    }

    private static string Numbers(Vec3 v) => string.Create(CultureInfo.InvariantCulture, $"{v.X} {v.Y} {v.Z}");

    private static string Lines(string[] lines) => string.Join('\n', lines) + "\n";

    private IEnumerable<string> Body() => Vertices.Select(Numbers).Concat(Faces.Select(face => $"{face.Length} {string.Join(' ', face)}"));

    private string PlyHeader(string format) =>
        $"ply\nformat {format} 1.0\nelement vertex {Vertices.Length}\nproperty double x\nproperty double y\nproperty double z\nelement face {Faces.Length}\nproperty list uchar int vertex_indices\nend_header";
}

/// <summary>Generates the meshes that tests and benchmarks use.</summary>
internal static class Meshes
{
    /// <summary>Quads over [0, 1]². Where the function closes up, the seam's vertices are left duplicated.</summary>
    public static Polygons Grid(int across, int along, Func<double, double, Vec3> at) => new(
        [.. Enumerable.Range(0, (across + 1) * (along + 1)).Select(k => at((double)(k / (along + 1)) / across, (double)(k % (along + 1)) / along))],
        [.. Enumerable.Range(0, across * along).Select(k => k / along * (along + 1) + k % along).Select(k => new[] { k, k + along + 1, k + along + 2, k + 1 })]);

    /// <summary>The paper's torus in about the given number of triangles.</summary>
    public static Polygons Torus(int triangles)
    {
        int around = (int)Math.Round(Math.Sqrt(triangles / 4.0));
        return Grid(2 * around, around, (u, v) => OnTorus(2, 1, Cases.TwoPi * u, Cases.TwoPi * v));
    }

    /// <summary>A quarter of a torus with open ends, from the x axis to the y axis.</summary>
    public static Polygons BentTube(double bend, double radius, int along, int around) => Grid(along, around, (u, v) => OnTorus(bend, radius, Math.PI / 2 * u, Cases.TwoPi * v));

    /// <summary>By latitude and longitude, so with faces of no area at the poles.</summary>
    public static Polygons Sphere(double radius, int rings) => Grid(2 * rings, rings, (u, v) => OnTorus(0, radius, Cases.TwoPi * u, Math.PI * (v - 0.5)));

    public static Polygons Box(double x, double y, double z) => new(
        [.. Enumerable.Range(0, 8).Select(k => new Vec3(((k & 1) - 0.5) * x, ((k >> 1 & 1) - 0.5) * y, ((k >> 2) - 0.5) * z))],
        [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]]);

    /// <summary>As CAD programs export one: each side a single strip of its whole height, each cap a single polygon.</summary>
    public static Polygons Cylinder(double radius, double height, int sides)
    {
        var wall = Grid(sides, 1, (u, v) => OnTorus(radius, 0, Cases.TwoPi * u, 0) + (v - 0.5) * height * Vec3.UnitZ);
        return wall with { Faces = [.. wall.Faces, [.. Enumerable.Range(0, sides).Select(i => 2 * (sides - i))], [.. Enumerable.Range(0, sides).Select(i => 2 * i + 1)]] };
    }

    public static Vec3 OnTorus(double major, double minor, double longitude, double latitude) =>
        new((major + minor * Math.Cos(latitude)) * Math.Cos(longitude), (major + minor * Math.Cos(latitude)) * Math.Sin(longitude), minor * Math.Sin(latitude));
}

using System.Runtime.InteropServices;

namespace Curves.Domain;

/// <summary>Collects vertices and polygons, within the stated limits. A face may name vertices that come later.</summary>
internal sealed class MeshBuilder
{
    /// <summary>Beyond this many corners a polygon is taken to be convex, as clipping ears takes quadratic time.</summary>
    private const int MostClippedCorners = 2000;

    private readonly List<Vec3> vertices = [];
    private readonly List<int> corners = [], sizes = [];
    private (int Index, int? Line) highest = (-1, null);
    private long triangleCount;

    public int VertexCount => vertices.Count;

    public void AddVertex(Vec3 vertex, int? line)
    {
        if (!(vertex.Norm < 1e100))
        {
            throw new ParseFailure(line, $"Vertex {vertices.Count + 1} is {vertex}.", $"Give finite coordinates; the file may be damaged.");
        }

        RequireWithinLimit(vertices.Count / 3, line);
        vertices.Add(vertex);
    }

    /// <summary>A face of fewer than three corners has no area, and is passed over like any other such face.</summary>
    public void AddFace(ReadOnlySpan<int> face, int? line)
    {
        foreach (int index in face)
        {
            highest = index < 0 ? throw NoSuchVertex(line) : index > highest.Index ? (index, line) : highest;
        }

        if (face.Length >= 3)
        {
            RequireWithinLimit(triangleCount += face.Length - 2, line);
            corners.AddRange(face);
            sizes.Add(face.Length);
        }
    }

    public static void RequireWithinLimit(long triangles, int? line)
    {
        if (triangles > Limits.Triangles)
        {
            throw new ParseFailure(line, $"The mesh has, or claims to have, more than {Limits.Triangles} triangles or three times as many vertices.", $"Decimate it, or check that the file is whole.");
        }
    }

    public TriangleMesh Build()
    {
        if (highest.Index >= vertices.Count)
        {
            throw NoSuchVertex(highest.Line);
        }

        if (triangleCount == 0)
        {
            throw new ParseFailure(null, $"The mesh has no faces.", $"Export a surface, not only points or lines.");
        }

        List<Triangle> triangles = new((int)triangleCount);
        int start = 0;
        foreach (int size in sizes)
        {
            Triangulate(CollectionsMarshal.AsSpan(corners).Slice(start, size), triangles);
            start += size;
        }

        return new([.. vertices], [.. triangles]);
    }

    private ParseFailure NoSuchVertex(int? line) =>
        new(line, $"A face names a vertex that is not among the {vertices.Count} of the mesh.", $"Check that the file is whole, and export it again.");

    /// <summary>Clips ears, so that a polygon with a notch is not covered outside itself. What is left without an ear becomes a fan.</summary>
    private void Triangulate(Span<int> ring, List<Triangle> triangles)
    {
        var normal = Vec3.Zero;
        for (int i = 2; i < ring.Length && ring.Length > 3; i++)
        {
            normal += new Facet(vertices[ring[0]], vertices[ring[i - 1]], vertices[ring[i]]).AreaNormal;
        }

        for (int i = 1, tried = 0; ring.Length is > 3 and <= MostClippedCorners && tried < ring.Length; i %= ring.Length)
        {
            var ear = new Triangle(ring[(i + ring.Length - 1) % ring.Length], ring[i], ring[(i + 1) % ring.Length]);
            if (IsEar(ear, ring, normal))
            {
                triangles.Add(ear);
                ring[(i + 1)..].CopyTo(ring[i..]);
                ring = ring[..^1];
                tried = 0;
            }
            else
            {
                (i, tried) = (i + 1, tried + 1);
            }
        }

        for (int i = 2; i < ring.Length; i++)
        {
            triangles.Add(new(ring[0], ring[i - 1], ring[i]));
        }
    }

    private bool IsEar(Triangle ear, ReadOnlySpan<int> ring, Vec3 normal)
    {
        Vec3 a = vertices[ear.A], b = vertices[ear.B], c = vertices[ear.C];
        bool LeftOf(Vec3 from, Vec3 to, Vec3 p) => (to - from).Cross(p - from).Dot(normal) >= 0;
        if (LeftOf(b, a, c))
        {
            return false;
        }

        foreach (int index in ring)
        {
            var p = vertices[index];
            if (p != a && p != b && p != c && LeftOf(a, b, p) && LeftOf(b, c, p) && LeftOf(c, a, p))
            {
                return false;
            }
        }

        return true;
    }
}

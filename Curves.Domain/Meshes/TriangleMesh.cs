using System.Runtime.InteropServices;
using LanguageExt;

namespace Curves.Domain;

/// <summary>Three vertices of a mesh, counted from 0, counter-clockwise as seen from outside.</summary>
/// <param name="A">The first corner.</param>
/// <param name="B">The second corner.</param>
/// <param name="C">The third corner.</param>
public readonly record struct Triangle(int A, int B, int C)
{
    internal int this[int corner] => corner == 0 ? A : corner == 1 ? B : C;
}

/// <summary>Triangles as they came: finite vertices and valid indices, but no promise of a clean surface.</summary>
public sealed record TriangleMesh
{
    /// <summary>Takes ownership of arrays that are known to be valid.</summary>
    internal TriangleMesh(Vec3[] vertices, Triangle[] triangles) =>
        (Vertices, Triangles) = (ImmutableCollectionsMarshal.AsImmutableArray(vertices), ImmutableCollectionsMarshal.AsImmutableArray(triangles));

    /// <summary>The vertices.</summary>
    public ImmutableArray<Vec3> Vertices { get; }

    /// <summary>The triangles.</summary>
    public ImmutableArray<Triangle> Triangles { get; }

    /// <summary>Makes a mesh of faces with any number of corners, each a list of vertex indices from 0.</summary>
    public static Fin<TriangleMesh> Create(IEnumerable<Vec3> vertices, IEnumerable<IReadOnlyList<int>> faces) => ParseFailure.Catch(() =>
    {
        var builder = new MeshBuilder();
        foreach (var vertex in vertices)
        {
            builder.AddVertex(vertex, null);
        }

        foreach (var face in faces)
        {
            builder.AddFace([.. face], null);
        }

        return builder.Build();
    });

    /// <summary>Whether both have the same vertices and triangles, in the same order.</summary>
    public bool Equals(TriangleMesh? other) =>
        other is not null && Vertices.AsSpan().SequenceEqual(other.Vertices.AsSpan()) && Triangles.AsSpan().SequenceEqual(other.Triangles.AsSpan());

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Vertices.Length, Triangles.Length);

    /// <summary>The size in words.</summary>
    public override string ToString() => FormattableString.Invariant($"mesh of {Triangles.Length} triangles");

    internal Facet Facet(int triangle) => Triangles[triangle] is var (a, b, c) ? new(Vertices[a], Vertices[b], Vertices[c]) : default;
}

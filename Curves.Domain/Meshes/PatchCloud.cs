using System.Runtime.InteropServices;

namespace Curves.Domain;

/// <summary>A small, nearly flat piece of a mesh, by its moments.</summary>
internal struct Patch
{
    public Vec3 Centre;

    /// <summary>∫ n, whose length is all but the area.</summary>
    public Vec3 Normal;

    public double Area;

    /// <summary>∫ n·(p − Centre), which is not zero where the piece is bent.</summary>
    public double Bulge;

    /// <summary>How far ahead the nearest patch that faces the other way lies: negative on a thin wall, positive at a narrow gap, zero if none is near.</summary>
    public double Opposite;

    public readonly bool IsOpposed => Opposite != 0;
}

/// <summary>A mesh cut and merged into patches of even size, whatever its triangles were, in a grid for finding those near a point.</summary>
internal sealed class PatchCloud
{
    public const int PatchesPerRadius = 4;
    private readonly Patch[] patches;
    private readonly Dictionary<GridKey, (int First, int End)> cells = [];
    private readonly Vec3 origin;

    public PatchCloud(TriangleMesh mesh, Box bounds, double radius)
    {
        // The odd offset keeps flat faces off the cells' walls.
        (Radius, origin) = (radius, bounds.Low - radius * new Vec3(0.137, 0.141, 0.143));
        var merged = Merged(mesh);
        foreach (ref var patch in CollectionsMarshal.AsSpan(merged))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(cells, CellOf(patch.Centre), out _).End++;
        }

        int first = 0;
        foreach (var cell in cells.Keys)
        {
            ref var range = ref CollectionsMarshal.GetValueRefOrNullRef(cells, cell);
            (range, first) = ((first, first), first + range.End);
        }

        patches = new Patch[merged.Count];
        foreach (ref var patch in CollectionsMarshal.AsSpan(merged))
        {
            patches[CollectionsMarshal.GetValueRefOrNullRef(cells, CellOf(patch.Centre)).End++] = patch;
        }

        MarkOpposed();
        HasOpposed = Array.Exists(patches, patch => patch.IsOpposed);
    }

    public double Radius { get; }

    public bool HasOpposed { get; }

    public ReadOnlySpan<Patch> Patches => patches;

    /// <summary>The ranges of patches in the 27 cells about a point, which hold all within the radius.</summary>
    public Span<(int First, int End)> RangesNear(Vec3 point, Span<(int First, int End)> buffer)
    {
        var (x, y, z) = CellOf(point);
        int count = 0;
        for (int k = 0; k < 27; k++)
        {
            count += cells.TryGetValue(new(x + k % 3 - 1, y + k / 3 % 3 - 1, z + k / 9 - 1), out buffer[count]) ? 1 : 0;
        }

        return buffer[..count];
    }

    /// <summary>Cuts a triangle into strips across its longest edge and those into pieces, so that a long thin one gives few.</summary>
    private static void Cut(Facet facet, double size, Action<Vec3, double> addPiece)
    {
        double ab = (facet.B - facet.A).Norm, bc = (facet.C - facet.B).Norm, ca = (facet.A - facet.C).Norm, longest = Math.Max(ab, Math.Max(bc, ca));
        if (longest <= 1.5 * size)
        {
            addPiece(facet.Centroid, facet.AreaNormal.Norm);
            return;
        }

        int k = longest == ab ? 0 : longest == bc ? 1 : 2;
        Vec3 up = (facet[k + 2] - facet[k]).Across((facet[k + 1] - facet[k]) / longest), foot = facet[k + 2] - up;
        foreach (var tip in (ReadOnlySpan<Vec3>)[facet[k], facet[k + 1]])
        {
            // The right triangle from this tip to the altitude: the points tip + u (foot − tip + v up), with area element u du dv.
            double length = (foot - tip).Norm;
            int strips = (int)Math.Ceiling(length / size);
            for (int i = 0; i < strips; i++)
            {
                double from = (double)i / strips, to = (i + 1.0) / strips, u = 2 * (from * from + from * to + to * to) / (3 * (from + to));
                int pieces = Math.Max(1, (int)Math.Ceiling(u * up.Norm / size));
                for (int j = 0; j < pieces; j++)
                {
                    addPiece(tip + u * (foot - tip + (j + 0.5) / pieces * up), 0.5 * length * up.Norm * (to * to - from * from) / pieces);
                }
            }
        }
    }

    private GridKey CellOf(Vec3 point) => GridKey.Of((point - origin) / Radius);

    /// <summary>Sums the pieces that share a small cell and face about the same way.</summary>
    private List<Patch> Merged(TriangleMesh mesh)
    {
        Dictionary<GridKey, int> indices = [];
        List<Patch> merged = [];
        double size = Radius / PatchesPerRadius;
        var (normal, facing) = (Vec3.Zero, 0);
        Action<Vec3, double> addPiece = (centre, area) =>
        {
            var cell = GridKey.Of((centre - origin) / size);
            ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(indices, cell with { X = 6 * cell.X + facing }, out bool known);
            if (!known)
            {
                index = merged.Count;
                merged.Add(new() { Centre = centre });
            }

            ref var patch = ref CollectionsMarshal.AsSpan(merged)[index];
            var shift = area / (patch.Area + area) * (centre - patch.Centre);
            patch.Centre += shift;
            patch.Bulge += area * normal.Dot(centre - patch.Centre) - patch.Normal.Dot(shift);
            (patch.Normal, patch.Area) = (patch.Normal + area * normal, patch.Area + area);
        };
        for (int t = 0; t < mesh.Triangles.Length; t++)
        {
            if (mesh.Facet(t) is { HasArea: true } facet)
            {
                var (x, y, z) = normal = facet.AreaNormal.Normalized();
                facing = Math.Abs(x) >= Math.Max(Math.Abs(y), Math.Abs(z)) ? (x > 0 ? 0 : 1) : Math.Abs(y) >= Math.Abs(z) ? (y > 0 ? 2 : 3) : (z > 0 ? 4 : 5);
                Cut(facet, size, addPiece);
            }
        }

        return merged;
    }

    private void MarkOpposed()
    {
        Span<(int First, int End)> buffer = stackalloc (int, int)[28];
        foreach (var (first, end) in cells.Values)
        {
            var near = RangesNear(patches[first].Centre, buffer);
            if (FaceOneWay(near, patches[first].Normal.Normalized()))
            {
                continue;
            }

            foreach (ref var own in patches.AsSpan(first..end))
            {
                double least = 0.72 * Radius * Radius;
                foreach (var range in near)
                {
                    foreach (ref var other in patches.AsSpan(range.First..range.End))
                    {
                        if (own.Normal.Dot(other.Normal) < -0.85 * own.Area * other.Area && (other.Centre - own.Centre) is var way && way.NormSquared < least)
                        {
                            // The mean of both normals cancels the curvature between two patches that are not right across.
                            (least, own.Opposite) = (way.NormSquared, 0.5 * way.Dot(own.Normal / own.Area - other.Normal / other.Area) - double.Epsilon);
                        }
                    }
                }
            }
        }
    }

    /// <summary>Whether all patches in some ranges are within 70° of a direction, so that no two of them face apart.</summary>
    private bool FaceOneWay(Span<(int First, int End)> ranges, Vec3 direction)
    {
        foreach (var (first, end) in ranges)
        {
            foreach (ref var patch in patches.AsSpan(first..end))
            {
                if (patch.Normal.Dot(direction) < 0.34 * patch.Area)
                {
                    return false;
                }
            }
        }

        return true;
    }
}

using System.Runtime.InteropServices;

namespace Curves.Domain;

/// <summary>Cuts and merges the triangles within one cube into patches of even size, whatever the triangles were.</summary>
internal sealed class PatchCutter
{
    /// <summary>The patches along a side of the cube.</summary>
    public const int PerSide = 5;

    /// <summary>A triangle cut by the six walls of a box has at most nine corners; rounding may repeat a few.</summary>
    private const int MostCorners = 16;

    private readonly Dictionary<int, Moments> sums = [];
    private readonly Vec3 corner;
    private readonly double size;
    private (int Index, Vec3 Normal, int Facing) triangle;

    private PatchCutter(Vec3 corner, double side) => (this.corner, size) = (corner, side / PerSide);

    /// <summary>The patches of the cube with a given lowest corner, without those that are buried in another part.</summary>
    public static Patch[] Cut(Shell shell, Vec3 corner, double side)
    {
        var cutter = new PatchCutter(corner, side);
        shell.Tree.Overlapping(new Box(corner, corner + new Vec3(side, side, side)), cutter.Add);
        List<Patch> patches = new(cutter.sums.Count);
        foreach (var sum in cutter.sums.Values)
        {
            if (!shell.Overlaps.IsBuried(sum.Triangle, corner + cutter.size * sum.Witness))
            {
                patches.Add(cutter.PatchOf(sum));
            }
        }

        return [.. patches];
    }

    private static double Along(Vec3 point, int axis) => axis == 0 ? point.X : axis == 1 ? point.Y : point.Z;

    /// <summary>Which of the six directions of the axes is nearest, so that the two sides of a wall are never merged.</summary>
    private static int FacingOf(Vec3 normal)
    {
        var (x, y, z) = (Math.Abs(normal.X), Math.Abs(normal.Y), Math.Abs(normal.Z));
        int axis = x >= Math.Max(y, z) ? 0 : y >= z ? 1 : 2;
        return 2 * axis + (Along(normal, axis) > 0 ? 0 : 1);
    }

    /// <summary>The part of a convex polygon on one side of a wall.</summary>
    private static Span<Vec3> Clipped(ReadOnlySpan<Vec3> polygon, int axis, double wall, double side, Span<Vec3> kept)
    {
        int count = 0;
        for (int i = 0; i < polygon.Length; i++)
        {
            Vec3 from = polygon[i], to = polygon[i + 1 == polygon.Length ? 0 : i + 1];
            double before = side * (Along(from, axis) - wall), after = side * (Along(to, axis) - wall);
            if (before >= 0)
            {
                kept[count++] = from;
            }

            if (before * after < 0)
            {
                kept[count++] = from + before / (before - after) * (to - from);
            }
        }

        return kept[..count];
    }

    private void Add(int index, Facet facet)
    {
        var normal = facet.AreaNormal.Normalized();
        triangle = (index, normal, FacingOf(normal));
        Slice([(facet.A - corner) / size, (facet.B - corner) / size, (facet.C - corner) / size], 0, 0);
    }

    /// <summary>Cuts a polygon, given in units of the patches, into slices across one axis, and those across the next.</summary>
    private void Slice(ReadOnlySpan<Vec3> polygon, int axis, int cell)
    {
        if (axis == 3)
        {
            AddPiece(polygon, cell);
            return;
        }

        double low = double.PositiveInfinity, high = double.NegativeInfinity;
        foreach (var point in polygon)
        {
            (low, high) = (double.MinNative(low, Along(point, axis)), double.MaxNative(high, Along(point, axis)));
        }

        Span<Vec3> above = stackalloc Vec3[MostCorners], between = stackalloc Vec3[MostCorners];
        for (int i = (int)Math.Max(0, low); i < PerSide && i <= high; i++)
        {
            bool isWithin = low >= i && high <= i + 1;
            var piece = isWithin ? polygon : Clipped(Clipped(polygon, axis, i, 1, above), axis, i + 1, -1, between);
            Slice(piece, axis + 1, PerSide * cell + i);
        }
    }

    private void AddPiece(ReadOnlySpan<Vec3> polygon, int cell)
    {
        var (area, moment) = (0.0, Vec3.Zero);
        for (int i = 2; i < polygon.Length; i++)
        {
            var part = new Facet(polygon[0], polygon[i - 1], polygon[i]);
            double share = part.AreaNormal.Norm;
            (area, moment) = (area + share, moment + share * part.Centroid);
        }

        if (area > 0)
        {
            ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, 6 * cell + triangle.Facing, out _);
            sum.Area += area;
            sum.Place += moment;
            sum.Normal += area * triangle.Normal;
            sum.Height += triangle.Normal.Dot(moment);
            if (area > sum.Largest)
            {
                (sum.Largest, sum.Triangle, sum.Witness) = (area, triangle.Index, moment / area);
            }
        }
    }

    private Patch PatchOf(in Moments sum)
    {
        var centre = sum.Place / sum.Area;
        double square = size * size, bulge = sum.Height - sum.Normal.Dot(centre);
        return new(corner + size * centre, square * sum.Normal, square * sum.Area, square * size * bulge);
    }

    /// <summary>∫ 1, ∫ p, ∫ n and ∫ n·p; and the middle of the largest piece, a point that is truly on the mesh.</summary>
    private struct Moments
    {
        public double Area, Height, Largest;
        public Vec3 Place, Normal, Witness;
        public int Triangle;
    }
}

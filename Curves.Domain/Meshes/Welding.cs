namespace Curves.Domain;

/// <summary>
/// Joins vertices that all but coincide, as STL's loose triangles and duplicated seams have them, and drops what is not used.
/// </summary>
internal static class Welding
{
    public static TriangleMesh Weld(TriangleMesh mesh)
    {
        var box = Box.Empty;
        foreach (var (a, b, c) in mesh.Triangles)
        {
            box = box.With(mesh.Vertices[a]).With(mesh.Vertices[b]).With(mesh.Vertices[c]);
        }

        var welder = new Welder(box);
        var welded = new int[mesh.Vertices.Length];
        Array.Fill(welded, -1);
        int IndexOf(int vertex) => welded[vertex] >= 0 ? welded[vertex] : welded[vertex] = welder.IndexOf(mesh.Vertices[vertex]);

        // A face that is listed twice, or once for each side, counts once.
        HashSet<GridKey> seen = new(mesh.Triangles.Length);
        List<Triangle> triangles = new(mesh.Triangles.Length);
        foreach (var triangle in mesh.Triangles)
        {
            int a = IndexOf(triangle.A), b = IndexOf(triangle.B), c = IndexOf(triangle.C);
            int least = Math.Min(a, Math.Min(b, c)), most = Math.Max(a, Math.Max(b, c));
            if (a != b && b != c && c != a && seen.Add(new(least, a + b + c - least - most, most)))
            {
                triangles.Add(new(a, b, c));
            }
        }

        return new([.. welder.Points], [.. triangles]);
    }
}

/// <summary>Numbers points within a box, giving one number to those within a share of its size of each other.</summary>
internal sealed class Welder(Box box, double share = Welder.Usual)
{
    /// <summary>The share of a mesh's size within which its points are one.</summary>
    public const double Usual = 1e-6;

    /// <summary>Cells are much larger than the tolerance, so that most points need look in one cell only.</summary>
    private const double CellsPerTolerance = 1.0 / 64;

    private readonly double tolerance = Math.Max(share * box.Diagonal, double.Epsilon * 1e100);
    private readonly Dictionary<GridKey, int> lastInCell = [];
    private readonly List<int> previousInCell = [];

    public List<Vec3> Points { get; } = [];

    public int IndexOf(Vec3 point)
    {
        // The odd offset keeps round coordinates off the cells' walls.
        Vec3 scaled = (CellsPerTolerance / tolerance) * (point - box.Low) + new Vec3(0.37, 0.41, 0.43);
        Vec3 margin = CellsPerTolerance * new Vec3(1, 1, 1);
        GridKey low = GridKey.Of(scaled - margin), high = GridKey.Of(scaled + margin), own = GridKey.Of(scaled);
        for (int corner = 0; corner < (low == high ? 1 : 8); corner++)
        {
            var cell = new GridKey(
                (corner & 1) == 0 ? low.X : high.X,
                (corner & 2) == 0 ? low.Y : high.Y,
                (corner & 4) == 0 ? low.Z : high.Z);
            for (int i = lastInCell.GetValueOrDefault(cell, -1); i >= 0; i = previousInCell[i])
            {
                if ((Points[i] - point).Norm <= tolerance)
                {
                    return i;
                }
            }
        }

        previousInCell.Add(lastInCell.GetValueOrDefault(own, -1));
        Points.Add(point);
        return lastInCell[own] = Points.Count - 1;
    }
}

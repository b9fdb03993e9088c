namespace Curves.Reports;

/// <summary>Fewer triangles for a large mesh.</summary>
internal static class Decimation
{
    /// <summary>Merges the vertices that share a cell of a grid, with ever larger cells until few enough triangles are left.</summary>
    public static Solid Of(Solid fine, int mostTriangles)
    {
        if (fine.Triangles.Length <= mostTriangles)
        {
            return fine;
        }

        var region = Region.Around(fine.Vertices);
        double cell = Math.Max(1e-5 * region.Radius, Math.Sqrt(fine.Triangles.Sum(t => fine.NormalOf(t).Norm) / mostTriangles));
        var coarse = fine;
        for (; coarse.Triangles.Length > mostTriangles; cell *= 1.25)
        {
            coarse = Merged(fine, region.Centre, cell);
        }

        return coarse;
    }

    private static Solid Merged(Solid fine, Vec3 origin, double cell)
    {
        Dictionary<(int, int, int), int> cells = [];
        int[] merged = Array.ConvertAll(fine.Vertices, vertex =>
        {
            var (x, y, z) = (vertex - origin) / cell;
            var key = ((int)Math.Floor(x), (int)Math.Floor(y), (int)Math.Floor(z));
            return cells.TryAdd(key, cells.Count) ? cells.Count - 1 : cells[key];
        });
        var sums = new (Vec3 Sum, int Count)[cells.Count];
        for (int i = 0; i < merged.Length; i++)
        {
            sums[merged[i]] = (sums[merged[i]].Sum + fine.Vertices[i], sums[merged[i]].Count + 1);
        }

        var triangles = fine.Triangles.Select(t => new Triangle(merged[t.A], merged[t.B], merged[t.C]));
        return new(
            Array.ConvertAll(sums, each => each.Sum / each.Count),
            [.. triangles.Where(t => t.A != t.B && t.B != t.C && t.C != t.A).Distinct()]);
    }
}

namespace Curves.Cli;

/// <summary>Turns any surface into triangles to draw: all of a bounded one, and the part near the curve of an endless one.</summary>
internal static class Tessellation
{
    public static Solid Of(Surface surface, Region near, int mostTriangles)
    {
        int rings = Math.Clamp((int)Math.Sqrt(mostTriangles / 4.0), 6, 64);
        Vec3 Globe(double u, double v) => double.SinPi(v) * Solids.Around(Vec3.UnitZ, u) - double.CosPi(v) * Vec3.UnitZ;
        switch (surface)
        {
            case Plane plane:
                var foot = near.Centre - plane.Normal.Dot(near.Centre - plane.Point) * plane.Normal;
                return Solids.Grid(72, true, 1, false, (u, v) => foot + 1.15 * near.Radius * (1 - v) * Solids.Around(plane.Normal, u));
            case Cylinder cylinder:
                var middle = cylinder.Center + cylinder.Axis.Dot(near.Centre - cylinder.Center) * cylinder.Axis;
                return Solids.Grid(2 * rings, true, 1, false, (u, v) => middle + cylinder.Radius * Solids.Around(cylinder.Axis, u) + 1.1 * near.Radius * (2 * v - 1) * cylinder.Axis);
            case Sphere sphere when sphere.Radius < 8 * near.Radius:
                return Solids.Grid(2 * rings, true, rings, false, (u, v) => sphere.Center + sphere.Radius * Globe(u, v));
            case Ellipsoid { Radii: var (a, b, c) } ellipsoid when ellipsoid.Radii.Norm < 12 * near.Radius:
                return Solids.Grid(2 * rings, true, rings, false, (u, v) => Globe(u, v) is var (x, y, z) ? ellipsoid.Center + new Vec3(a * x, b * y, c * z) : default);
            case Torus torus when torus.MajorRadius < 8 * near.Radius:
                return Solids.Grid(2 * rings, true, rings, true, (u, v) =>
                    torus.Center + (torus.MajorRadius + torus.MinorRadius * double.CosPi(2 * v)) * Solids.Around(torus.Axis, u) + torus.MinorRadius * double.SinPi(2 * v) * torus.Axis);
            case MeshSurface mesh:
                return Decimated(new([.. mesh.Mesh.Vertices], [.. mesh.Mesh.Triangles]), mostTriangles);
            default:
                return SurfaceNet.Of(surface, near, Math.Clamp((int)Math.Sqrt(mostTriangles / 8.0), 12, 56));
        }
    }

    /// <summary>Merges the vertices that share a cell of a grid, with ever larger cells until few enough triangles are left.</summary>
    private static Solid Decimated(Solid fine, int mostTriangles)
    {
        var coarse = fine;
        var region = Region.Around(fine.Vertices);
        for (double cell = Math.Max(1e-5 * region.Radius, Math.Sqrt(fine.Triangles.Sum(t => fine.NormalOf(t).Norm) / mostTriangles)); coarse.Triangles.Length > mostTriangles; cell *= 1.25)
        {
            Dictionary<(int, int, int), int> cells = [];
            int[] merged = Array.ConvertAll(fine.Vertices, vertex =>
            {
                var (x, y, z) = (vertex - region.Centre) / cell;
                var key = ((int)Math.Floor(x), (int)Math.Floor(y), (int)Math.Floor(z));
                return cells.TryAdd(key, cells.Count) ? cells.Count - 1 : cells[key];
            });
            var sums = new (Vec3 Sum, int Count)[cells.Count];
            for (int i = 0; i < merged.Length; i++)
            {
                sums[merged[i]] = (sums[merged[i]].Sum + fine.Vertices[i], sums[merged[i]].Count + 1);
            }

            coarse = new(
                Array.ConvertAll(sums, each => each.Sum / each.Count),
                [.. fine.Triangles.Select(t => new Triangle(merged[t.A], merged[t.B], merged[t.C])).Where(t => t.A != t.B && t.B != t.C && t.C != t.A).Distinct()]);
        }

        return coarse;
    }
}

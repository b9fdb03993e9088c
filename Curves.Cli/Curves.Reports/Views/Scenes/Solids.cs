namespace Curves.Reports;

/// <summary>Solids that are swept out by a function.</summary>
internal static class Solids
{
    /// <summary>A grid of cells over [0, 1]². A direction that wraps round shares its seam, so that it is shaded smoothly.</summary>
    public static Solid Grid(int across, bool wrapsAcross, int along, bool wrapsAlong, Func<double, double, Vec3> at)
    {
        int rows = across + (wrapsAcross ? 0 : 1), columns = along + (wrapsAlong ? 0 : 1);
        var vertices = new Vec3[rows * columns];
        for (int n = 0; n < vertices.Length; n++)
        {
            vertices[n] = at((double)(n / columns) / across, (double)(n % columns) / along);
        }

        var triangles = new Triangle[2 * across * along];
        for (int n = 0; n < across * along; n++)
        {
            int i = n / along, k = n % along;
            triangles[2 * n] = new(Index(i, k), Index(i + 1, k), Index(i + 1, k + 1));
            triangles[2 * n + 1] = new(Index(i, k), Index(i + 1, k + 1), Index(i, k + 1));
        }

        return new(vertices, triangles);

        int Index(int i, int k) => i % rows * columns + k % columns;
    }

    /// <summary>The unit vector that is a share of a full turn round an axis.</summary>
    public static Vec3 Around(Vec3 axis, double turns)
    {
        var first = axis.Cross(Math.Abs(axis.Y) < 0.9 ? -Vec3.UnitY : Vec3.UnitX).Normalized();
        return double.CosPi(2 * turns) * first + double.SinPi(2 * turns) * axis.Cross(first);
    }

    /// <summary>The cone that joins a curve to a point: the indented sheet.</summary>
    public static Solid Sheet(HermiteCurve curve, Vec3 apex, int rays, int rings = 1) =>
        Grid(rays, true, rings, false, (u, v) => apex + (1 - 0.999 * v) * (curve.PositionAt(u * curve.Length) - apex));
}

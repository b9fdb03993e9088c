namespace Curves.Cli;

/// <summary>Triangles to draw.</summary>
internal sealed record Solid(Vec3[] Vertices, Triangle[] Triangles)
{
    /// <summary>The normal, twice as long as the area.</summary>
    public Vec3 NormalOf(Triangle triangle) => (Vertices[triangle.B] - Vertices[triangle.A]).Cross(Vertices[triangle.C] - Vertices[triangle.A]);

    /// <summary>A unit normal at each vertex.</summary>
    public Vec3[] Normals()
    {
        var sums = new Vec3[Vertices.Length];
        foreach (var triangle in Triangles)
        {
            var normal = NormalOf(triangle);
            (sums[triangle.A], sums[triangle.B], sums[triangle.C]) = (sums[triangle.A] + normal, sums[triangle.B] + normal, sums[triangle.C] + normal);
        }

        return Array.ConvertAll(sums, sum => sum.Normalized() is { IsFinite: true } unit ? unit : Vec3.UnitZ);
    }
}

/// <summary>A ball about what is to be shown.</summary>
internal readonly record struct Region(Vec3 Centre, double Radius)
{
    public static Region Around(IReadOnlyList<Vec3> points)
    {
        var centre = 0.5 * new Vec3(points.Min(p => p.X) + points.Max(p => p.X), points.Min(p => p.Y) + points.Max(p => p.Y), points.Min(p => p.Z) + points.Max(p => p.Z));
        return new(centre, points.Max(p => (p - centre).Norm));
    }
}

/// <summary>Solids that are swept out by a function.</summary>
internal static class Solids
{
    /// <summary>A grid of cells over [0, 1]². A direction that wraps round shares its seam, so that it is shaded smoothly.</summary>
    public static Solid Grid(int across, bool wrapsAcross, int along, bool wrapsAlong, Func<double, double, Vec3> at)
    {
        int rows = across + (wrapsAcross ? 0 : 1), columns = along + (wrapsAlong ? 0 : 1);
        int Index(int i, int k) => i % rows * columns + k % columns;
        return new(
            [.. Enumerable.Range(0, rows * columns).Select(n => at((double)(n / columns) / across, (double)(n % columns) / along))],
            [
                .. Enumerable.Range(0, across * along).Select(n => (I: n / along, K: n % along)).SelectMany(cell => new Triangle[]
                {
                    new(Index(cell.I, cell.K), Index(cell.I + 1, cell.K), Index(cell.I + 1, cell.K + 1)),
                    new(Index(cell.I, cell.K), Index(cell.I + 1, cell.K + 1), Index(cell.I, cell.K + 1)),
                }),
            ]);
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

    /// <summary>A tube whose cross-section is carried along without twist; a loop spreads what twist is left over its length.</summary>
    public static Solid Tube(HermiteCurve curve, double radius)
    {
        int count = Math.Clamp(2 * curve.Elements, 400, 2000);
        Vec3[] tangents = [.. Enumerable.Range(0, count + 1).Select(i => curve.TangentAt(i * curve.Length / count).Normalized())], sides = new Vec3[count + 1];
        for (int i = 0; i <= count; i++)
        {
            tangents[i] = tangents[i].IsFinite ? tangents[i] : Vec3.UnitX;
            sides[i] = i > 0 && tangents[i].Cross(sides[i - 1]).Cross(tangents[i]).Normalized() is { IsFinite: true } carried ? carried : Around(tangents[i], 0);
        }

        double twist = curve.IsClosed ? Math.Atan2(sides[^1].Cross(sides[0]).Dot(tangents[0]), sides[^1].Dot(sides[0])) : 0;
        return Grid(12, true, count, curve.IsClosed, (u, v) =>
        {
            int i = (int)Math.Round(v * count);
            var (sin, cos) = Math.SinCos(2 * Math.PI * u + twist * v);
            return curve.PositionAt(v * curve.Length) + radius * (cos * sides[i] + sin * tangents[i].Cross(sides[i]));
        });
    }
}

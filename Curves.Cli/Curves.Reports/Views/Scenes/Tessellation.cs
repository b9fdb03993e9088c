namespace Curves.Reports;

/// <summary>Turns any surface into triangles to draw: all of a bounded one, and the part near the curve of an endless one.</summary>
internal static class Tessellation
{
    public static Solid Of(Surface surface, Region near, int mostTriangles)
    {
        int rings = Math.Clamp((int)Math.Sqrt(mostTriangles / 4.0), 6, 64);
        return surface switch
        {
            Plane plane => Disc(plane, near),
            Cylinder cylinder => Barrel(cylinder, near, rings),
            Sphere { Radius: var r } sphere when r < 8 * near.Radius => Globe(sphere.Center, new(r, r, r), rings),
            Ellipsoid ellipsoid when ellipsoid.Radii.Norm < 12 * near.Radius => Globe(ellipsoid.Center, ellipsoid.Radii, rings),
            Torus torus when torus.MajorRadius < 8 * near.Radius => Ring(torus, rings),
            MeshSurface mesh => Decimation.Of(new([.. mesh.Mesh.Vertices], [.. mesh.Mesh.Triangles]), mostTriangles),
            _ => SurfaceNet.Of(surface, near, Math.Clamp((int)Math.Sqrt(mostTriangles / 8.0), 12, 56)),
        };
    }

    private static Solid Disc(Plane plane, Region near)
    {
        var foot = near.Centre - plane.Normal.Dot(near.Centre - plane.Point) * plane.Normal;
        return Solids.Grid(72, true, 1, false, (u, v) => foot + 1.15 * near.Radius * (1 - v) * Solids.Around(plane.Normal, u));
    }

    private static Solid Barrel(Cylinder cylinder, Region near, int rings)
    {
        var middle = cylinder.Center + cylinder.Axis.Dot(near.Centre - cylinder.Center) * cylinder.Axis;
        return Solids.Grid(2 * rings, true, 1, false, (u, v) =>
            middle + cylinder.Radius * Solids.Around(cylinder.Axis, u) + 1.1 * near.Radius * (2 * v - 1) * cylinder.Axis);
    }

    private static Solid Globe(Vec3 centre, Vec3 radii, int rings) => Solids.Grid(2 * rings, true, rings, false, (u, v) =>
    {
        var (x, y, z) = double.SinPi(v) * Solids.Around(Vec3.UnitZ, u) - double.CosPi(v) * Vec3.UnitZ;
        return centre + new Vec3(radii.X * x, radii.Y * y, radii.Z * z);
    });

    private static Solid Ring(Torus torus, int rings) => Solids.Grid(2 * rings, true, rings, true, (u, v) =>
        torus.Center + (torus.MajorRadius + torus.MinorRadius * double.CosPi(2 * v)) * Solids.Around(torus.Axis, u)
        + torus.MinorRadius * double.SinPi(2 * v) * torus.Axis);
}

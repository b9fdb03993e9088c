namespace Curves.Properties;

public enum RoughShape
{
    Ring,
    Block,
    ThinPlate,
    ThinShell,
    ThinEar,
    Spouted,
    Soup,
}

/// <summary>
/// Meshes as they come: irregular, with slivers, holes, sharp edges, thin and overlapping parts, and faces turned either way.
/// </summary>
internal static class RoughMeshes
{
    public static Polygons Draw(RoughShape shape, Random random)
    {
        var motion = Motion.Any(random);
        var mesh = WithSlivers(Plain(shape, random), random);
        var faces = mesh.Faces.Where(_ => mesh.Faces.Length < 100 || random.Next(200) > 0)
            .Select(face => random.Next(3) > 0 ? face : [.. Enumerable.Reverse(face)]);
        return new([.. mesh.Vertices.Select(motion.Move)], [.. faces]);
    }

    /// <summary>A flat, curved tube with a waist, of which <see cref="EarSection"/> is the narrowest section.</summary>
    public static Polygons Ear(int around) =>
        Meshes.Grid(around, 6, (u, v) =>
            (1 + 1.08 * (v - 0.5) * (v - 0.5)) * EarSection(Cases.TwoPi * u) + 1.8 * (v - 0.5) * Vec3.UnitZ);

    public static Vec3 EarSection(double t) => new(Math.Cos(t), 0.35 * Math.Sin(t) + 0.3 * Math.Cos(t) * Math.Cos(t), 0);

    /// <summary>A unit ball, and an open tube of radius 0.3 along the z axis that runs into it.</summary>
    public static Polygons Spouted() =>
        Meshes.Sphere(1, 24)
            + Meshes.Grid(24, 12, (u, v) => Meshes.OnTorus(0.3, 0, Cases.TwoPi * u, 0) + (0.6 + 1.4 * v) * Vec3.UnitZ);

    /// <summary>Each triangle with corners of its own, moved too far to be welded, and turned either way.</summary>
    public static Polygons Loosened(Polygons mesh, double by, Random random)
    {
        int[] corners = [.. mesh.Mesh.Triangles.SelectMany(t => random.Next(2) > 0 ? new[] { t.A, t.B, t.C } : [t.C, t.B, t.A])];
        return new(
            [.. corners.Select(i => mesh.Vertices[i] + by * random.NextVector())], [.. Enumerable.Range(0, corners.Length).Chunk(3)]);
    }

    private static Polygons Plain(RoughShape shape, Random random) => shape switch
    {
        RoughShape.Ring => Ring(random.Next(9, 24), random),
        RoughShape.Block => Meshes.Cylinder(1, 0.5 + random.NextDouble(), random.Next(3, 7)),
        RoughShape.ThinPlate => Meshes.Box(1, 1, Math.Pow(10, -2 - random.NextDouble())),
        RoughShape.ThinShell => Meshes.Sphere(1, 20) + Meshes.Sphere(0.9 + 0.08 * random.NextDouble(), 20),
        RoughShape.ThinEar => Ear(random.Next(24, 60)),
        RoughShape.Spouted => Spouted(),
        _ => Loosened(Meshes.Sphere(1, 12), 1e-4, random),
    };

    /// <summary>A torus whose vertices are moved within it by up to a third of their spacing.</summary>
    private static Polygons Ring(int around, Random random)
    {
        Vec3[] shifts = [.. Enumerable.Range(0, 2 * around * around).Select(_ => random.NextVector() / 3)];
        return Meshes.Grid(2 * around, around, (u, v) =>
        {
            int i = (int)Math.Round(2 * around * u) % (2 * around), j = (int)Math.Round(around * v) % around;
            var shift = shifts[i * around + j];
            return Meshes.OnTorus(2, 1, Math.PI * (i + shift.X) / around, Cases.TwoPi * (j + shift.Y) / around);
        });
    }

    /// <summary>Splits some triangles at a point that all but lies on one of their edges.</summary>
    private static Polygons WithSlivers(Polygons mesh, Random random)
    {
        List<Vec3> points = [.. mesh.Vertices];
        List<int[]> faces = [];
        foreach (var (a, b, c) in mesh.Mesh.Triangles)
        {
            var onEdge = points[a] + (0.1 + 0.8 * random.NextDouble()) * (points[b] - points[a]);
            points.Add(onEdge + Math.Pow(10, -2 - 4 * random.NextDouble()) * (points[c] - onEdge));
            int m = points.Count - 1;
            faces.AddRange(random.Next(5) > 0 ? [[a, b, c]] : [[a, b, m], [b, c, m], [c, a, m]]);
        }

        return new([.. points], [.. faces]);
    }
}

namespace Curves.Reports;

/// <summary>Triangles to draw.</summary>
internal sealed record Solid(Vec3[] Vertices, Triangle[] Triangles)
{
    /// <summary>All of some solids as one.</summary>
    public static Solid Join(List<Solid> solids)
    {
        var vertices = new Vec3[solids.Sum(solid => solid.Vertices.Length)];
        var triangles = new Triangle[solids.Sum(solid => solid.Triangles.Length)];
        int first = 0, count = 0;
        foreach (var solid in solids)
        {
            Array.Copy(solid.Vertices, 0, vertices, first, solid.Vertices.Length);
            foreach (var (a, b, c) in solid.Triangles)
            {
                triangles[count++] = new(first + a, first + b, first + c);
            }

            first += solid.Vertices.Length;
        }

        return new(vertices, triangles);
    }

    /// <summary>The normal, twice as long as the area.</summary>
    public Vec3 NormalOf(Triangle triangle) =>
        (Vertices[triangle.B] - Vertices[triangle.A]).Cross(Vertices[triangle.C] - Vertices[triangle.A]);

    /// <summary>A unit normal at each vertex.</summary>
    public Vec3[] Normals()
    {
        var normals = new Vec3[Vertices.Length];
        foreach (var triangle in Triangles)
        {
            var normal = NormalOf(triangle);
            normals[triangle.A] += normal;
            normals[triangle.B] += normal;
            normals[triangle.C] += normal;
        }

        for (int i = 0; i < normals.Length; i++)
        {
            // The square of a tiny area underflows, and its normal then has any length.
            var unit = normals[i].Normalized();
            normals[i] = Math.Abs(unit.Norm - 1) < 1e-6 ? unit : Vec3.UnitZ;
        }

        return normals;
    }
}

/// <summary>A ball about what is to be shown.</summary>
internal readonly record struct Region(Vec3 Centre, double Radius)
{
    public static Region Around(params Vec3[][] clouds)
    {
        Vec3 low = clouds[0][0], high = low;
        foreach (var cloud in clouds)
        {
            foreach (var (x, y, z) in cloud)
            {
                low = new(Math.Min(low.X, x), Math.Min(low.Y, y), Math.Min(low.Z, z));
                high = new(Math.Max(high.X, x), Math.Max(high.Y, y), Math.Max(high.Z, z));
            }
        }

        var (centre, radius) = (0.5 * (low + high), 0.0);
        foreach (var cloud in clouds)
        {
            foreach (var point in cloud)
            {
                radius = Math.Max(radius, (point - centre).Norm);
            }
        }

        return new(centre, radius);
    }
}

namespace Curves.Reports;

/// <summary>
/// Triangles for any level set within a cube: a vertex in each cell that it crosses, and a quad round each edge that it crosses.
/// </summary>
internal sealed class SurfaceNet(Surface surface, Vec3 centre, double halfSide, int cells)
{
    private readonly double size = 2 * halfSide / cells;
    private readonly int side = cells + 1;
    private readonly Dictionary<int, int> indices = [];
    private readonly List<Vec3> vertices = [];

    /// <summary>All of the surface if it closes within a few times the region, and otherwise the part about the region.</summary>
    public static Solid Of(Surface surface, Region near, int cells)
    {
        double[] reaches = [1.15, 1.7, 2.5, 3.7];
        int whole = Array.FindIndex(reaches, reach => !new SurfaceNet(surface, near.Centre, reach * near.Radius, 24).LeavesTheCube());
        return new SurfaceNet(surface, near.Centre, reaches[Math.Max(0, whole)] * near.Radius, cells).Build();
    }

    private Vec3 Point(double i, double j, double k) => centre + size * new Vec3(i - cells / 2.0, j - cells / 2.0, k - cells / 2.0);

    private double Value(int i, int j, int k) => surface.ValueAndGradient(Point(i, j, k)).Value;

    private bool LeavesTheCube()
    {
        bool isOutside = false, isInside = false;
        for (int n = 0; n < 2 * side * side; n++)
        {
            int a = n % side, b = n / side % side, wall = n / side / side * cells;
            foreach (double value in new[] { Value(wall, a, b), Value(a, wall, b), Value(a, b, wall) })
            {
                isOutside |= double.IsFinite(value) && value > 0;
                isInside |= double.IsFinite(value) && value <= 0;
            }
        }

        return isOutside == isInside;
    }

    private Solid Build()
    {
        var values = new double[side * side * side];
        for (int n = 0; n < values.Length; n++)
        {
            values[n] = Value(n % side, n / side % side, n / side / side);
        }

        List<Triangle> triangles = [];
        int[] strides = [1, side, side * side];
        for (int axis = 0; axis < 3; axis++)
        {
            int along = strides[axis], u = strides[(axis + 1) % 3], v = strides[(axis + 2) % 3];
            for (int n = 0; n + along < values.Length; n++)
            {
                bool crosses = values[n] > 0 != values[n + along] > 0 && double.IsFinite(values[n] + values[n + along]);
                if (crosses && n / along % side < cells && n / u % side % cells != 0 && n / v % side % cells != 0)
                {
                    int a = VertexOf(n - u - v), c = VertexOf(n);
                    var (b, d) = values[n] > 0 ? (VertexOf(n - u), VertexOf(n - v)) : (VertexOf(n - v), VertexOf(n - u));
                    triangles.Add(new(a, b, c));
                    triangles.Add(new(a, c, d));
                }
            }
        }

        return new([.. vertices], [.. triangles]);
    }

    private int VertexOf(int cell)
    {
        if (indices.TryAdd(cell, vertices.Count))
        {
            vertices.Add(OnSurface(cell % side, cell / side % side, cell / side / side));
        }

        return indices[cell];
    }

    /// <summary>The cell's centre moved onto the surface; at the cube's wall only along the wall, so that the rim is even.</summary>
    private Vec3 OnSurface(int i, int j, int k)
    {
        Vec3 start = Point(i + 0.5, j + 0.5, k + 0.5), point = start, free = new(Inner(i), Inner(j), Inner(k));
        for (int round = 0; round < 4; round++)
        {
            var (value, (x, y, z)) = surface.ValueAndGradient(point);
            var along = new Vec3(free.X * x, free.Y * y, free.Z * z);
            point -= value / along.Dot(new(x, y, z)) * along;
        }

        return IsNear(point) ? point : surface.Project(start).Filter(IsNear).IfNone(start);

        double Inner(int index) => index == 0 || index == cells - 1 ? 0.01 : 1;

        bool IsNear(Vec3 foot) => (foot - start).Norm <= 1.8 * size;
    }
}

namespace Curves.Cli;

/// <summary>Triangles for any level set within a cube: a vertex in each cell that it crosses, and a quad round each edge that it crosses.</summary>
internal sealed class SurfaceNet(Surface surface, Vec3 centre, double halfSide, int cells)
{
    private readonly double size = 2 * halfSide / cells;
    private readonly Dictionary<(int, int, int), int> indices = [];
    private readonly List<Vec3> vertices = [];

    /// <summary>All of the surface if it closes within a few times the region, and otherwise the part about the region.</summary>
    public static Solid Of(Surface surface, Region near, int cells)
    {
        double[] reaches = [1.15, 1.7, 2.5, 3.7];
        double reach = Array.Find(reaches, factor => !new SurfaceNet(surface, near.Centre, factor * near.Radius, 24).LeavesTheCube()) is > 0 and var whole ? whole : reaches[0];
        return new SurfaceNet(surface, near.Centre, reach * near.Radius, cells).Build();
    }

    private Vec3 Point(double i, double j, double k) => centre + size * new Vec3(i - cells / 2.0, j - cells / 2.0, k - cells / 2.0);

    private double Value(int i, int j, int k) => surface.ValueAndGradient(Point(i, j, k)).Value;

    private bool LeavesTheCube() => Enumerable.Range(0, (cells + 1) * (cells + 1)).Select(n => (A: n / (cells + 1), B: n % (cells + 1)))
        .SelectMany(at => new[] { 0, cells }.SelectMany(side => new[] { Value(side, at.A, at.B), Value(at.A, side, at.B), Value(at.A, at.B, side) }))
        .Where(double.IsFinite).Select(value => value > 0).Distinct().Count() != 1;

    private Solid Build()
    {
        int side = cells + 1;
        double[] values = [.. Enumerable.Range(0, side * side * side).Select(n => Value(n % side, n / side % side, n / side / side))];
        List<Triangle> triangles = [];
        int[] strides = [1, side, side * side];
        for (int n = 0; n < values.Length; n++)
        {
            for (int axis = 0; axis < 3; axis++)
            {
                int u = strides[(axis + 1) % 3], v = strides[(axis + 2) % 3];
                if (n / strides[axis] % side < cells && n / u % side % cells != 0 && n / v % side % cells != 0
                    && double.IsFinite(values[n] + values[n + strides[axis]]) && values[n] > 0 != values[n + strides[axis]] > 0)
                {
                    int[] quad = Array.ConvertAll([n - u - v, n - v, n, n - u], cell => VertexOf(cell % side, cell / side % side, cell / side / side));
                    var (b, d) = values[n] > 0 ? (quad[3], quad[1]) : (quad[1], quad[3]);
                    triangles.AddRange([new(quad[0], b, quad[2]), new(quad[0], quad[2], d)]);
                }
            }
        }

        return new([.. vertices], [.. triangles]);
    }

    /// <summary>The cell's centre moved onto the surface; at the cube's wall only along the wall, so that the rim is even.</summary>
    private int VertexOf(int i, int j, int k)
    {
        if (indices.TryAdd((i, j, k), vertices.Count))
        {
            Vec3 start = Point(i + 0.5, j + 0.5, k + 0.5), point = start, free = new(Inner(i), Inner(j), Inner(k));
            for (int round = 0; round < 4; round++)
            {
                var (value, (x, y, z)) = surface.ValueAndGradient(point);
                var along = new Vec3(free.X * x, free.Y * y, free.Z * z);
                point -= value / along.Dot(new(x, y, z)) * along;
            }

            vertices.Add((point - start).Norm <= 1.8 * size ? point : surface.Project(start).Filter(foot => (foot - start).Norm <= 1.8 * size).IfNone(start));
        }

        return indices[(i, j, k)];

        double Inner(int index) => index == 0 || index == cells - 1 ? 0.01 : 1;
    }
}

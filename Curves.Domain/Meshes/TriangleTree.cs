namespace Curves.Domain;

/// <summary>The point of a mesh nearest to another.</summary>
/// <param name="Point">The point.</param>
/// <param name="Triangle">A triangle that it lies on.</param>
/// <param name="Edges">The edges of that triangle that it lies on, as in <see cref="Facet.Nearest"/>.</param>
internal readonly record struct MeshHit(Vec3 Point, int Triangle, int Edges);

/// <summary>A hierarchy of boxes over the triangles that have an area.</summary>
internal sealed class TriangleTree
{
    private const int LeafSize = 6;
    private readonly TriangleMesh mesh;
    private readonly int[] order;

    /// <summary>A leaf holds Count triangles from First on. An inner node has none; its children are the next node and node First.</summary>
    private readonly List<(Box Box, int First, int Count)> nodes = [];

    public TriangleTree(TriangleMesh mesh)
    {
        this.mesh = mesh;
        order = [.. Enumerable.Range(0, mesh.Triangles.Length).Where(t => mesh.Facet(t).HasArea)];
        if (order.Length > 0)
        {
            Build(Array.ConvertAll(order, t => mesh.Facet(t).Centroid), 0, order.Length, 0);
        }
    }

    public bool IsEmpty => order.Length == 0;

    public Box Bounds => nodes[0].Box;

    /// <summary>The nearest point within a distance, on the triangles that a filter lets pass.</summary>
    public MeshHit? Nearest(Vec3 point, double within = double.PositiveInfinity, Func<Facet, bool>? filter = null)
    {
        MeshHit? best = null;
        Visit(point, within * within, (triangle, facet, reach) =>
        {
            var (nearest, edges) = facet.Nearest(point);
            double squared = (nearest - point).NormSquared;
            if (squared < reach && filter?.Invoke(facet) != false)
            {
                (best, reach) = (new(nearest, triangle, edges), squared);
            }

            return reach;
        });
        return best;
    }

    /// <summary>The normal at a hit. On an edge or a vertex it is the angle-weighted one, which tells the sides apart there too.</summary>
    public Vec3 NormalAt(MeshHit hit)
    {
        var sum = hit.Edges == 0 ? mesh.Facet(hit.Triangle).AreaNormal : Vec3.Zero;
        if (hit.Edges != 0)
        {
            Visit(hit.Point, Math.Pow(1e-9 * Bounds.Diagonal + 1e-14 * hit.Point.Norm, 2), (_, facet, reach) =>
            {
                int corner = Enumerable.Range(0, 3).FirstOrDefault(k => (facet[k] - hit.Point).NormSquared <= reach, -1);
                bool touches = (facet.Nearest(hit.Point).Point - hit.Point).NormSquared <= reach;
                double angle = corner >= 0 ? (facet[corner + 1] - facet[corner]).AngleTo(facet[corner + 2] - facet[corner]) : touches ? Math.PI : 0;
                sum += angle * facet.AreaNormal.Normalized();
                return reach;
            });
        }

        return (sum.Norm > 0 ? sum : mesh.Facet(hit.Triangle).AreaNormal).Normalized();
    }

    /// <summary>Visits the triangles whose boxes are within reach, nearer ones first. The visitor gives the squared reach from then on.</summary>
    private void Visit(Vec3 point, double reach, Func<int, Facet, double, double> visitor)
    {
        Span<int> pending = stackalloc int[128];
        for (int count = 1; count > 0;)
        {
            int index = pending[--count];
            var (box, first, size) = nodes[index];
            if (!(box.DistanceSquared(point) <= reach))
            {
                continue;
            }

            for (int i = first; i < first + size; i++)
            {
                reach = visitor(order[i], mesh.Facet(order[i]), reach);
            }

            if (size == 0)
            {
                bool leftFirst = nodes[index + 1].Box.DistanceSquared(point) <= nodes[first].Box.DistanceSquared(point);
                (pending[count], pending[count + 1]) = leftFirst ? (first, index + 1) : (index + 1, first);
                count += 2;
            }
        }
    }

    /// <summary>Splits at the middle of the longest side, or by count where that would go too deep.</summary>
    private Box Build(Vec3[] centres, int first, int end, int depth)
    {
        int index = nodes.Count;
        nodes.Add(default);
        var box = Box.Empty;
        for (int i = first; i < end; i++)
        {
            box = end - first > LeafSize ? box.With(centres[i]) : mesh.Facet(order[i]) is var (a, b, c) ? box.With(a).With(b).With(c) : box;
        }

        if (end - first <= LeafSize)
        {
            return (nodes[index] = (box, first, end - first)).Box;
        }

        var (x, y, z) = box.Extent;
        var axis = x >= Math.Max(y, z) ? Vec3.UnitX : y >= z ? Vec3.UnitY : Vec3.UnitZ;
        double middle = 0.5 * axis.Dot(box.Low + box.High);
        int split = first;
        for (int i = first; i < end; i++)
        {
            if (axis.Dot(centres[i]) < middle)
            {
                (centres[i], centres[split], order[i], order[split]) = (centres[split], centres[i], order[split], order[i]);
                split++;
            }
        }

        split = split == first || split == end || depth > 64 ? (first + end) / 2 : split;
        var left = Build(centres, first, split, depth + 1);
        int right = nodes.Count;
        box = left.With(Build(centres, split, end, depth + 1));
        return (nodes[index] = (box, right, 0)).Box;
    }
}

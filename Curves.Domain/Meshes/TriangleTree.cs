using System.Runtime.InteropServices;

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

    /// <summary>
    /// A leaf holds Count triangles from First on. An inner node has none; its children are the next node and node First.
    /// </summary>
    private readonly List<(Box Box, int First, int Count)> nodes = [];

    public TriangleTree(TriangleMesh mesh, IEnumerable<int> triangles)
    {
        this.mesh = mesh;
        order = [.. triangles.Where(t => mesh.Facet(t).HasArea)];
        if (order.Length > 0)
        {
            Build(Array.ConvertAll(order, t => mesh.Facet(t).Centroid), 0, order.Length, 0);
        }
    }

    public bool IsEmpty => order.Length == 0;

    public Box Bounds => nodes[0].Box;

    /// <summary>Each node comes before its children.</summary>
    public ReadOnlySpan<(Box Box, int First, int Count)> Nodes => CollectionsMarshal.AsSpan(nodes);

    /// <summary>The triangle at a place in the order of the leaves.</summary>
    public Facet FacetAt(int place) => mesh.Facet(order[place]);

    /// <summary>Visits all triangles that reach into a region, and some near it.</summary>
    public void Overlapping<TRegion>(in TRegion region, Action<int, Facet> visitor, int index = 0)
        where TRegion : struct, IRegion
    {
        var (box, first, count) = nodes[index];
        if (!region.Meets(box))
        {
            return;
        }

        for (int i = first; i < first + count; i++)
        {
            if (FacetAt(i) is var facet && region.Meets(facet.Bounds))
            {
                visitor(order[i], facet);
            }
        }

        if (count == 0)
        {
            Overlapping(region, visitor, index + 1);
            Overlapping(region, visitor, first);
        }
    }

    /// <summary>The nearest point within a distance, or the first that is found to be near enough.</summary>
    public MeshHit? Nearest(Vec3 point, double within = double.PositiveInfinity, double nearEnough = 0)
    {
        MeshHit? best = null;
        Visit(point, within * within, (triangle, facet, reach) =>
        {
            var normal = facet.AreaNormal;
            double height = normal.Dot(point - facet.A);
            if (height * height >= reach * normal.NormSquared || facet.Bounds.DistanceSquared(point) >= reach)
            {
                return reach;
            }

            var (nearest, edges) = facet.Nearest(point);
            double squared = (nearest - point).NormSquared;
            if (squared < reach)
            {
                // A negative reach ends the search.
                (best, reach) = (new(nearest, triangle, edges), squared < nearEnough * nearEnough ? -1 : squared);
            }

            return reach;
        });
        return best;
    }

    /// <summary>Where the straight way from one point to another first meets a triangle.</summary>
    public MeshHit? FirstCrossing(Vec3 from, Vec3 to)
    {
        MeshHit? first = null;
        Overlapping(new Box(from, from).With(to), (triangle, facet) =>
        {
            if (facet.Crossing(from, first?.Point ?? to) is { } point)
            {
                first = new(point, triangle, 0);
            }
        });
        return first;
    }

    /// <summary>The normal at a hit. On an edge or a vertex it is the angle-weighted one, which tells the sides apart there too.</summary>
    /// <param name="hit">The hit.</param>
    /// <param name="crack">How far apart triangles may be that meet there.</param>
    public Vec3 NormalAt(MeshHit hit, double crack)
    {
        var sum = hit.Edges == 0 ? mesh.Facet(hit.Triangle).AreaNormal : Vec3.Zero;
        if (hit.Edges != 0)
        {
            Visit(hit.Point, Math.Pow(crack + 1e-9 * Bounds.Diagonal + 1e-14 * hit.Point.Norm, 2), (_, facet, reach) =>
            {
                int corner = Enumerable.Range(0, 3).FirstOrDefault(k => (facet[k] - hit.Point).NormSquared <= reach, -1);
                bool touches = (facet.Nearest(hit.Point).Point - hit.Point).NormSquared <= reach;
                double angle = corner >= 0 ? (facet[corner + 1] - facet[corner]).AngleTo(facet[corner + 2] - facet[corner])
                    : touches ? Math.PI
                    : 0;
                sum += angle * facet.AreaNormal.Normalized();
                return reach;
            });
        }

        return (sum.Norm > 0 ? sum : mesh.Facet(hit.Triangle).AreaNormal).Normalized();
    }

    /// <summary>
    /// Visits the triangles whose boxes are within reach, nearer ones first. The visitor gives the squared reach from then on.
    /// </summary>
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

namespace Curves.Domain;

/// <summary>Straight edges as a graph. Vertices that are a rounding apart are one, and edges that meet have a vertex there.</summary>
internal sealed class LineDrawing
{
    /// <summary>A rounding is the first share of the drawing's size, but at most the second of its median edge.</summary>
    private const double OfSize = 2e-5, OfEdge = 1e-2;

    private readonly Dictionary<(long, long, long), List<int>> cells = [];
    private readonly Vec3 corner;

    public LineDrawing(List<(Vec3 From, Vec3 To)> segments)
    {
        var box = Box.Around(segments.SelectMany(each => new[] { each.From, each.To }));
        double[] lengths = [.. segments.Select(each => (each.To - each.From).Norm).Order()];
        (corner, Rounding) =
            (box.Low, Math.Max(1e-12 * box.Diagonal, Math.Min(OfSize * box.Diagonal, OfEdge * lengths[lengths.Length / 2])));
        var drawn = Distinct(segments.Select(each => (VertexAt(each.From), VertexAt(each.To))));
        int before = Vertices.Count;
        Edges = Distinct(Split(drawn));
        Crossings = Vertices.Count - before;
    }

    public double Rounding { get; }

    public List<Vec3> Vertices { get; } = [];

    public List<(int From, int To)> Edges { get; }

    /// <summary>The vertices that were added where two edges cross.</summary>
    public int Crossings { get; }

    private static List<(int From, int To)> Distinct(IEnumerable<(int From, int To)> edges) =>
        [.. edges.Where(edge => edge.From != edge.To).DistinctBy(edge => (Math.Min(edge.From, edge.To), Math.Max(edge.From, edge.To)))];

    private int VertexAt(Vec3 point)
    {
        var (x, y, z) = (point - corner) / Rounding;
        var cell = ((long)x, (long)y, (long)z);
        for (int n = 0; n < 27; n++)
        {
            foreach (int known in cells.GetValueOrDefault(
                (cell.Item1 + n % 3 - 1, cell.Item2 + n / 3 % 3 - 1, cell.Item3 + n / 9 - 1)) ?? [])
            {
                if ((Vertices[known] - point).Norm <= Rounding)
                {
                    return known;
                }
            }
        }

        cells[cell] = [.. cells.GetValueOrDefault(cell) ?? [], Vertices.Count];
        Vertices.Add(point);
        return Vertices.Count - 1;
    }

    private IEnumerable<(int From, int To)> Split(List<(int From, int To)> edges)
    {
        Box[] boxes = [.. edges.Select(edge => Box.Around([Vertices[edge.From], Vertices[edge.To]]).Widened(Rounding))];
        int[] order = [.. Enumerable.Range(0, edges.Count).OrderBy(e => boxes[e].Low.X)];
        var stops = edges.ConvertAll(edge => new List<int> { edge.From, edge.To });
        for (int i = 0; i < order.Length; i++)
        {
            for (int k = i + 1; k < order.Length && boxes[order[k]].Low.X <= boxes[order[i]].High.X; k++)
            {
                foreach (int vertex in boxes[order[i]].Meets(boxes[order[k]]) ? Meetings(edges[order[i]], edges[order[k]]) : [])
                {
                    stops[order[i]].Add(vertex);
                    stops[order[k]].Add(vertex);
                }
            }
        }

        return stops.Select(own => own.Distinct().OrderBy(vertex => (Vertices[vertex] - Vertices[own[0]]).Norm).ToArray())
            .SelectMany(own => own.Zip(own.Skip(1), (from, to) => (from, to)));
    }

    /// <summary>The ends that lie on both edges, or else their crossing.</summary>
    private int[] Meetings((int From, int To) first, (int From, int To) second)
    {
        bool IsOn(Vec3 point, (int From, int To) edge)
        {
            Vec3 way = Vertices[edge.To] - Vertices[edge.From], offset = point - Vertices[edge.From];
            return (offset - Math.Clamp(offset.Dot(way) / way.NormSquared, 0, 1) * way).Norm <= Rounding;
        }

        bool IsOnBoth(Vec3 point) => IsOn(point, first) && IsOn(point, second);
        int[] ends = Array.FindAll([first.From, first.To, second.From, second.To], vertex => IsOnBoth(Vertices[vertex]));
        Vec3 start = Vertices[first.From], u = Vertices[first.To] - start, v = Vertices[second.To] - Vertices[second.From];
        Vec3 normal = u.Cross(v);
        var crossing = start + (Vertices[second.From] - start).Cross(v).Dot(normal) / normal.NormSquared * u;
        return ends.Length == 0 && crossing.IsFinite && IsOnBoth(crossing) ? [VertexAt(crossing)] : ends;
    }
}

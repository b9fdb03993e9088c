namespace Curves.Domain;

/// <summary>
/// The corners of a polygon that are not convex, in a k-d tree: the middle of each range of the array parts the rest.
/// </summary>
internal sealed class DentTree
{
    /// <summary>How many dents are left at each point. Corners coincide where a slit leads to a hole.</summary>
    private readonly Dictionary<FlatPoint, int> counts;
    private readonly FlatPoint[] points;
    private readonly (FlatPoint Low, FlatPoint High)[] boxes;
    private readonly double margin;

    public DentTree(FlatPoint[] dents, double margin)
    {
        counts = dents.CountBy(point => point).ToDictionary();
        (points, boxes, this.margin) = ([.. counts.Keys], new (FlatPoint, FlatPoint)[counts.Count], margin);
        Build(0, points.Length);
    }

    public void Remove(FlatPoint dent) => counts[dent]--;

    /// <summary>Whether a dent lies in a counter-clockwise triangle or on its edges, other than at its corners.</summary>
    public bool AnyWithin(FlatPoint a, FlatPoint b, FlatPoint c)
    {
        FlatPoint least = new(Math.Min(a.X, Math.Min(b.X, c.X)) - margin, Math.Min(a.Y, Math.Min(b.Y, c.Y)) - margin);
        FlatPoint most = new(Math.Max(a.X, Math.Max(b.X, c.X)) + margin, Math.Max(a.Y, Math.Max(b.Y, c.Y)) + margin);
        return Search(0, points.Length);

        bool Search(int from, int to)
        {
            int middle = (from + to) / 2;
            if (from == to || !MayMeet(boxes[middle].Low, boxes[middle].High))
            {
                return false;
            }

            var point = points[middle];
            bool blocks = MayMeet(point, point) && point != a && point != b && point != c && counts[point] > 0;
            return blocks || Search(from, middle) || Search(middle + 1, to);
        }

        bool MayMeet(FlatPoint low, FlatPoint high) =>
            low.X <= most.X && low.Y <= most.Y && high.X >= least.X && high.Y >= least.Y
            && ReachesLeftOf(a, b, low, high) && ReachesLeftOf(b, c, low, high) && ReachesLeftOf(c, a, low, high);
    }

    private bool ReachesLeftOf(FlatPoint from, FlatPoint to, FlatPoint low, FlatPoint high) =>
        new FlatPoint(to.Y > from.Y ? low.X : high.X, to.X > from.X ? high.Y : low.Y).SideOf(from, to, margin) >= 0;

    private void Build(int from, int to)
    {
        if (from == to)
        {
            return;
        }

        var (low, high) = (points[from], points[from]);
        foreach (var (x, y) in points.AsSpan(from..to))
        {
            (low, high) = (new(Math.Min(low.X, x), Math.Min(low.Y, y)), new(Math.Max(high.X, x), Math.Max(high.Y, y)));
        }

        bool isWide = high.X - low.X > high.Y - low.Y;
        points.AsSpan(from..to).Sort((p, q) => isWide ? p.X.CompareTo(q.X) : p.Y.CompareTo(q.Y));
        int middle = (from + to) / 2;
        boxes[middle] = (low, high);
        Build(from, middle);
        Build(middle + 1, to);
    }
}

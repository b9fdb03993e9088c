namespace Curves.Numerics;

/// <summary>
/// Keeps the crossings of a sketch by points as its straight segments have them, which is how a user sees and checks them.
/// </summary>
internal static class Crossings
{
    /// <summary>Each round halves a segment's bulge at least, so this many settle several near misses down to rounding.</summary>
    private const int MostRounds = 100;

    /// <summary>The share of a sketch's size that is never jitter, and of its length that a clean one keeps when thinned.</summary>
    private const double Coarse = 0.03, Smooth = 0.9;

    /// <summary>Tangents this short make a curve its own polygon.</summary>
    private const double Slight = 1e-4;

    /// <summary>The share of the length within which two segments truly meet.</summary>
    private const double Touching = 1e-9;

    /// <summary>The sketch with more points wherever the smooth path through them would swing across another strand.</summary>
    /// <returns>That sketch, and how far from a given point it may be where a scan was thinned.</returns>
    /// <param name="sketch">The sketch.</param>
    /// <param name="radiusAt">The tube's radius, if the curve has a length.</param>
    public static (Sketch Sketch, double Thinning) Kept(Sketch sketch, Func<double, double> radiusAt)
    {
        if (sketch is not PointSketch { Points.Length: > 4 } drawn)
        {
            return (sketch, 0);
        }

        double size = Box.Around(drawn.Points).Diagonal;
        var points = Polylines.WithoutRepeats([.. drawn.Points, .. sketch.IsClosed ? drawn.Points[..1] : []], 1e-6 * size);
        int given = points.Count;
        var (thinned, thinning) = Thinned(points, size, sketch.Length, radiusAt);
        points = thinned;
        for (int round = 0; round < MostRounds && points.Count > 4 && Passage(points, sketch.IsClosed) is { } place; round++)
        {
            var pieces = points.Zip(points.Skip(1), (a, b) => IsBeside(place, a, b) ? [0.5 * (a + b), b] : new[] { b });
            points = [points[0], .. pieces.SelectMany(piece => piece)];
        }

        return (points.Count == given ? sketch : drawn with { Points = [.. points] }, thinning);
    }

    /// <summary>A scan's noise within the radius makes tiny loops, which are no crossings. Such points are thinned to it.</summary>
    private static (List<Vec3>, double) Thinned(List<Vec3> points, double size, double? length, Func<double, double> radiusAt)
    {
        double drawn = LengthOf(Polylines.WithoutRepeats(points, Coarse * size));
        double spacing = Math.Min(Coarse * size, radiusAt(length ?? drawn) * drawn / (length ?? drawn));
        var thinned = Polylines.WithoutRepeats(points, spacing);
        return LengthOf(thinned) < Smooth * LengthOf(points) ? (thinned, spacing) : (points, 0);

        static double LengthOf(List<Vec3> path) => path.Zip(path.Skip(1), (a, b) => (b - a).Norm).Sum();
    }

    /// <summary>Null too where the segments themselves meet, and so decide nothing.</summary>
    private static Vec3? Passage(List<Vec3> points, bool closed)
    {
        var smooth = Polylines.Smoothed(points, closed);
        var path = ReferenceCurve.Through(smooth).Dense();
        var polygon = path.WithNodes([.. path.Nodes.Select((node, j) => new HermiteNode(OnChord(j), Slight * node.Tangent))]);
        if (SelfPassage.On(polygon, path) is not { } place)
        {
            return null;
        }

        // Segments that only just miss each other still say which lies on top, and the other crossings count in any case.
        return SelfPassage.On(polygon, polygon) is null ? place : Through(polygon) is null ? Through(path) : null;

        Vec3? Through(HermiteCurve to) => SelfPassage.Barring(polygon, to, Touching * path.Length, isAnyEnough: true)?.Point;

        Vec3 OnChord(int node)
        {
            var (side, share) = smooth.Locate(path.Partition.Points[node]);
            return points[side] + share * (points[side + 1] - points[side]);
        }
    }

    private static bool IsBeside(Vec3 place, Vec3 a, Vec3 b) => Segments.Apart(place, place, a, b).Norm <= 0.5 * (b - a).Norm;
}

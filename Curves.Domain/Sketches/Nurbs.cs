namespace Curves.Domain;

/// <summary>A part of a rational B-spline, from one value of its parameter to another, which may be lower.</summary>
/// <param name="Degree">The degree p.</param>
/// <param name="Points">The n control points.</param>
/// <param name="Weights">Their weights, all positive.</param>
/// <param name="Knots">n + p + 1 knots that do not fall. The curve is defined from knot p to knot n.</param>
/// <param name="From">Where the part starts.</param>
/// <param name="To">Where it ends.</param>
internal sealed record Nurbs(int Degree, Vec3[] Points, double[] Weights, double[] Knots, double From, double To)
{
    public Vec3 Start => At(From);

    public Vec3 End => At(To);

    public Nurbs Reversed => this with { From = To, To = From };

    /// <summary>The straight segments between two or more points.</summary>
    public static Nurbs Through(Vec3[] points)
    {
        int last = points.Length - 1;
        return new(1, points, Array.ConvertAll(points, _ => 1.0), [0, .. Enumerable.Range(0, last + 1), last], 0, last);
    }

    /// <summary>The stretches between its knots, on which it is smooth, in order.</summary>
    public IEnumerable<(double From, double To)> Spans()
    {
        var inner = Knots.Distinct().Where(knot => knot > Math.Min(From, To) && knot < Math.Max(From, To));
        double[] ends = [From, .. From < To ? inner : inner.Reverse(), To];
        return ends.Zip(ends.Skip(1));
    }

    /// <summary>De Boor's algorithm, in homogeneous coordinates.</summary>
    public Vec3 At(double u)
    {
        int first = SpanOf(u) - Degree;
        Span<(Vec3 Point, double Weight)> blend = stackalloc (Vec3, double)[Degree + 1];
        for (int j = 0; j <= Degree; j++)
        {
            blend[j] = (Weights[first + j] * Points[first + j], Weights[first + j]);
        }

        for (int round = 1; round <= Degree; round++)
        {
            for (int j = Degree; j >= round; j--)
            {
                double low = Knots[first + j], share = (u - low) / (Knots[first + j + Degree + 1 - round] - low);
                var (before, after) = (blend[j - 1], blend[j]);
                blend[j] = ((1 - share) * before.Point + share * after.Point, double.Lerp(before.Weight, after.Weight, share));
            }
        }

        return blend[Degree].Point / blend[Degree].Weight;
    }

    /// <summary>The last knot at or before u that has a higher one after it within the curve.</summary>
    private int SpanOf(double u)
    {
        var (low, high) = (Degree, Points.Length);
        u = Math.Max(u, Knots[low]);
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = Knots[middle] <= u && Knots[middle] < Knots[Points.Length] ? (middle, high) : (low, middle);
        }

        return low;
    }
}

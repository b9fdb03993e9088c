namespace Curves.Numerics;

/// <summary>A path on the surface, ready to take nodes.</summary>
/// <param name="Length">Its length.</param>
/// <param name="At">The point and unit tangent where the curve has a fraction of its length.</param>
/// <param name="IsExact">Whether it is a smooth curve parametrised by arclength, whose interpolant needs no mending.</param>
internal sealed record Track(double Length, Func<double, HermiteNode> At, bool IsExact)
{
    public static Track Along(HermiteCurve curve, bool exact) => new(
        curve.Length,
        fraction =>
        {
            var (position, tangent) = curve.NodeAt(fraction * curve.Length);
            return new(position, tangent.Normalized());
        },
        exact);

    /// <summary>Points at equal fractions, both ends included.</summary>
    public Vec3[] Sample(int intervals)
    {
        var points = new Vec3[intervals + 1];
        for (int i = 0; i <= intervals; i++)
        {
            points[i] = At((double)i / intervals).Position;
        }

        return points;
    }
}

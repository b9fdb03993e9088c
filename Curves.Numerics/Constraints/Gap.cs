using System.Runtime.CompilerServices;

namespace Curves.Numerics;

/// <summary>The signed distance of a point from an obstacle, negative within it, and the unit normal toward the free side.</summary>
internal readonly record struct Gap(double Distance, Vec3 Normal)
{
    /// <summary>For a node's gap, the arclength from the node to the point at which it was taken.</summary>
    public double Offset { get; init; }

    /// <summary>Nothing to touch from here.</summary>
    public static Gap Clear => new(double.PositiveInfinity, default);

    /// <summary>Φ/|Φ′| where the point is within the obstacle, which is the distance to first order; null where it is not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Gap? Penetration(Obstacle obstacle, Vec3 point)
    {
        var boundary = obstacle.Boundary;
        var (value, gradient) = boundary.ValueAndGradient(point);
        return obstacle.Sign * value < 0 && boundary.Covers(point) ? FirstOrder(obstacle, value, gradient) : null;
    }

    /// <summary>The gap on either side. Where Φ/|Φ′| is deeper than <paramref name="shallow"/> it may mislead, and the true way out is taken.</summary>
    public static Gap Of(Obstacle obstacle, Vec3 point, double shallow)
    {
        var boundary = obstacle.Boundary;
        var (value, gradient) = boundary.ValueAndGradient(point);
        var gap = FirstOrder(obstacle, value, gradient);
        if ((obstacle.Sign * value > 0 && !double.IsFinite(gap.Distance)) || !boundary.Covers(point))
        {
            return Clear;
        }

        if (gap.Distance >= -shallow || double.IsNaN(value))
        {
            return gap;
        }

        // At the centre of a ball or on the axis of a peg no way out is better than another.
        var start = double.IsFinite(gap.Distance) ? point : point + shallow * new Vec3(0.48, 0.6, 0.64);
        return boundary.TryProject(start, out var foot, out _) ? new(-(foot - point).Norm, (foot - point).Normalized()) : gap;
    }

    /// <summary>The derivative of the normal across itself: P Φ″ P/|Φ′|, with the sign of the free side.</summary>
    public static SymmetricMatrix Curvature(Obstacle obstacle, Vec3 point)
    {
        var sample = obstacle.Boundary.Sample(point);
        return (obstacle.Sign / sample.Gradient.Norm) * sample.Hessian.Across(sample.Gradient.Normalized());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Gap FirstOrder(Obstacle obstacle, double value, Vec3 gradient)
    {
        double scale = obstacle.Sign / gradient.Norm;
        return new(scale * value, scale * gradient);
    }
}

using System.Runtime.CompilerServices;

namespace Curves.Numerics;

/// <summary>How deep a single point is in an obstacle, and the unit normal toward the free side.</summary>
/// <param name="Distance">The signed distance, negative within the obstacle.</param>
/// <param name="Normal">The way out.</param>
internal readonly record struct Penetration(double Distance, Vec3 Normal)
{
    /// <summary>Φ/|Φ′|, which the paper's penalty acts on, where the point is within the obstacle; null where it is not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Penetration? FirstOrder(Obstacle obstacle, Vec3 point)
    {
        var boundary = obstacle.Boundary;
        var (value, gradient) = boundary.ValueAndGradient(point);
        if (!(obstacle.Sign * value < 0 && boundary.Covers(point)))
        {
            return null;
        }

        double scale = obstacle.Sign / gradient.Norm;
        return new(scale * value, scale * gradient);
    }

    /// <summary>The gap on either side. Where Φ/|Φ′| is deeper than <paramref name="shallow"/> it may mislead, and the true way out is taken.</summary>
    public static Penetration Of(Obstacle obstacle, Vec3 point, double shallow)
    {
        var boundary = obstacle.Boundary;
        var (value, gradient) = boundary.ValueAndGradient(point);
        double scale = obstacle.Sign / gradient.Norm;
        var gap = new Penetration(scale * value, scale * gradient);
        if ((obstacle.Sign * value > 0 && !double.IsFinite(gap.Distance)) || !boundary.Covers(point))
        {
            return new(double.PositiveInfinity, default);
        }

        if (gap.Distance >= -shallow || double.IsNaN(value))
        {
            return gap;
        }

        // At the centre of a ball or on the axis of a peg no way out is better than another.
        var start = double.IsFinite(gap.Distance) ? point : point + shallow * Vectors.Oblique;
        return boundary.TryProject(start, out var foot, out _) ? new(-(foot - point).Norm, (foot - point).Normalized()) : gap;
    }

    /// <summary>The derivative of the normal across itself: P Φ″ P/|Φ′|, with the sign of the free side.</summary>
    public static SymmetricMatrix Curvature(Obstacle obstacle, Vec3 point)
    {
        var sample = obstacle.Boundary.Sample(point);
        return (obstacle.Sign / sample.Gradient.Norm) * sample.Hessian.Across(sample.Gradient.Normalized());
    }
}

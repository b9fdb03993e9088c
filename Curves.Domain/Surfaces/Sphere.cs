using System.Runtime.Intrinsics;

namespace Curves.Domain;

/// <summary>The sphere Φ = |x − c|² − r².</summary>
public sealed record Sphere : Surface
{
    /// <summary>The sphere of a positive radius, by default about the origin.</summary>
    public Sphere(double radius, Vec3 center = default) => (Radius, Center) = (Require.Positive(radius), Require.Finite(center));

    /// <summary>The radius.</summary>
    public double Radius { get; }

    /// <summary>The centre.</summary>
    public Vec3 Center { get; }

    /// <inheritdoc/>
    public override SurfaceSample Sample(Vec3 point)
    {
        var (value, gradient) = ValueAndGradient(point);
        return new(value, gradient, 2 * SymmetricMatrix.Identity);
    }

    /// <inheritdoc/>
    public override (double Value, Vec3 Gradient) ValueAndGradient(Vec3 point)
    {
        var x = point - Center;
        return (x.NormSquared - Radius * Radius, 2 * x);
    }

    /// <inheritdoc/>
    public override SymmetricMatrix ThirdDerivative(Vec3 point, Vec3 direction) => default;

    internal override Vector256<double> SquaredDistances(in FourPoints points)
    {
        var squared = (points - Center).NormSquared;
        var value = squared - Vector256.Create(Radius * Radius);
        return value * (value / (4 * squared));
    }
}

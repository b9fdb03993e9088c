namespace Curves.Domain;

/// <summary>The endless cylinder Φ = (distance from the axis)² − r².</summary>
public sealed record Cylinder : Surface
{
    /// <summary>The cylinder of a positive radius, by default about the z axis.</summary>
    public Cylinder(double radius, Vec3 center = default, Vec3? axis = null) =>
        (Radius, Center, Axis) = (Require.Positive(radius), Require.Finite(center), Require.Direction(axis ?? Vec3.UnitZ, nameof(axis)));

    /// <summary>The radius.</summary>
    public double Radius { get; }

    /// <summary>A point of the axis.</summary>
    public Vec3 Center { get; }

    /// <summary>The unit vector along the axis.</summary>
    public Vec3 Axis { get; }

    /// <inheritdoc/>
    public override SurfaceSample Sample(Vec3 point)
    {
        var (value, gradient) = ValueAndGradient(point);
        return new(value, gradient, 2 * (SymmetricMatrix.Identity - SymmetricMatrix.Outer(Axis)));
    }

    /// <inheritdoc/>
    public override (double Value, Vec3 Gradient) ValueAndGradient(Vec3 point)
    {
        var radial = (point - Center).Across(Axis);
        return (radial.NormSquared - Radius * Radius, 2 * radial);
    }

    /// <inheritdoc/>
    public override SymmetricMatrix ThirdDerivative(Vec3 point, Vec3 direction) => default;
}

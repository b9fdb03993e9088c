namespace Curves.Domain;

/// <summary>The ellipsoid Φ = (x/a)² + (y/b)² + (z/c)² − 1, about its centre.</summary>
public sealed record Ellipsoid : Surface
{
    private readonly SymmetricMatrix hessian;

    /// <summary>The ellipsoid of three positive radii along x, y and z, by default about the origin.</summary>
    public Ellipsoid(Vec3 radii, Vec3 center = default)
    {
        (Radii, Center) = (radii, Require.Finite(center));
        hessian = new(Bend(Require.Positive(radii.X)), Bend(Require.Positive(radii.Y)), Bend(Require.Positive(radii.Z)), 0, 0, 0);

        static double Bend(double radius) => 2 / (radius * radius);
    }

    /// <summary>The radii along x, y and z.</summary>
    public Vec3 Radii { get; }

    /// <summary>The centre.</summary>
    public Vec3 Center { get; }

    /// <inheritdoc/>
    public override SurfaceSample Sample(Vec3 point)
    {
        var x = point - Center;
        var gradient = hessian * x;
        return new(0.5 * gradient.Dot(x) - 1, gradient, hessian);
    }

    /// <inheritdoc/>
    public override SymmetricMatrix ThirdDerivative(Vec3 point, Vec3 direction) => default;
}

namespace Curves.Domain;

/// <summary>The plane Φ = n·(x − p). Outside is where the normal points.</summary>
public sealed record Plane : Surface
{
    /// <summary>The plane through a point, across a vector other than zero.</summary>
    public Plane(Vec3 point, Vec3 normal) => (Point, Normal) = (Require.Finite(point), Require.Direction(normal));

    /// <summary>A point of the plane.</summary>
    public Vec3 Point { get; }

    /// <summary>The unit normal.</summary>
    public Vec3 Normal { get; }

    /// <inheritdoc/>
    public override SurfaceSample Sample(Vec3 point) => new(Normal.Dot(point - Point), Normal, default);

    /// <inheritdoc/>
    public override (double Value, Vec3 Gradient) ValueAndGradient(Vec3 point) => (Normal.Dot(point - Point), Normal);

    /// <inheritdoc/>
    public override SymmetricMatrix ThirdDerivative(Vec3 point, Vec3 direction) => default;
}

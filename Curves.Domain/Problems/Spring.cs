namespace Curves.Domain;

/// <summary>A spring that ties a material point to where the sketch has it.</summary>
/// <param name="Fraction">Which point, as a fraction of the length.</param>
public sealed record Spring(double Fraction)
{
    /// <summary>k, for the energy k/2 × the distance squared; null for a spring that resists only turning.</summary>
    public double? Stiffness { get; init; }

    /// <summary>The one direction in which that distance counts; null for all.</summary>
    public Vec3? Direction { get; init; }

    /// <summary>c, for the energy c/2 × the squared angle between the tangent and the sketch's; null for none.</summary>
    public double? Turning { get; init; }

    /// <summary>The place and the tangent at which it is slack. A start takes them from the sketch.</summary>
    internal HermiteNode Anchor { get; init; }

    internal Vec3 ForceAt(Vec3 position) => (Stiffness ?? 0) * Extension(Anchor.Position - position);

    /// <summary>The part of a displacement that stretches it.</summary>
    internal Vec3 Extension(Vec3 displacement) => Direction?.Normalized() is { } axis ? displacement.Dot(axis) * axis : displacement;
}

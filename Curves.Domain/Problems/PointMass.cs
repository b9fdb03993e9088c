namespace Curves.Domain;

/// <summary>A mass at a material point. It has inertia, and adds no weight.</summary>
/// <param name="Fraction">Which point, as a fraction of the length.</param>
/// <param name="Mass">The mass.</param>
public sealed record PointMass(double Fraction, double Mass);

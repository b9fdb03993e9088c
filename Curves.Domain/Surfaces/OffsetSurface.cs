namespace Curves.Domain;

/// <summary>The surface at a distance from another, on one side: where a tube's centreline lies when the tube touches it.</summary>
/// <remarks>Φ is the true distance, less the margin. Φ/|Φ′| of the inner surface would be right to first order only.</remarks>
/// <param name="Inner">The surface.</param>
/// <param name="Sign">The sign of its Φ on that side.</param>
/// <param name="Margin">The distance.</param>
internal sealed record OffsetSurface(Surface Inner, double Sign, double Margin) : Surface
{
    internal override double? Resolution => Inner.Resolution;

    public override SurfaceSample Sample(Vec3 point) =>
        Footing.Distance(Inner, point, Margin) is var distance ? distance with { Value = distance.Value - Sign * Margin } : default;

    internal override bool Covers(Vec3 point) => Inner.Covers(point);
}

namespace Curves.Domain;

/// <summary>The surface at a distance from another, on one side: where a tube's centreline lies when the tube touches it.</summary>
/// <remarks>Φ is the true distance less the margin, where the inner Φ/|Φ′| would be right to first order only.</remarks>
/// <param name="Inner">The surface.</param>
/// <param name="Sign">The sign of its Φ on that side.</param>
/// <param name="Margin">The distance.</param>
internal sealed record OffsetSurface(Surface Inner, double Sign, double Margin) : Surface
{
    /// <summary>The cosine of the angle within which two normals are of one wall.</summary>
    private const double OneWall = 0.999;

    internal override double? Resolution => Inner.Resolution;

    public override SurfaceSample Sample(Vec3 point) => GapFrom(point, point).Times(Sign);

    internal override bool Covers(Vec3 point) => Inner.Covers(point);

    /// <summary>The gap to the nearest wall and, over a groove that is narrower than the tube, to the other one.</summary>
    public (SurfaceSample Nearest, SurfaceSample? Other) Walls(Vec3 point)
    {
        // A wall that is about as near is the nearest from a little further out.
        var own = GapFrom(point, point);
        var beyond = point + 0.5 * Margin * own.Gradient;
        bool turns = own.Value > -Margin && Sign * Inner.NormalAt(beyond).Dot(own.Gradient) < OneWall;
        return turns && GapFrom(point, beyond) is var other && other.Gradient.Dot(own.Gradient) < OneWall ? (own, other) : (own, null);
    }

    private SurfaceSample GapFrom(Vec3 point, Vec3 start)
    {
        var distance = Footing.Distance(Inner, point, start, Margin).Times(Sign);
        return distance with { Value = distance.Value - Margin };
    }
}

namespace Curves.Numerics;

/// <summary>A mesh as a solid or a sheet. Its level set is about the distance, and exactly that away from the triangles.</summary>
/// <param name="mesh">The mesh.</param>
/// <param name="obstacle">The mesh with the side to keep to.</param>
/// <param name="isWary">Whether to bar deep dips too, and not only the core.</param>
internal sealed class MeshBody(MeshSurface mesh, Obstacle obstacle, bool isWary = true) : Body
{
    /// <summary>In units of the smoothing: how far the smooth surface may stand out from the triangles.</summary>
    private const double Swell = 0.6;

    /// <summary>In units of the smoothing: so small a region is left to its samples, as it may cut an edge that was rounded off.</summary>
    private const double Seen = 0.02;

    /// <summary>A dip is deep from a third of the way through its part, or from a quarter of the way through a sheet.</summary>
    private const double DipInPart = 1.0 / 3, DipInSheet = 0.25;

    private readonly Surface boundary = obstacle.Boundary;

    public override Gap Nearest(Vec3 point)
    {
        var (height, gradient, hessian) = boundary.Sample(point).Times(obstacle.Sign);
        double slope = gradient.Norm, least = height / Math.Max(1, slope);

        // Near the triangles, the level set may steepen on the way to them, but not to twice its slope.
        double clearance = Math.Max(0.5 * least, least - Swell * mesh.Smoothing);
        return height > 0 && slope == 0 ? Gap.Clear(clearance) : new(height / slope, gradient / slope, 1 / slope * hessian, clearance);
    }

    /// <summary>
    /// Samples along a floor all see the floor, and would miss a peg that stands on it between them. Nor has the peg's foot a core,
    /// so a dip that is deep beside the width of the part it is in counts as reaching one.
    /// </summary>
    public override Presence Within(in Slab region)
    {
        var middle = boundary.Sample(region.Centre).Times(obstacle.Sign);
        if (obstacle.IsSheet && MayDipInSheet(region, middle))
        {
            return Presence.Hidden;
        }

        double reach = isWary ? Math.Max(0, Tilt(region, middle) - middle.Value) / DipInPart : 0;
        bool isAsked = region.First.Norm + region.Second.Norm + reach > Seen * mesh.Smoothing;
        return isAsked && mesh.Shell.FacesApartIn(TurnedBox.Around(region with { Margin = region.Margin + reach }))
            ? Presence.Hidden
            : Presence.Plain;
    }

    /// <summary>A curve that is in so deep a dip already must be free to leave it.</summary>
    public override Bar? Barring(HermiteCurve from, HermiteCurve to)
    {
        var bar = base.Barring(from, to);
        bool startsDeep = isWary && bar is { Share: 0, Point: var point } && IsDeep(point);
        return startsDeep ? new MeshBody(mesh, obstacle, isWary: false).Barring(from, to) : bar;
    }

    /// <summary>How much lower the level set is at a region's lowest corner than at its middle, to first order.</summary>
    private static double Tilt(in Slab region, in SurfaceSample middle) =>
        Math.Abs(middle.Gradient.Dot(region.First)) + Math.Abs(middle.Gradient.Dot(region.Second));

    /// <summary>
    /// The reach is doubled, as the box about the patch that was barred reaches up to √3 times as far, by how it is turned.
    /// </summary>
    private bool IsDeep(Vec3 point) =>
        Nearest(point).Distance is < 0 and var gap && Within(new(point, default, default, -gap / DipInPart)) == Presence.Hidden;

    /// <summary>A sheet has no second face to show that it was crossed, so the gap is bounded by its expansion, where that holds.</summary>
    private bool MayDipInSheet(in Slab region, in SurfaceSample middle)
    {
        double size = region.First.Norm + region.Second.Norm + region.Margin;
        double fall = Tilt(region, middle) + region.Margin + middle.Hessian.Norm * size * size;

        // At the lip the slope falls. That lengthens the gap for a given value, and sharpens the lip by as much again.
        double allowed = (isWary ? 2 * DipInSheet * Math.Min(1, middle.Gradient.NormSquared) : 1) * MeshSide.RadiusOf(mesh);
        return middle.Value - (size > mesh.Smoothing ? size : Math.Min(2 * size, fall)) < -allowed;
    }
}

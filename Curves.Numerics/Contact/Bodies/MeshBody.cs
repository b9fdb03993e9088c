namespace Curves.Numerics;

/// <summary>
/// A mesh as a solid or as a sheet. Its level set is nearly the distance everywhere, and exactly that away from the triangles.
/// </summary>
internal sealed class MeshBody(MeshSurface mesh, Surface boundary, double sign) : Body
{
    /// <summary>In units of the smoothing: how far the smooth surface may stand out from the triangles.</summary>
    private const double Swell = 0.6;

    /// <summary>
    /// In units of the smoothing: a region so small is left to its samples, as it may cut a sharp edge that was rounded off.
    /// </summary>
    private const double Seen = 0.02;

    /// <summary>A dip may be a third as deep as the far side of its part is away.</summary>
    private const double Dip = 3;

    public override Gap Nearest(Vec3 point)
    {
        var (height, gradient, hessian) = boundary.Sample(point).Times(sign);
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
        double reach = Dip * Math.Max(0, -boundary.Sample(region.Centre).Value * sign);
        bool isAsked = region.First.Norm + region.Second.Norm + reach > Seen * mesh.Smoothing;
        return isAsked && mesh.Shell.FacesApartIn(TurnedBox.Around(region with { Margin = region.Margin + reach }))
            ? Presence.Hidden
            : Presence.Plain;
    }
}

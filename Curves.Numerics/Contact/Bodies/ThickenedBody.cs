namespace Curves.Numerics;

/// <summary>A body as the centreline of a tube meets it: all that is within the tube's radius of it. Its core is the body's own.</summary>
/// <remarks>
/// In a narrow groove a tube rests on two walls, and one gap would have a crease just there. So it takes two such bodies.
/// </remarks>
/// <param name="body">The body.</param>
/// <param name="boundary">Its surface at the tube's radius.</param>
/// <param name="isSecond">Whether this one is only the second wall of each groove.</param>
internal sealed class ThickenedBody(Body body, OffsetSurface boundary, bool isSecond = false) : Body
{
    public override bool HasCore => !isSecond;

    public ThickenedBody Second => new(body, boundary, isSecond: true);

    public override Gap Nearest(Vec3 point)
    {
        var bare = body.Nearest(point);
        double clearance = bare.Clearance - boundary.Margin;

        // Far from contact the body's own gap will do, and a mesh need not be smoothed there.
        if (!bare.HasNormal || clearance > boundary.Margin)
        {
            return isSecond ? Gap.Clear(clearance) : bare with { Distance = bare.Distance - boundary.Margin, Clearance = clearance };
        }

        // Two walls are told apart by their directions, which stay as the nearer one changes.
        var (nearest, other) = boundary.Walls(point);
        bool swaps = other is { } rival && (rival.Gradient - nearest.Gradient).Dot(Vectors.Oblique) > 0;
        var wall = swaps == isSecond ? nearest : other;
        return wall is var (distance, normal, shape) ? new(distance, normal, shape, clearance) : Gap.Clear(clearance);
    }

    /// <summary>Nothing is thinner than the radius any more, so nothing hides in a region that is smaller.</summary>
    public override Presence Within(in Slab region)
    {
        var presence = body.Within(region with { Margin = region.Margin + boundary.Margin });
        return presence == Presence.Hidden && 2 * (region.First.Norm + region.Second.Norm) < boundary.Margin ? Presence.Plain : presence;
    }

    public override Bar? Barring(HermiteCurve from, HermiteCurve to) => isSecond ? null : body.Barring(from, to);
}

namespace Curves.Numerics;

/// <summary>A body as the centreline of a tube meets it: all that is within the tube's radius of it. Its core is the body's own.</summary>
internal sealed class ThickenedBody(Body body, Obstacle obstacle) : Body
{
    private readonly Surface boundary = obstacle.Boundary;

    public override Gap Nearest(Vec3 point)
    {
        var bare = body.Nearest(point);
        double clearance = bare.Clearance - obstacle.Margin;

        // Far from contact the body's own gap will do, and a mesh need not be smoothed there.
        if (!bare.HasNormal || clearance > obstacle.Margin)
        {
            return bare with { Distance = bare.Distance - obstacle.Margin, Clearance = clearance };
        }

        var (distance, normal, shape) = boundary.Sample(point).Times(obstacle.Sign);
        return new(distance, normal, shape, clearance);
    }

    /// <summary>Nothing is thinner than the radius any more, so nothing hides in a region that is smaller.</summary>
    public override Presence Within(in Slab region)
    {
        var presence = body.Within(region with { Margin = region.Margin + obstacle.Margin });
        return presence == Presence.Hidden && 2 * (region.First.Norm + region.Second.Norm) < obstacle.Margin ? Presence.Plain : presence;
    }

    public override Bar? Barring(HermiteCurve from, HermiteCurve to) => body.Barring(from, to);
}

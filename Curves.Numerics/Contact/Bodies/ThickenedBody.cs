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

    /// <summary>
    /// Both walls are asked about the same points, so they share their last answers. Each is a pure function of its point.
    /// </summary>
    private Sample?[] Recent { get; init; } = new Sample?[8192];

    public ThickenedBody Second => new(body, boundary, isSecond: true) { Recent = Recent };

    public override Gap Nearest(Vec3 point)
    {
        ref var slot = ref Recent[(uint)point.GetHashCode() % Recent.Length];
        var sample = slot;
        slot = sample = sample?.Point == point ? sample : At(point);
        return isSecond ? sample.Second : sample.First;
    }

    /// <summary>Nothing is thinner than the radius any more, so nothing hides in a region that is smaller.</summary>
    public override Presence Within(in Slab region)
    {
        var presence = body.Within(region with { Margin = region.Margin + boundary.Margin });
        return presence == Presence.Hidden && 2 * (region.First.Norm + region.Second.Norm) < boundary.Margin ? Presence.Plain : presence;
    }

    public override Bar? Barring(HermiteCurve from, HermiteCurve to) => isSecond ? null : body.Barring(from, to);

    private Sample At(Vec3 point)
    {
        var bare = body.Nearest(point);
        double clearance = bare.Clearance - boundary.Margin;

        // Far from contact the body's own gap will do, and a mesh need not be smoothed there.
        if (!bare.HasNormal || clearance > boundary.Margin)
        {
            return new(point, bare with { Distance = bare.Distance - boundary.Margin, Clearance = clearance }, Gap.Clear(clearance));
        }

        // Two walls are told apart by their directions, which stay as the nearer one changes.
        var (nearest, other) = boundary.Walls(point);
        bool swaps = other is { } rival && (rival.Gradient - nearest.Gradient).Dot(Vectors.Oblique) > 0;
        Gap GapOf(SurfaceSample? wall) =>
            wall is var (distance, normal, shape) ? new(distance, normal, shape, clearance) : Gap.Clear(clearance);
        return swaps ? new(point, GapOf(other), GapOf(nearest)) : new(point, GapOf(nearest), GapOf(other));
    }

    private sealed record Sample(Vec3 Point, Gap First, Gap Second);
}

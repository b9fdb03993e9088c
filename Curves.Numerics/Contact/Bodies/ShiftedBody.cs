namespace Curves.Numerics;

/// <summary>A body in coordinates about another origin.</summary>
internal sealed class ShiftedBody(Body body, Vec3 origin) : Body
{
    public override bool HasCore => body.HasCore;

    /// <summary>The part of the point that the far coordinates drop is put back to first order.</summary>
    public override Gap Nearest(Vec3 point)
    {
        Vec3 far = point + origin, dropped = point - (far - origin);
        var gap = body.Nearest(far);
        return gap with
        {
            Distance = gap.Distance + gap.Normal.Dot(dropped),
            Normal = gap.Normal + (gap.Shape * dropped).Across(gap.Normal),
        };
    }

    public override Presence Within(in Slab region) => body.Within(region with { Centre = region.Centre + origin });

    public override Bar? Barring(HermiteCurve from, HermiteCurve to) =>
        body.Barring(from.Translated(origin), to.Translated(origin)) is { } bar ? bar with { Point = bar.Point - origin } : null;
}

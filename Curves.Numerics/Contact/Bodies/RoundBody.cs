namespace Curves.Numerics;

/// <summary>All within a radius of a point, a line or a circle; or, with the sign −1, all beyond it.</summary>
/// <param name="centre">A point of the line, or the centre.</param>
/// <param name="axis">The direction of the line, or the circle's axis; zero for a ball.</param>
/// <param name="ring">The circle's radius; zero for a ball or a line.</param>
/// <param name="radius">The radius.</param>
/// <param name="sign">1 if the curve keeps outside, −1 if inside.</param>
internal sealed class RoundBody(Vec3 centre, Vec3 axis, double ring, double radius, double sign) : Body
{
    /// <summary>From within a torus, the way across its hole leads inside again.</summary>
    public override bool HasCore => sign > 0 || ring > 0;

    public override Gap Nearest(Vec3 point)
    {
        Vec3 offset = point - centre, radial = offset.Across(axis), along = axis;
        double fromAxis = radial.Norm;
        var away = radial;
        if (ring > 0)
        {
            var outward = fromAxis > 0 ? radial / fromAxis : axis.Perpendiculars().First;
            (away, along) = (offset - ring * outward, axis.Cross(outward));
        }

        double reach = away.Norm, distance = sign * (reach - radius);
        if (reach == 0 && sign < 0)
        {
            return Gap.Clear(radius);
        }

        // Far from the surface the level sets' curvature is of no use, and at the core it is infinite.
        var normal = reach > 0 ? away / reach : (along == default ? Vec3.UnitZ : along).Perpendiculars().First;
        var across = SymmetricMatrix.Identity - SymmetricMatrix.Outer(normal) - SymmetricMatrix.Outer(along);
        var shape = 1 / Math.Max(reach, 0.5 * radius) * across;
        if (ring > 0 && fromAxis > 0)
        {
            shape += normal.Dot(radial) / (fromAxis * Math.Max(fromAxis, 0.5 * (ring - radius))) * SymmetricMatrix.Outer(along);
        }

        return new(distance, sign * normal, sign * shape, distance);
    }
}

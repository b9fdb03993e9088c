namespace Curves.Numerics;

/// <summary>The strains of a rod whose d1 is a surface's normal: its geodesic curvature, normal curvature and geodesic torsion.</summary>
/// <remarks>With n the normal, S the Hessian over the slope and T the tangent, κ = (−d2·a/σ, −T·S T, d2·S T), where d2 = T × n.
/// Per length of a material that stretches, the last two are σ times as large.</remarks>
internal readonly struct LathPoint
{
    private readonly Vec3 tangent, normal, side, bend;
    private readonly SymmetricMatrix shape;
    private readonly double s, inverseSlope;
    private readonly bool stretches;

    public LathPoint(in SurfaceSample sample, Vec3 speed, Vec3 bend, bool stretches)
    {
        this.stretches = stretches;
        (s, inverseSlope, this.bend) = (1 / speed.Norm, 1 / sample.Gradient.Norm, bend);
        (tangent, normal, shape) = (s * speed, inverseSlope * sample.Gradient, inverseSlope * sample.Hessian);
        side = tangent.Cross(normal);
        var turning = shape * (stretches ? speed : tangent);
        Strain = new(-s * side.Dot(bend), -tangent.Dot(turning), side.Dot(turning));
    }

    public Vec3 Strain { get; }

    public Vec3 Tangent => tangent;

    /// <summary>The derivatives of M·κ by u, u′ and u″, given the derivative of the surface's Hessian along the tangent.</summary>
    public (Vec3 ByPosition, Vec3 BySpeed, Vec3 ByBend) Work(Vec3 moment, in SymmetricMatrix third)
    {
        double alongSpeed = stretches ? moment.Y * Strain.Y + moment.Z * Strain.Z : 0;
        moment = stretches ? new(moment.X, moment.Y / s, moment.Z / s) : moment;
        Vec3 turning = shape * tangent, partner = moment.Z * side - moment.Y * tangent, bySide = moment.Z * turning - moment.X * s * bend;
        var byTangent = shape * partner - moment.Y * turning + normal.Cross(bySide);
        return (
            inverseSlope * (third * partner) + shape * (bySide.Cross(tangent).Across(normal) - partner.Dot(turning) * normal),
            s * (byTangent.Across(tangent) + (alongSpeed - moment.X * Strain.X) * tangent),
            -moment.X * s * side);
    }
}

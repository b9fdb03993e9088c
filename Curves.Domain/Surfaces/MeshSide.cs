namespace Curves.Domain;

/// <summary>
/// A mesh with open edges as an obstacle: the same level set, but ending at the rims in a round lip that a curve can rest on.
/// </summary>
/// <remarks>
/// With h the height over the mesh, ℓ the smoothed overhang past a rim and τ the lip's radius, a sheet is √((h + τ)² + ℓ²) − τ: a
/// slab of thickness 2τ behind the mesh. If all that lies behind is solid, it is h + ℓ²/2τ, which is the same to second order.
/// </remarks>
/// <param name="Mesh">The mesh.</param>
/// <param name="Sign">The sign of Φ on the side that is true to the mesh.</param>
/// <param name="IsSheet">Whether the curve may be behind the mesh too.</param>
internal sealed record MeshSide(MeshSurface Mesh, double Sign, bool IsSheet) : Surface
{
    /// <summary>
    /// In units of the smoothing: about the overhang that the spline gives at the rim itself, so that the lip ends there.
    /// </summary>
    private const double Lip = 0.04;

    /// <summary>
    /// In units of the smoothing: no contact is so far from the triangles, and a fit may change its sign between two sheets.
    /// </summary>
    private const double Near = 0.6;

    internal override double? Resolution => Mesh.Smoothing;

    private double Radius => RadiusOf(Mesh);

    /// <summary>How far behind a mesh the middle of its sheet lies.</summary>
    public static double RadiusOf(MeshSurface mesh) => Lip * mesh.Smoothing;

    public override SurfaceSample Sample(Vec3 point) => Gap(point).Times(Sign);

    private SurfaceSample Gap(Vec3 point)
    {
        if (Mesh.HasInside && !Mesh.Rims.AreNear(point))
        {
            return Mesh.Sample(point).Times(Sign);
        }

        double near = Near * Mesh.Smoothing;
        if (Mesh.Shell.Tree.Nearest(point, nearEnough: near) is { } hit && (point - hit.Point).Norm > near)
        {
            bool isSolid = !IsSheet && Mesh.Shell.Overhang(point, hit) == 0 && Sign * Mesh.Shell.SignedDistance(point, hit).Value < 0;
            return Mesh.Shell.Distance(point, hit).Times(isSolid ? -1 : 1);
        }

        SurfaceSample height = Mesh.Sample(point).Times(Sign), overhang = Mesh.Rims.Overhang(point);
        if (!IsSheet)
        {
            return height.Plus(overhang.Times(overhang).Times(0.5 / Radius));
        }

        var fromMiddle = height with { Value = height.Value + Radius };
        var (square, slope, bend) = fromMiddle.Times(fromMiddle).Plus(overhang.Times(overhang));
        double root = Math.Sqrt(square);
        return root > 0
            ? new(root - Radius, 0.5 / root * slope, 0.5 / root * (bend - 0.5 / square * SymmetricMatrix.Outer(slope)))
            : height;
    }
}

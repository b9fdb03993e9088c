namespace Curves.Numerics;

/// <summary>How a point stands to a body: a smooth function that is the signed distance near the body, and its derivatives.</summary>
/// <param name="Distance">Negative within the body.</param>
/// <param name="Normal">The gradient, a unit vector toward the free side.</param>
/// <param name="Shape">The Hessian, positive in the directions in which the body is convex.</param>
/// <param name="Clearance">A distance within which there is surely nothing of the body; not positive within it.</param>
internal readonly record struct Gap(double Distance, Vec3 Normal, SymmetricMatrix Shape, double Clearance)
{
    /// <summary>Whether there is a direction toward the body. There is none on a tube's axis or beyond a sheet's rim.</summary>
    public bool HasNormal => double.IsFinite(Distance);

    /// <summary>The size of the level set's curvatures.</summary>
    public double Curvature => Shape.Across(Normal).Norm;

    /// <summary>Nothing to touch from here.</summary>
    public static Gap Clear(double clearance) => new(double.PositiveInfinity, default, default, clearance);

    /// <summary>g″ along a curve through the point: how fast the curve and the body part from each other.</summary>
    public double RelativeCurvature(Vec3 tangent, Vec3 bend) => Normal.Dot(bend) + tangent.Dot(Shape * tangent);
}

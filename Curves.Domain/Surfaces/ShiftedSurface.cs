namespace Curves.Domain;

/// <summary>A surface in coordinates about another origin.</summary>
internal sealed record ShiftedSurface(Surface Inner, Vec3 Origin) : Surface
{
    internal override bool HasOpenEdges => Inner.HasOpenEdges;

    internal override double? Resolution => Inner.Resolution;

    /// <summary>A built-in shape is moved exactly. Any other is still evaluated where it was, and rounded as it is there.</summary>
    public static Surface Of(Surface surface, Vec3 origin) => surface switch
    {
        Plane plane => new Plane(plane.Normal.Dot(plane.Point - origin) * plane.Normal, plane.Normal),
        Sphere sphere => new Sphere(sphere.Radius, sphere.Center - origin),
        Cylinder cylinder => new Cylinder(cylinder.Radius, (cylinder.Center - origin).Across(cylinder.Axis), cylinder.Axis),
        Ellipsoid ellipsoid => new Ellipsoid(ellipsoid.Radii, ellipsoid.Center - origin),
        Torus torus => new Torus(torus.MajorRadius, torus.MinorRadius, torus.Center - origin, torus.Axis),
        _ => new ShiftedSurface(surface, origin),
    };

    /// <summary>The part of the point that the far coordinates drop is put back to first order.</summary>
    public override SurfaceSample Sample(Vec3 point)
    {
        Vec3 far = point + Origin, dropped = point - (far - Origin);
        var (value, gradient, hessian) = Inner.Sample(far);
        return new(value + gradient.Dot(dropped), gradient + hessian * dropped, hessian);
    }

    public override SymmetricMatrix ThirdDerivative(Vec3 point, Vec3 direction) => Inner.ThirdDerivative(point + Origin, direction);

    internal override bool Covers(Vec3 point) => Inner.Covers(point + Origin);

    internal override Surface AsObstacle(double freeSide, bool isSheet) => this with { Inner = Inner.AsObstacle(freeSide, isSheet) };

    internal override bool TryProject(Vec3 point, out Vec3 foot, out Vec3 gradient)
    {
        Vec3 far = point + Origin, dropped = point - (far - Origin);
        bool found = Inner.TryProject(far, out foot, out gradient);
        foot = foot - Origin + dropped;
        (double value, gradient) = ValueAndGradient(foot);
        foot -= value / gradient.NormSquared * gradient;
        return found;
    }
}

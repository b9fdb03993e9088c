namespace Curves.Generators;

/// <summary>The surface of a <see cref="FlowCase"/>.</summary>
public enum SurfaceKind
{
    /// <summary>The curve is free in space.</summary>
    None,

    /// <summary>A slanted plane.</summary>
    Plane,

    /// <summary>The unit sphere.</summary>
    Sphere,

    /// <summary>A cylinder of radius one.</summary>
    Cylinder,

    /// <summary>An ellipsoid of three different radii.</summary>
    Ellipsoid,

    /// <summary>A torus, which has curvature of either sign.</summary>
    Torus,
}

using System.Runtime.CompilerServices;

namespace Curves.Numerics;

/// <summary>The four Hermite shape functions of an element, or one of their derivatives, at one point.</summary>
internal readonly record struct Shape(double P0, double T0, double P1, double T1)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Shape Value(double xi, double h)
    {
        double rest = 1 - xi, rise = xi * xi * (3 - 2 * xi);
        return new(1 - rise, h * xi * rest * rest, rise, -h * xi * xi * rest);
    }

    public static Shape Slope(double xi, double h) =>
        new(-6 * xi * (1 - xi) / h, (1 - xi) * (1 - 3 * xi), 6 * xi * (1 - xi) / h, xi * (3 * xi - 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Shape Bend(double xi, double h)
    {
        double r = 1 / h, p = (12 * xi - 6) * r * r;
        return new(p, (6 * xi - 4) * r, -p, (6 * xi - 2) * r);
    }

    /// <summary>The field at the point, from its nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Gather(in HermiteNode left, in HermiteNode right) =>
        P0 * left.Position + T0 * left.Tangent + P1 * right.Position + T1 * right.Tangent;

    /// <summary>The transpose of <see cref="Gather"/>: adds a force at the point to the nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Scatter(Vec3 force, ref HermiteNode left, ref HermiteNode right)
    {
        left += new HermiteNode(P0 * force, T0 * force);
        right += new HermiteNode(P1 * force, T1 * force);
    }
}

/// <summary>A quadrature point on [0, 1].</summary>
internal readonly record struct GaussPoint(double Xi, double Weight)
{
    /// <summary>The four-point Gauss rule, exact to degree seven.</summary>
    public static ImmutableArray<GaussPoint> Rule { get; } = [At(-1, 1), At(-1, -1), At(1, -1), At(1, 1)];

    /// <summary>The two-point rule. A rod's strains are taken there alone: at more points a thin strip would lock.</summary>
    public static ImmutableArray<GaussPoint> Pair { get; } = [new(0.5 - 0.5 / Math.Sqrt(3), 0.5), new(0.5 + 0.5 / Math.Sqrt(3), 0.5)];

    private static GaussPoint At(int side, int outer) =>
        new(0.5 + 0.5 * side * Math.Sqrt((3 + outer * 2 * Math.Sqrt(1.2)) / 7), (18 - outer * Math.Sqrt(30)) / 72);
}

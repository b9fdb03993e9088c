using System.Runtime.CompilerServices;

namespace Curves.Domain;

/// <summary>One element of a Hermite curve, over ξ in [0, 1]. Derivatives are by arclength.</summary>
/// <remarks>It is held by differences, so that derivatives lose no digits to the distance from the origin.</remarks>
internal readonly struct Cubic
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cubic(in HermiteNode left, in HermiteNode right, double width)
    {
        double inverse = 1 / width;
        var slope = inverse * (right.Position - left.Position);
        Vec3 before = slope - left.Tangent, after = right.Tangent - slope;
        (Start, Width) = (left, width);
        StartBend = (2 * inverse) * (2 * before - after);
        EndBend = (2 * inverse) * (2 * after - before);
    }

    public HermiteNode Start { get; }

    public double Width { get; }

    /// <summary>u″ at ξ = 0.</summary>
    public Vec3 StartBend { get; }

    /// <summary>u″ at ξ = 1.</summary>
    public Vec3 EndBend { get; }

    /// <summary>The largest |u″|, which is at an end.</summary>
    public double LargestBend => Math.Sqrt(Math.Max(StartBend.NormSquared, EndBend.NormSquared));

    /// <summary>u‴, which is constant.</summary>
    public Vec3 Jerk => (1 / Width) * (EndBend - StartBend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Position(double xi)
    {
        double s = xi * Width;
        return Start.Position + s * (Start.Tangent + (s * (0.5 - xi / 6)) * StartBend + (s * xi / 6) * EndBend);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Tangent(double xi) => Start.Tangent + (xi * Width) * ((1 - 0.5 * xi) * StartBend + (0.5 * xi) * EndBend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Bend(double xi) => (1 - xi) * StartBend + xi * EndBend;
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Curves.Domain;

/// <summary>The torus as the paper's quartic, Φ = (|x|² + R² − r²)² − 4R² (distance from the axis)².</summary>
public sealed record Torus : Surface
{
    /// <summary>The torus with radii R &gt; r &gt; 0, by default about the z axis.</summary>
    public Torus(double majorRadius, double minorRadius, Vec3 center = default, Vec3? axis = null)
    {
        (MajorRadius, MinorRadius) = (Require.Positive(majorRadius), Require.Positive(minorRadius));
        (Center, Axis) = (Require.Finite(center), Require.Direction(axis ?? Vec3.UnitZ, nameof(axis)));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(minorRadius, majorRadius);
    }

    /// <summary>R, the distance from the axis to the middle of the tube.</summary>
    public double MajorRadius { get; }

    /// <summary>r, the radius of the tube.</summary>
    public double MinorRadius { get; }

    /// <summary>The centre.</summary>
    public Vec3 Center { get; }

    /// <summary>The unit vector along the axis.</summary>
    public Vec3 Axis { get; }

    /// <inheritdoc/>
    public override SurfaceSample Sample(Vec3 point)
    {
        var x = point - Center;
        var (value, gradient) = Quartic(x, out double shell);
        double diagonal = 4 * shell;
        Vec3 p = 8 * x, a = (8 * MajorRadius * MajorRadius) * Axis;
        return new(value, gradient, new(
            diagonal + p.X * x.X + a.X * Axis.X, diagonal + p.Y * x.Y + a.Y * Axis.Y, diagonal + p.Z * x.Z + a.Z * Axis.Z,
            p.X * x.Y + a.X * Axis.Y, p.X * x.Z + a.X * Axis.Z, p.Y * x.Z + a.Y * Axis.Z));
    }

    /// <inheritdoc/>
    public override (double Value, Vec3 Gradient) ValueAndGradient(Vec3 point) => Quartic(point - Center, out _);

    /// <inheritdoc/>
    public override SymmetricMatrix ThirdDerivative(Vec3 point, Vec3 direction)
    {
        var x = point - Center;
        return 8 * (x.Dot(direction) * SymmetricMatrix.Identity + SymmetricMatrix.OuterSum(x, direction));
    }

    /// <summary>The nearest point in closed form: the quartic's gradient lines bend away from it, most of all in the hole.</summary>
    internal override bool TryProject(Vec3 point, out Vec3 foot, out Vec3 gradient)
    {
        var core = Center + MajorRadius * (point - Center).Across(Axis).Normalized();
        foot = core + MinorRadius * (point - core).Normalized();
        gradient = ValueAndGradient(foot).Gradient;
        return foot.IsFinite;
    }

    /// <summary><see cref="Quartic"/>, lane by lane.</summary>
    internal override Vector256<double> SquaredDistances(in FourPoints points)
    {
        FourPoints x = points - Center, axis = Axis;
        Vector256<double> major = Vector256.Create(MajorRadius * MajorRadius), minor = Vector256.Create(MinorRadius * MinorRadius);
        Vector256<double> height = x.Dot(axis), shell = x.NormSquared - major - minor;
        var value = shell * shell + 4 * major * (height * height - minor);
        return value * (value / ((4 * shell) * x + (8 * major * height) * axis).NormSquared);
    }

    /// <summary>The same polynomial as (|x|² − R² − r²)² + 4R²(z² − r²), whose terms cancel less on a thin tube.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Value, Vec3 Gradient) Quartic(Vec3 x, out double shell)
    {
        double major = MajorRadius * MajorRadius, minor = MinorRadius * MinorRadius, height = x.Dot(Axis);
        shell = x.NormSquared - major - minor;
        return (shell * shell + 4 * major * (height * height - minor), (4 * shell) * x + (8 * major * height) * Axis);
    }
}

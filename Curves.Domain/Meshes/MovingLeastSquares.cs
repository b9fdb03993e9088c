using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Curves.Domain;

/// <summary>Means over the patches near a point x, with the weight (1 − |x − p|²/R²)⁶.</summary>
/// <param name="Weight">The sum of the weights; 1 on a whole plane.</param>
/// <param name="Normal">⟨n⟩, which is short where the patches face apart.</param>
/// <param name="Offset">⟨x − p⟩.</param>
/// <param name="Height">⟨n·(x − p)⟩.</param>
internal readonly record struct MovingLeastSquares(double Weight, Vec3 Normal, Vec3 Offset, double Height)
{
    /// <summary>The variance of the weight along each direction of a plane, in units of R².</summary>
    public const double Variance = 1.0 / 16;

    /// <summary>
    /// Both forms of the fit have the slope |⟨n⟩|, which is divided out; but not below this, as it is zero amid a thin part.
    /// </summary>
    private const double LeastSlope = 0.25;

    /// <summary>
    /// Whether the means are of more than a patch or two at the fringe. A plane weighs so little from 0.8 R away.
    /// </summary>
    public bool IsSound => Weight > 1e-3;

    /// <summary>The fit at a point, to all patches or to those that do not face away from a direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static MovingLeastSquares At(PatchCloud cloud, Vec3 point, Vec3 facing = default)
    {
        Vector256<double> area = default, height = default;
        Vector256<double> nx = default, ny = default, nz = default, ox = default, oy = default, oz = default;
        double inverse = 1 / (cloud.Radius * cloud.Radius);
        foreach (var group in cloud.Near(point))
        {
            foreach (ref var four in inverse * group.Bounds.DistanceSquared(point) < 1 ? group.Lanes.AsSpan() : [])
            {
                var x = Vector256.Create(point.X) - four.X;
                var y = Vector256.Create(point.Y) - four.Y;
                var z = Vector256.Create(point.Z) - four.Z;
                var q = Vector256<double>.One - inverse * (x * x + y * y + z * z);
                var turn = facing.X * four.NormalX + facing.Y * four.NormalY + facing.Z * four.NormalZ;
                q &= Vector256.GreaterThan(q, default) & Vector256.GreaterThanOrEqual(turn, default);
                Vector256<double> cube = q * q * q, weight = cube * cube, share = weight * four.Area;
                area += share;
                height += weight * (four.NormalX * x + four.NormalY * y + four.NormalZ * z - four.Bulge);
                (nx, ny, nz) = (nx + weight * four.NormalX, ny + weight * four.NormalY, nz + weight * four.NormalZ);
                (ox, oy, oz) = (ox + share * x, oy + share * y, oz + share * z);
            }
        }

        double sum = Vector256.Sum(area);
        return new(7 / Math.PI * inverse * sum, Sum(nx, ny, nz) / sum, Sum(ox, oy, oz) / sum, Vector256.Sum(height) / sum);
    }

    /// <summary>
    /// The signed distance from the fitted surface, made to be true after a further blur of some variance, in units of R².
    /// </summary>
    /// <remarks>
    /// A blur of variance σ² shrinks a convex shape by σ² times its mean curvature. ⟨n⟩·⟨x − p⟩ shrinks it as the weight's own blur
    /// would, and ⟨n·(x − p)⟩ swells it by as much, so one mixture of the two is true to the next order.
    /// </remarks>
    public double Level(double blur) =>
        double.Lerp(Normal.Dot(Offset), Height, 0.5 + 0.5 * blur / Variance)
        / Math.Sqrt(double.Lerp(Normal.NormSquared, 1, LeastSlope * LeastSlope));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3 Sum(Vector256<double> x, Vector256<double> y, Vector256<double> z) =>
        new(Vector256.Sum(x), Vector256.Sum(y), Vector256.Sum(z));
}

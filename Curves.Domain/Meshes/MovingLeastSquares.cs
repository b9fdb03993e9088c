using System.Runtime.Intrinsics;

namespace Curves.Domain;

/// <summary>
/// The smooth level set of a cloud of patches, Φ(x) = ½ ⟨(n + ⟨n⟩)·(x − p)⟩, where ⟨·⟩ is the mean with the weight (1 − |x − p|²/R²)⁶.
/// </summary>
/// <remarks>
/// Plain implicit moving least squares, ⟨n·(x − p)⟩, swells a convex shape by O(κR²), and ⟨n⟩·(x − ⟨p⟩) shrinks it by as much.
/// Their mean is true to the next order, and hardly feels how the patches are spread.
/// </remarks>
internal static class MovingLeastSquares
{
    /// <summary>Φ at a point; null where too little of the mesh is within the radius.</summary>
    public static SurfaceSample? At(PatchCloud cloud, Vec3 point, bool withHessian)
    {
        var ranges = cloud.RangesNear(point, stackalloc (int, int)[28]);
        if (OpposedFacing(cloud, ranges, point) is not { } facing)
        {
            return Fit(cloud, ranges, point, default, withHessian);
        }

        // The two sides of a thin wall would blur into one. Each is fitted without the other, and the nearer one counts.
        SurfaceSample? front = Fit(cloud, ranges, point, facing, withHessian), back = Fit(cloud, ranges, point, -facing, withHessian);
        return back is null || Math.Abs(front?.Value ?? double.NaN) <= Math.Abs(back.Value.Value) ? front : back;
    }

    /// <summary>The normal of the nearest patch that is one side of a thin wall, if one is within the radius.</summary>
    private static Vec3? OpposedFacing(PatchCloud cloud, Span<(int First, int End)> ranges, Vec3 point)
    {
        (double least, Vec3? facing) = (cloud.Radius * cloud.Radius, null);
        foreach (var (first, end) in cloud.HasOpposed ? ranges : [])
        {
            foreach (ref readonly var patch in cloud.Patches[first..end])
            {
                if (patch.IsOpposed && (patch.Centre - point).NormSquared is var squared && squared < least)
                {
                    (least, facing) = (squared, patch.Normal);
                }
            }
        }

        return facing;
    }

    private static SurfaceSample? Fit(PatchCloud cloud, Span<(int First, int End)> ranges, Vec3 point, Vec3 facing, bool withHessian)
    {
        // Weighted sums of (n, 1) and of (p − x₀, n·(p − x₀)), each with its derivatives by x in the order of a SurfaceSample.
        Span<Vector256<double>> normals = stackalloc Vector256<double>[10], places = stackalloc Vector256<double>[10];
        Span<double> weights = stackalloc double[10];
        double inverse = 1 / (cloud.Radius * cloud.Radius);
        int orders = withHessian ? 10 : 4;
        foreach (var (first, end) in ranges)
        {
            foreach (ref readonly var patch in cloud.Patches[first..end])
            {
                var d = patch.Centre - point;
                double q = 1 - inverse * d.NormSquared;
                if (q <= 0 || (patch.IsOpposed && patch.Normal.Dot(facing) < 0))
                {
                    continue;
                }

                double q4 = q * q * (q * q), slope = 12 * inverse * q4 * q;
                (weights[0], weights[1], weights[2], weights[3]) = (q4 * q * q, slope * d.X, slope * d.Y, slope * d.Z);
                if (withHessian)
                {
                    (weights[4], weights[5], weights[6], weights[7], weights[8], weights[9]) =
                        120 * inverse * inverse * q4 * SymmetricMatrix.Outer(d) - slope * SymmetricMatrix.Identity;
                }

                var normal = Vector256.Create(patch.Normal.X, patch.Normal.Y, patch.Normal.Z, patch.Area);
                var place = Vector256.Create(patch.Area * d.X, patch.Area * d.Y, patch.Area * d.Z, patch.Normal.Dot(d) + patch.Bulge);
                for (int k = 0; k < orders; k++)
                {
                    normals[k] += weights[k] * normal;
                    places[k] += weights[k] * place;
                }
            }
        }

        // A whole plane through the point weighs πR²/7.
        return normals[0][3] > 0.04 * Math.PI / (7 * inverse) ? Combine(normals, places) : null;
    }

    /// <summary>Φ = ⟨n⟩·(x − x₀) − ½ (⟨n·(p − x₀)⟩ + ⟨n⟩·⟨p − x₀⟩), at x = x₀.</summary>
    private static SurfaceSample Combine(Span<Vector256<double>> normals, Span<Vector256<double>> places)
    {
        var (total, slope, bend) = Lane(normals, 3);
        var reciprocal = new SurfaceSample(1 / total, -slope / (total * total), (1 / (total * total)) * (2 / total * SymmetricMatrix.Outer(slope) - bend));
        var sum = AddProduct(default, -0.5, Lane(places, 3), reciprocal);
        for (int axis = 0; axis < 3; axis++)
        {
            var offset = new SurfaceSample(0, axis == 0 ? Vec3.UnitX : axis == 1 ? Vec3.UnitY : Vec3.UnitZ, default);
            sum = AddProduct(sum, 1, AddProduct(default, 1, Lane(normals, axis), reciprocal), AddProduct(offset, -0.5, Lane(places, axis), reciprocal));
        }

        return sum;
    }

    private static SurfaceSample Lane(Span<Vector256<double>> d, int lane) =>
        new(d[0][lane], new(d[1][lane], d[2][lane], d[3][lane]), new(d[4][lane], d[5][lane], d[6][lane], d[7][lane], d[8][lane], d[9][lane]));

    /// <summary>sum + factor · a b, by Leibniz's rule.</summary>
    private static SurfaceSample AddProduct(in SurfaceSample sum, double factor, in SurfaceSample a, in SurfaceSample b) => new(
        sum.Value + factor * a.Value * b.Value,
        sum.Gradient + factor * (a.Value * b.Gradient + b.Value * a.Gradient),
        sum.Hessian + factor * (a.Value * b.Hessian + b.Value * a.Hessian + SymmetricMatrix.OuterSum(a.Gradient, b.Gradient)));
}

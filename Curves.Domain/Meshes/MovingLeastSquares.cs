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
    /// <param name="cloud">The patches.</param>
    /// <param name="point">The point.</param>
    /// <param name="withHessian">Whether the Hessian is wanted.</param>
    /// <param name="lip">The sign with which to add <see cref="Lip"/>, or zero for none.</param>
    public static SurfaceSample? At(PatchCloud cloud, Vec3 point, bool withHessian, double lip)
    {
        var ranges = cloud.RangesNear(point, stackalloc (int, int)[28]);
        var opposed = NearestOpposed(cloud, ranges, point);
        var fit = Fit(cloud, ranges, point, opposed?.Normal ?? default, withHessian, lip != 0);

        // Two sheets that face apart would blur into one, so each is fitted without the other. A wall is what is behind both; a gap, before both.
        if (opposed is { Normal: var facing, Opposite: var ahead } && Fit(cloud, ranges, point, -facing, withHessian, lip != 0) is { } back)
        {
            if (fit is { } front && ahead < 0 && lip > 0 && front.Lip.Value + back.Lip.Value > 0)
            {
                return RoundedRim(front.Level, back.Level, AddProduct(front.Lip, 1, back.Lip, One));
            }

            fit = fit is null || back.Level.Value > fit.Value.Level.Value == ahead < 0 ? back : fit;
        }

        return fit is var (level, flare) ? AddProduct(level, lip, flare, One) : null;
    }

    /// <summary>The nearest patch that is one side of a thin wall or gap, if one is within the radius.</summary>
    private static Patch? NearestOpposed(PatchCloud cloud, Span<(int First, int End)> ranges, Vec3 point)
    {
        (double least, Patch? nearest) = (cloud.Radius * cloud.Radius, null);
        foreach (var (first, end) in cloud.HasOpposed ? ranges : [])
        {
            foreach (ref readonly var patch in cloud.Patches[first..end])
            {
                if (patch.IsOpposed && (patch.Centre - point).NormSquared is var squared && squared < least)
                {
                    (least, nearest) = (squared, patch);
                }
            }
        }

        return nearest;
    }

    private static (SurfaceSample Level, SurfaceSample Lip)? Fit(PatchCloud cloud, Span<(int First, int End)> ranges, Vec3 point, Vec3 facing, bool withHessian, bool withLip)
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
        return normals[0][3] > 0.04 * Math.PI / (7 * inverse) ? (Level(normals, places), withLip ? Lip(normals, places, cloud.Radius) : default) : null;
    }

    /// <summary>Φ = ⟨n⟩·(x − x₀) − ½ (⟨n·(p − x₀)⟩ + ⟨n⟩·⟨p − x₀⟩), at x = x₀.</summary>
    private static SurfaceSample Level(Span<Vector256<double>> normals, Span<Vector256<double>> places)
    {
        var reciprocal = Reciprocal(Lane(normals, 3));
        var sum = AddProduct(default, -0.5, Lane(places, 3), reciprocal);
        for (int axis = 0; axis < 3; axis++)
        {
            sum = AddProduct(sum, 1, AddProduct(default, 1, Lane(normals, axis), reciprocal), AddProduct(Offset(axis), -0.5, Lane(places, axis), reciprocal));
        }

        return sum;
    }

    /// <summary>
    /// What rounds off the rim of a sheet, so that a curve can rest on it. The mean point lies ℓ to the side of x: not at all within
    /// the sheet, R/5 at its rim, and farther beyond. The lip is (ℓ²/R² − 1/25)₊³ times 50 R, which curls up within R/5 of the rim.
    /// </summary>
    private static SurfaceSample Lip(Span<Vector256<double>> normals, Span<Vector256<double>> places, double radius)
    {
        var reciprocal = Reciprocal(Lane(normals, 3));
        SurfaceSample away = default, along = default, normal = default;
        for (int axis = 0; axis < 3; axis++)
        {
            SurfaceSample n = AddProduct(default, 1, Lane(normals, axis), reciprocal), d = AddProduct(Offset(axis), -1, Lane(places, axis), reciprocal);
            (away, along, normal) = (AddProduct(away, 1, d, d), AddProduct(along, 1, n, d), AddProduct(normal, 1, n, n));
        }

        var excess = AddProduct(new(-0.04, default, default), 1 / (radius * radius), AddProduct(away, -1, AddProduct(default, 1, along, along), Reciprocal(normal)), One);
        return excess.Value > 0 ? AddProduct(default, 50 * radius, AddProduct(default, 1, excess, excess), excess) : default;
    }

    /// <summary>The greater of a wall's two sides is ½(a + b + √((a − b)²)). With the lips under the root, both meet without a crease.</summary>
    private static SurfaceSample RoundedRim(in SurfaceSample front, in SurfaceSample back, in SurfaceSample lips)
    {
        var apart = AddProduct(front, -1, back, One);
        var (square, slope, bend) = AddProduct(AddProduct(default, 1, apart, apart), 1, lips, lips);
        double root = Math.Sqrt(square);
        var width = new SurfaceSample(root, slope / (2 * root), 1 / (2 * root) * (bend - 0.5 / square * SymmetricMatrix.Outer(slope)));
        return AddProduct(default, 0.5, AddProduct(AddProduct(width, 1, front, One), 1, back, One), One);
    }

    private static SurfaceSample One => new(1, default, default);

    /// <summary>One coordinate of x − x₀.</summary>
    private static SurfaceSample Offset(int axis) => new(0, axis == 0 ? Vec3.UnitX : axis == 1 ? Vec3.UnitY : Vec3.UnitZ, default);

    private static SurfaceSample Reciprocal(in SurfaceSample a) =>
        new(1 / a.Value, -a.Gradient / (a.Value * a.Value), 1 / (a.Value * a.Value) * (2 / a.Value * SymmetricMatrix.Outer(a.Gradient) - a.Hessian));

    private static SurfaceSample Lane(Span<Vector256<double>> d, int lane) =>
        new(d[0][lane], new(d[1][lane], d[2][lane], d[3][lane]), new(d[4][lane], d[5][lane], d[6][lane], d[7][lane], d[8][lane], d[9][lane]));

    /// <summary>sum + factor · a b, by Leibniz's rule.</summary>
    private static SurfaceSample AddProduct(in SurfaceSample sum, double factor, in SurfaceSample a, in SurfaceSample b) => new(
        sum.Value + factor * a.Value * b.Value,
        sum.Gradient + factor * (a.Value * b.Gradient + b.Value * a.Gradient),
        sum.Hessian + factor * (a.Value * b.Hessian + b.Value * a.Hessian + SymmetricMatrix.OuterSum(a.Gradient, b.Gradient)));
}

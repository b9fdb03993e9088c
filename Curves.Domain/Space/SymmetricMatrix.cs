using System.Runtime.CompilerServices;

namespace Curves.Domain;

/// <summary>A symmetric 3×3 matrix, such as the Hessian of a level set.</summary>
/// <param name="XX">The first diagonal entry.</param>
/// <param name="YY">The second diagonal entry.</param>
/// <param name="ZZ">The third diagonal entry.</param>
/// <param name="XY">The entry in row 1, column 2.</param>
/// <param name="XZ">The entry in row 1, column 3.</param>
/// <param name="YZ">The entry in row 2, column 3.</param>
public readonly record struct SymmetricMatrix(double XX, double YY, double ZZ, double XY, double XZ, double YZ)
{
    /// <summary>The identity matrix.</summary>
    public static SymmetricMatrix Identity => new(1, 1, 1, 0, 0, 0);

    /// <summary>The Frobenius norm.</summary>
    public double Norm => Math.Sqrt(XX * XX + YY * YY + ZZ * ZZ + 2 * (XY * XY + XZ * XZ + YZ * YZ));

    /// <summary>The sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SymmetricMatrix operator +(SymmetricMatrix a, SymmetricMatrix b) =>
        new(a.XX + b.XX, a.YY + b.YY, a.ZZ + b.ZZ, a.XY + b.XY, a.XZ + b.XZ, a.YZ + b.YZ);

    /// <summary>The difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SymmetricMatrix operator -(SymmetricMatrix a, SymmetricMatrix b) =>
        new(a.XX - b.XX, a.YY - b.YY, a.ZZ - b.ZZ, a.XY - b.XY, a.XZ - b.XZ, a.YZ - b.YZ);

    /// <summary>The multiple.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SymmetricMatrix operator *(double factor, SymmetricMatrix a) =>
        new(factor * a.XX, factor * a.YY, factor * a.ZZ, factor * a.XY, factor * a.XZ, factor * a.YZ);

    /// <summary>The product with a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(SymmetricMatrix a, Vec3 v) =>
        new(a.XX * v.X + a.XY * v.Y + a.XZ * v.Z, a.XY * v.X + a.YY * v.Y + a.YZ * v.Z, a.XZ * v.X + a.YZ * v.Y + a.ZZ * v.Z);

    /// <summary>a aᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SymmetricMatrix Outer(Vec3 a) => new(a.X * a.X, a.Y * a.Y, a.Z * a.Z, a.X * a.Y, a.X * a.Z, a.Y * a.Z);

    /// <summary>a bᵀ + b aᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SymmetricMatrix OuterSum(Vec3 a, Vec3 b) =>
        new(2 * a.X * b.X, 2 * a.Y * b.Y, 2 * a.Z * b.Z, a.X * b.Y + a.Y * b.X, a.X * b.Z + a.Z * b.X, a.Y * b.Z + a.Z * b.Y);

    /// <summary>A⁻¹ v, by Cramer's rule.</summary>
    internal Vec3 Solve(Vec3 v)
    {
        Vec3 a = new(XX, XY, XZ), b = new(XY, YY, YZ), c = new(XZ, YZ, ZZ);
        return new Vec3(v.Dot(b.Cross(c)), v.Dot(c.Cross(a)), v.Dot(a.Cross(b))) / a.Dot(b.Cross(c));
    }

    /// <summary>P A P, with P the projection onto the plane across a unit vector.</summary>
    internal SymmetricMatrix Across(Vec3 unit)
    {
        var image = this * unit;
        return this - OuterSum(image - 0.5 * image.Dot(unit) * unit, unit);
    }
}

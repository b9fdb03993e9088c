using System.Runtime.CompilerServices;

namespace Curves.Domain;

/// <summary>A point or a vector in space.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
/// <param name="Z">The third coordinate.</param>
public readonly record struct Vec3(double X, double Y, double Z) : IFormattable
{
    /// <summary>The origin.</summary>
    public static Vec3 Zero => default;

    /// <summary>(1, 0, 0).</summary>
    public static Vec3 UnitX => new(1, 0, 0);

    /// <summary>(0, 1, 0).</summary>
    public static Vec3 UnitY => new(0, 1, 0);

    /// <summary>(0, 0, 1).</summary>
    public static Vec3 UnitZ => new(0, 0, 1);

    /// <summary>The Euclidean norm.</summary>
    public double Norm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Math.Sqrt(Dot(this));
    }

    /// <summary>The square of the Euclidean norm.</summary>
    public double NormSquared
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Dot(this);
    }

    /// <summary>Whether no coordinate is infinite or NaN.</summary>
    public bool IsFinite => double.IsFinite(X) && double.IsFinite(Y) && double.IsFinite(Z);

    /// <summary>The sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator +(Vec3 a, Vec3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator -(Vec3 a, Vec3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The opposite vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator -(Vec3 a) => new(-a.X, -a.Y, -a.Z);

    /// <summary>The multiple.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(double factor, Vec3 a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    /// <summary>The multiple.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(Vec3 a, double factor) => factor * a;

    /// <summary>The fraction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator /(Vec3 a, double divisor) => new(a.X / divisor, a.Y / divisor, a.Z / divisor);

    /// <summary>The vector turned by a rotation vector, by Rodrigues' formula.</summary>
    internal Vec3 RotatedBy(Vec3 rotation)
    {
        var axis = rotation == default ? default : rotation.Normalized();
        var (sin, cos) = Math.SinCos(rotation.Norm);
        return cos * this + sin * axis.Cross(this) + (1 - cos) * Dot(axis) * axis;
    }

    /// <summary>The scalar product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Vec3 other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>The vector product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Cross(Vec3 other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>The unit vector of the same direction. It is not finite for the zero vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Normalized() => (1 / Norm) * this;

    /// <summary>The coordinates to six digits, whatever the culture.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>The coordinates in a format for numbers; by default six digits. They always have a decimal point, as commas part them.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        $"({string.Join(", ", new[] { X, Y, Z }.Select(x => x.ToString(format ?? "G6", System.Globalization.CultureInfo.InvariantCulture)))})";

    /// <summary>The angle to another vector, accurate near 0 and π too.</summary>
    internal double AngleTo(Vec3 other) => Math.Atan2(Cross(other).Norm, Dot(other));

    /// <summary>What is left after taking out the part along a unit vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vec3 Across(Vec3 unit) => this - Dot(unit) * unit;

    /// <summary>Completes this unit vector to an orthonormal frame, without a branch or a square root.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal (Vec3 First, Vec3 Second) Perpendiculars()
    {
        // Two columns of the Householder reflection that takes the z axis to this vector.
        double sign = Math.CopySign(1, Z), scale = -1 / (sign + Z), mixed = X * Y * scale;
        return (new(1 + sign * X * X * scale, sign * mixed, -sign * X), new(mixed, sign + Y * Y * scale, -Y));
    }
}

namespace Curves.Domain;

/// <summary>A vector of three <see cref="Expr"/>, with the arithmetic of <see cref="Vec3"/>.</summary>
public sealed class Expr3(Expr x, Expr y, Expr z)
{
    /// <summary>The first coordinate.</summary>
    public Expr X { get; } = x;

    /// <summary>The second coordinate.</summary>
    public Expr Y { get; } = y;

    /// <summary>The third coordinate.</summary>
    public Expr Z { get; } = z;

    /// <summary>The square of the length.</summary>
    public Expr NormSquared => Dot(this);

    /// <summary>The length. It has no derivative where the vector vanishes.</summary>
    public Expr Norm => Expr.Sqrt(NormSquared);

    /// <summary>A constant.</summary>
    public static implicit operator Expr3(Vec3 value) => new(value.X, value.Y, value.Z);

    /// <summary>The sum.</summary>
    public static Expr3 operator +(Expr3 a, Expr3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference.</summary>
    public static Expr3 operator -(Expr3 a, Expr3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The opposite.</summary>
    public static Expr3 operator -(Expr3 a) => new(-a.X, -a.Y, -a.Z);

    /// <summary>The multiple.</summary>
    public static Expr3 operator *(Expr factor, Expr3 a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    /// <summary>The quotient.</summary>
    public static Expr3 operator /(Expr3 a, Expr divisor) => new(a.X / divisor, a.Y / divisor, a.Z / divisor);

    /// <summary>The scalar product.</summary>
    public Expr Dot(Expr3 other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>The vector product.</summary>
    public Expr3 Cross(Expr3 other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}

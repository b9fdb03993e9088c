namespace Curves.Numerics;

/// <summary>A rotation as a unit quaternion. Its sign tells an odd number of whole turns from an even one.</summary>
internal readonly record struct Rotor(double Real, Vec3 Axis)
{
    public static Rotor Identity => new(1, default);

    public Rotor Inverse => new(Real, -Axis);

    /// <summary>The second rotation, and then the first.</summary>
    public static Rotor operator *(Rotor a, Rotor b) =>
        new(a.Real * b.Real - a.Axis.Dot(b.Axis), a.Real * b.Axis + b.Real * a.Axis + a.Axis.Cross(b.Axis));

    /// <summary>That of a rotation vector.</summary>
    public static Rotor Of(Vec3 rotation) =>
        rotation == default ? Identity : new(Math.Cos(0.5 * rotation.Norm), Math.Sin(0.5 * rotation.Norm) * rotation.Normalized());

    /// <summary>The smallest rotation between two unit vectors, and then a spin about the second.</summary>
    public static Rotor Between(Vec3 from, Vec3 to, double spin)
    {
        var half = (from + to).Normalized();
        var (sin, cos) = Math.SinCos(0.5 * spin);
        return new Rotor(cos, sin * to) * new Rotor(from.Dot(half), from.Cross(half));
    }

    public double Dot(Rotor other) => Real * other.Real + Axis.Dot(other.Axis);
}

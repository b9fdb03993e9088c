namespace Curves.Numerics;

/// <summary>A cubic by its control points, within whose hull it lies.</summary>
internal readonly record struct Bezier(Vec3 A, Vec3 B, Vec3 C, Vec3 D)
{
    public Box Bounds => new Box(A, A).With(B).With(C).With(D);

    /// <summary>The length of the control polygon, which the cubic's does not exceed.</summary>
    public double Length => (B - A).Norm + (C - B).Norm + (D - C).Norm;

    /// <summary>About the angle by which the control polygon turns, and the cubic no more.</summary>
    public double Turn =>
        (C - B).Normalized() is var middle ? (middle - (B - A).Normalized()).Norm + (middle - (D - C).Normalized()).Norm : 0;

    public static Bezier Of(HermiteCurve curve, int element)
    {
        var (left, right) = curve.EndsOf(element);
        double third = curve.Partition.Width(element) / 3;
        return new(left.Position, left.Position + third * left.Tangent, right.Position - third * right.Tangent, right.Position);
    }

    /// <summary>The cubic halfway between two.</summary>
    public static Bezier Between(in Bezier a, in Bezier b) =>
        new(0.5 * (a.A + b.A), 0.5 * (a.B + b.B), 0.5 * (a.C + b.C), 0.5 * (a.D + b.D));

    /// <summary>De Casteljau's construction.</summary>
    public (Bezier First, Bezier Second) Halves()
    {
        Vec3 ab = 0.5 * (A + B), bc = 0.5 * (B + C), cd = 0.5 * (C + D);
        Vec3 abc = 0.5 * (ab + bc), bcd = 0.5 * (bc + cd), middle = 0.5 * (abc + bcd);
        return (new(A, ab, abc, middle), new(middle, bcd, cd, D));
    }

    /// <summary>The least height of a control point along a direction.</summary>
    public double Lowest(Vec3 direction) =>
        Math.Min(Math.Min(A.Dot(direction), B.Dot(direction)), Math.Min(C.Dot(direction), D.Dot(direction)));
}

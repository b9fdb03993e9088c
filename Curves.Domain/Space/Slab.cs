namespace Curves.Domain;

/// <summary>All points within a margin of the parallelogram Centre ± First ± Second.</summary>
internal readonly record struct Slab(Vec3 Centre, Vec3 First, Vec3 Second, double Margin)
{
    /// <summary>About the twisted quadrilateral whose sides run from a to b and from c to d.</summary>
    public static Slab About(Vec3 a, Vec3 b, Vec3 c, Vec3 d, double margin) =>
        new(0.25 * (a + b + c + d), 0.25 * (b - a + d - c), 0.25 * (c - a + d - b), margin + 0.25 * (a - b - c + d).Norm);
}

using FsCheck;
using FsCheck.Fluent;

namespace Curves.Generators;

/// <summary>The generators that the cases share.</summary>
internal static class Generate
{
    public static Gen<bool> Flag { get; } = Gen.Elements(false, true);

    public static Gen<int> Seed { get; } = Gen.Choose(int.MinValue, int.MaxValue);

    /// <summary>Uniform in [0, 1).</summary>
    public static Gen<double> Fraction { get; } = Gen.Choose(0, (1 << 30) - 1).Select(n => (double)n / (1 << 30));

    /// <summary>Uniform in the cube [−1, 1)³.</summary>
    public static Gen<Vec3> Vector { get; } =
        from x in Fraction
        from y in Fraction
        from z in Fraction
        select new Vec3(2 * x - 1, 2 * y - 1, 2 * z - 1);

    /// <summary>Uniform in the same cube.</summary>
    public static Vec3 NextVector(this Random random) =>
        new(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1);
}

using FsCheck;
using FsCheck.Fluent;

namespace Curves.Generators;

/// <summary>The arguments of a <see cref="ConeStart"/>, with the ends of their ranges drawn often.</summary>
public sealed record ConeCase(double Depth, int Elements, int Seed)
{
    /// <summary>The generator, with its shrinker.</summary>
    public static Arbitrary<ConeCase> Arbitrary() => Arb.From(
        from fraction in Generate.Fraction
        from depth in Gen.OneOf(
            Gen.Constant(fraction),
            Gen.Elements(0, 1e-9, 0.05, 0.25, 1 - Math.Pow(10, -8 * fraction), Math.BitDecrement(1)))
        from elements in Gen.OneOf(Gen.Constant(3), Gen.Choose(4, 199))
        from seed in Generate.Seed
        select new ConeCase(depth, elements, seed),
        Simpler);

    private static IEnumerable<ConeCase> Simpler(ConeCase it) =>
    [
        .. Shrink.Count(it.Elements, least: 3).Select(elements => it with { Elements = elements }),
        .. Shrink.Number(it.Depth).Where(depth => depth < 1).Select(depth => it with { Depth = depth }),
        .. Shrink.Seed(it.Seed).Select(seed => it with { Seed = seed }),
    ];
}

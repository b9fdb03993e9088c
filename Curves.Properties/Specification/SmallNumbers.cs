using FsCheck;
using FsCheck.Fluent;

namespace Curves.Properties;

/// <summary>A number from 0 to 1, which shrinks to 0 and to fewer decimals.</summary>
public sealed record UnitNumber(double Value)
{
    public static Arbitrary<UnitNumber> Arbitrary() => Arb.From(
        Generate.Fraction.Select(value => new UnitNumber(value)),
        it => Shrink.Number(it.Value).Select(value => new UnitNumber(value)));
}

/// <summary>A vector in the cube [−1, 1]³, whose coordinates shrink likewise. It is never zero.</summary>
public sealed record CubeVector(Vec3 Value)
{
    public static Arbitrary<CubeVector> Arbitrary() => Arb.From(
        Generate.Vector.Select(value => new CubeVector(value)),
        it => Shrink.Vector(it.Value).Where(value => value != Vec3.Zero).Select(value => new CubeVector(value)));
}

/// <summary>The seed of a <see cref="ConeStart"/>, for a property that sets the depth and the mesh itself.</summary>
public sealed record ConeSeed(int Value)
{
    public static Arbitrary<ConeSeed> Arbitrary() => Arb.From(
        Generate.Seed.Select(value => new ConeSeed(value)),
        it => Shrink.Seed(it.Value).Select(value => new ConeSeed(value)));
}

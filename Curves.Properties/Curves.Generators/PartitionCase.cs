using FsCheck;
using FsCheck.Fluent;

namespace Curves.Generators;

/// <summary>An uneven partition, by the widths of its elements.</summary>
public sealed record PartitionCase(ImmutableArray<double> Widths)
{
    /// <summary>The generator, with its shrinker.</summary>
    public static Arbitrary<PartitionCase> Arbitrary() => Arb.From(
        from elements in Gen.Choose(1, 30)
        from widths in Generate.Fraction.Select(fraction => 0.03 + 0.54 * fraction).ArrayOf(elements)
        select new PartitionCase([.. widths]),
        Simpler);

    /// <summary>The partition from zero.</summary>
    public Partition Partition() =>
        Domain.Partition.Create(Enumerable.Range(0, Widths.Length + 1).Select(j => Widths.Take(j).Sum())).ThrowIfFail();

    /// <summary>The widths, as a failed property prints them.</summary>
    public override string ToString() => $"PartitionCase {{ Widths = [{string.Join(", ", Widths)}] }}";

    private static IEnumerable<PartitionCase> Simpler(PartitionCase it)
    {
        var widths = it.Widths;
        var fewer = Shrink.Count(widths.Length, least: 1).Select(count => widths[..count]);
        var rounder =
            from each in widths.Index()
            from width in Shrink.Number(each.Item, simplest: 0.5)
            where width > 0
            select widths.SetItem(each.Index, width);
        return fewer.Concat(rounder).Select(simpler => new PartitionCase(simpler));
    }
}

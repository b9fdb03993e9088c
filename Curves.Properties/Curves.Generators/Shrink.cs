namespace Curves.Generators;

/// <summary>Simpler values to try in place of one with which a property fails, simplest first.</summary>
/// <remarks>Each is strictly simpler than the value, so shrinking ends.</remarks>
internal static class Shrink
{
    public static IEnumerable<int> Count(int value, int least) =>
        new[] { least, (least + value) / 2, value - 1 }.Distinct().Where(count => least <= count && count < value);

    /// <summary>The simplest number, and then the value with fewer decimals.</summary>
    public static IEnumerable<double> Number(double value, double simplest = 0)
    {
        var rounded = Enumerable.Range(1, 3).Select(decimals => Math.Round(value, decimals));
        return rounded.Prepend(simplest).TakeWhile(number => number != value).Distinct();
    }

    public static IEnumerable<Vec3> Vector(Vec3 value) =>
    [
        .. Number(value.X).Select(x => value with { X = x }),
        .. Number(value.Y).Select(y => value with { Y = y }),
        .. Number(value.Z).Select(z => value with { Z = z }),
    ];

    /// <summary>No seed is simpler than another, but one of the first few is easier to type.</summary>
    public static IEnumerable<int> Seed(int value) => Enumerable.Range(1, 3).TakeWhile(seed => seed != value);
}

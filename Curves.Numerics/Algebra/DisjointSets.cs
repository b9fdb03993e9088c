namespace Curves.Numerics;

/// <summary>Gathers the numbers below a count into sets.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    public void Join(int first, int second) => parents[RootOf(second)] = RootOf(first);

    /// <summary>The sets, in the order of their least numbers.</summary>
    public int[][] All() => [.. Enumerable.Range(0, count).GroupBy(RootOf).Select(set => set.ToArray())];

    private int RootOf(int item)
    {
        while (parents[item] != item)
        {
            item = parents[item] = parents[parents[item]];
        }

        return item;
    }
}

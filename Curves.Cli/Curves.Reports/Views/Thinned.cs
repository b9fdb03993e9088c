namespace Curves.Reports;

/// <summary>Keeps a bounded, evenly spaced choice of a sequence of any length, with its first and last items.</summary>
internal sealed class Thinned<T>(int most)
{
    private List<T> kept = [], last = [];
    private long seen, stride = 1;

    public List<T> Items => [.. kept, .. last];

    public void Add(T item)
    {
        last.Clear();
        (seen++ % stride == 0 ? kept : last).Add(item);
        if (kept.Count >= most)
        {
            last = kept.Count % 2 == 0 ? [kept[^1]] : last;
            (kept, stride) = ([.. kept.Where((_, i) => i % 2 == 0)], 2 * stride);
        }
    }
}

internal static class Thinning
{
    public static List<T> Thin<T>(this IEnumerable<T> items, int most)
    {
        var thinned = new Thinned<T>(most);
        foreach (var item in items)
        {
            thinned.Add(item);
        }

        return thinned.Items;
    }
}

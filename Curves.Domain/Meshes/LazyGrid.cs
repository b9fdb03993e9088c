using System.Collections.Concurrent;

namespace Curves.Domain;

/// <summary>Remembers a pure function of a grid's cells. Threads that race for a cell compute the same value.</summary>
internal sealed class LazyGrid<T>(Func<GridKey, T> compute)
    where T : class
{
    private readonly ConcurrentDictionary<GridKey, T> known = new(concurrencyLevel: 1, capacity: 31);

    public T this[GridKey cell] => known.GetOrAdd(cell, compute);
}

using System.Buffers;

namespace Curves.Numerics;

/// <summary>Pooled memory for the span of one pure function. Its contents are arbitrary until written.</summary>
internal readonly struct Scratch<T>(int length) : IDisposable
    where T : unmanaged
{
    private readonly T[] array = length == 0 ? [] : ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => array.AsSpan(0, length);

    public Scratch<T> Cleared()
    {
        Span.Clear();
        return this;
    }

    public void Dispose()
    {
        if (length > 0)
        {
            ArrayPool<T>.Shared.Return(array);
        }
    }
}

using System.Buffers;

namespace Curves.Numerics;

/// <summary>The memory behind <see cref="Scratch{T}"/>.</summary>
/// <remarks>The shared pool rounds up to a power of two and keeps each size, which would take four times what a large mesh needs.</remarks>
internal static class BufferPool
{
    private const int Large = 1 << 23;

    /// <summary>The large buffers that are free. The collector may take them.</summary>
    private static readonly List<WeakReference<byte[]>> Free = [];

    /// <summary>The bytes that this thread has asked for, which the benchmarks read.</summary>
    [field: ThreadStatic]
    public static long Rented { get; private set; }

    public static byte[] Rent(int length)
    {
        Rented += length;
        if (length <= Large)
        {
            return ArrayPool<byte>.Shared.Rent(length);
        }

        lock (Free)
        {
            for (int i = Free.Count - 1; i >= 0; i--)
            {
                if (Free[i].TryGetTarget(out byte[]? buffer) && buffer.Length >= length && buffer.Length <= 1.25 * length)
                {
                    Free.RemoveAt(i);
                    return buffer;
                }
            }

            Free.RemoveAll(each => !each.TryGetTarget(out _));
        }

        return GC.AllocateUninitializedArray<byte>(length);
    }

    public static void Return(byte[] buffer)
    {
        if (buffer.Length <= Large)
        {
            ArrayPool<byte>.Shared.Return(buffer);
            return;
        }

        lock (Free)
        {
            Free.Add(new(buffer));
        }
    }
}

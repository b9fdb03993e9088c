using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Curves.Numerics;

/// <summary>Pooled memory for the span of one pure function. Its contents are arbitrary until written.</summary>
/// <remarks>It starts on a cache line, so that no vector straddles two. Should the collector move it, only that speed is lost.</remarks>
internal readonly struct Scratch<T> : IDisposable
    where T : unmanaged
{
    private const int CacheLine = 64;
    private readonly byte[] bytes;
    private readonly int offset, length;

    public Scratch(int length)
    {
        (bytes, this.length) = (BufferPool.Rent(checked(length * Unsafe.SizeOf<T>() + CacheLine)), length);
        offset = (int)(Unsafe.ByteOffset(ref bytes[0], ref Unsafe.NullRef<byte>()) & (CacheLine - 1));
    }

    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(
            ref Unsafe.As<byte, T>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(bytes), offset)), length);
    }

    public Scratch<T> Cleared()
    {
        Span.Clear();
        return this;
    }

    public void Dispose() => BufferPool.Return(bytes);
}

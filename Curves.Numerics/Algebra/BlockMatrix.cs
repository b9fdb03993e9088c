using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>A symmetric matrix of blocks in a <see cref="BlockPattern"/>. A row of a block is one 256-bit vector, or two.</summary>
internal sealed class BlockMatrix : IDisposable
{
    private readonly Scratch<Lanes> diagonal, upper;
    private readonly int size;
    private Scratch<Lanes>? far;

    /// <summary>A matrix of zeros.</summary>
    public BlockMatrix(BlockPattern pattern)
        : this(pattern, pattern.Rows * pattern.Chunks)
    {
        Diagonal.Clear();
        Upper.Clear();
        Interiors = pattern.Interiors > 0 ? new(pattern) : null;
    }

    private BlockMatrix(BlockPattern pattern, int size)
    {
        (Pattern, Rows, Chunks, this.size) = (pattern, pattern.Rows, pattern.Chunks, size);
        (diagonal, upper) = (new(pattern.Blocks * size), new(pattern.Blocks * size));
    }

    public BlockPattern Pattern { get; }

    public int Rows { get; }

    public int Chunks { get; }

    /// <summary>Null where no element has unknowns of its own, or a factor has taken them.</summary>
    public InteriorBlocks? Interiors { get; set; }

    /// <summary>The rows of the diagonal blocks.</summary>
    public Span<Lanes> Diagonal => diagonal.Span;

    /// <summary>The rows of the blocks that couple each node to the next of its chain.</summary>
    public Span<Lanes> Upper => upper.Span;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<double> Entries(Span<Lanes> lanes) => MemoryMarshal.Cast<Lanes, double>(lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double DiagonalEntry(int block, int row, int column) => ref Entries(Diagonal)[(block * Rows + row) * 4 * Chunks + column];

    /// <summary>The diagonal entry of an index into a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double DiagonalEntry(int index)
    {
        int lane = index & (4 * Chunks - 1);
        return ref DiagonalEntry(index >> (Chunks + 1), lane, lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double UpperEntry(int block, int row, int column) => ref Entries(Upper)[(block * Rows + row) * 4 * Chunks + column];

    /// <summary>The rows of the block that couples two others; none where symmetry supplies it.</summary>
    public Span<Lanes> Block(int block, int other)
    {
        if (other == block)
        {
            return Diagonal.Slice(block * size, size);
        }

        if (other == Pattern.NextOf(block))
        {
            return Upper.Slice(block * size, size);
        }

        return other < block || block == Pattern.NextOf(other) ? [] : Far(Pattern.SlotOf(block, other));
    }

    /// <summary>The rows of a far pair's block. They are valid until another is asked for.</summary>
    public Span<Lanes> Far(int slot)
    {
        if (!((slot + 1) * size <= far?.Span.Length))
        {
            var larger = new Scratch<Lanes>(2 * Pattern.Far.Count * size).Cleared();
            far?.Span.CopyTo(larger.Span);
            far?.Dispose();
            far = larger;
        }

        return far.GetValueOrDefault().Span.Slice(slot * size, size);
    }

    /// <summary>Adds the coupling of the lanes of two blocks to the first lane of a later one.</summary>
    public void AddColumn((int Left, int Right) blocks, int scalar, in ElementRow column)
    {
        var lanes = MemoryMarshal.Cast<ElementRow, double>(new ReadOnlySpan<ElementRow>(in column));
        for (int side = 0; side < 2; side++)
        {
            var block = Entries(Block(side == 0 ? blocks.Left : blocks.Right, scalar));
            for (int lane = 0; lane < Rows; lane++)
            {
                block[4 * Chunks * lane] += lanes[side * ElementRow.Right + lane];
            }
        }
    }

    /// <summary>This matrix plus a multiple of another.</summary>
    public BlockMatrix Plus(double factor, BlockMatrix other)
    {
        var sum = new BlockMatrix(Pattern, size) { Interiors = Interiors?.Plus(factor, other.Interiors!) };
        Combine(sum.Diagonal, Diagonal, other.Diagonal);
        Combine(sum.Upper, Upper, other.Upper);
        if (far is { } own)
        {
            sum.far = new(own.Span.Length);
            own.Span.CopyTo(sum.far.Value.Span);
        }

        for (int slot = 0; other.far is not null && slot < Pattern.Far.Count; slot++)
        {
            Combine(sum.Far(slot), sum.Far(slot), other.Far(slot));
        }

        return sum;

        void Combine(Span<Lanes> result, Span<Lanes> first, Span<Lanes> second)
        {
            for (int i = 0; i < result.Length; i++)
            {
                result[i] = first[i] + factor * second[i];
            }
        }
    }

    /// <summary>The product with a vector.</summary>
    public double[] Times(ReadOnlySpan<double> vector)
    {
        var product = new double[vector.Length];
        ReadOnlySpan<Lanes> x = MemoryMarshal.Cast<double, Lanes>(vector), d = Diagonal, u = Upper;
        var y = MemoryMarshal.Cast<double, Lanes>(product.AsSpan());
        for (int block = 0; block < Pattern.Blocks; block++)
        {
            // Where no block follows, the upper one is zero, and any will do.
            int own = block * Chunks, next = Math.Max(0, Pattern.NextOf(block)) * Chunks;
            for (int i = 0; i < size; i++)
            {
                int entry = 4 * own + (i >> (Chunks - 1)), c = i & (Chunks - 1), at = own * Rows + i;
                y[own + c] += vector[entry] * d[at];
                y[next + c] += vector[entry] * u[at];
                product[entry] += System.Runtime.Intrinsics.Vector256.Dot(u[at], x[next + c]);
            }
        }

        for (int slot = 0; far is not null && slot < Pattern.Far.Count; slot++)
        {
            var (block, other) = Pattern.Far[slot];
            var entries = Entries(Far(slot));
            for (int i = 0, stride = 4 * Chunks; i < entries.Length; i++)
            {
                var (row, column) = (stride * block + i / stride, stride * other + i % stride);
                product[row] += entries[i] * vector[column];
                product[column] += entries[i] * vector[row];
            }
        }

        Interiors?.AddProduct(vector, product);
        return product;
    }

    public void Dispose()
    {
        diagonal.Dispose();
        upper.Dispose();
        Interiors?.Dispose();
        far?.Dispose();
    }
}

using System.Runtime.CompilerServices;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>The factor of one chain, open or closed, in the place of its matrix.</summary>
internal sealed class BandFactor : BlockFactor
{
    private readonly BlockMatrix matrix;
    private readonly Scratch<Lanes> border;
    private readonly int blocks, rows, chunks;
    private readonly bool isCyclic;
    private int borderBlocks;

    public BandFactor(BlockMatrix matrix)
        : base(matrix.Pattern)
    {
        (this.matrix, rows, chunks) = (matrix, matrix.Rows, matrix.Chunks);
        (_, blocks, isCyclic, _) = matrix.Pattern.Chains[0];
        border = new(isCyclic ? blocks * rows * chunks : 0);
        if (isCyclic)
        {
            SeedBorder();
        }

        if (chunks == 1)
        {
            Eliminate<NarrowKernel>();
        }
        else
        {
            Eliminate<WideKernel>();
        }
    }

    public override void Dispose()
    {
        matrix.Dispose();
        border.Dispose();
        base.Dispose();
    }

    protected override void Substitute<TKernel>(Span<Lanes> x)
    {
        int size = rows * chunks, last = blocks - 1, bordered = borderBlocks;
        Span<Lanes> d = matrix.Diagonal, u = matrix.Upper, c = border.Span, r = InversePivots;
        Span<Lanes> spare = stackalloc Lanes[chunks];
        for (int j = 0; j <= last; j++)
        {
            ref var y = ref x[j * chunks];
            FlushNowAndThen(j, x.Slice(j * chunks, chunks));
            TKernel.Forward(rows, ref d[j * size], ref u[j * size], ref y, ref j < last ? ref x[(j + 1) * chunks] : ref spare[0]);
            if (j < bordered)
            {
                TKernel.SubtractTransposed(rows, ref c[j * size], ref y, ref x[last * chunks]);
            }
        }

        spare.Clear();
        for (int j = last; j >= 0; j--)
        {
            ref var y = ref x[j * chunks];
            for (int k = 0; k < chunks; k++)
            {
                x[j * chunks + k] *= r[j * chunks + k];
            }

            if (j < bordered)
            {
                TKernel.Subtract(rows, ref c[j * size], ref x[last * chunks], ref y);
            }

            TKernel.Backward(rows, ref d[j * size], ref u[j * size], ref y, ref j < last ? ref x[(j + 1) * chunks] : ref spare[0]);
            FlushNowAndThen(j, x.Slice(j * chunks, chunks));
        }
    }

    /// <summary>The response to a local force decays like the border, and would end in subnormal numbers too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FlushNowAndThen(int block, Span<Lanes> values)
    {
        if (block % 16 == 15)
        {
            var tiny = 1e-200 * Lanes.One;
            foreach (ref var value in values)
            {
                value = value + tiny - tiny;
            }
        }
    }

    private static double Largest(Span<Lanes> block)
    {
        double largest = 0;
        foreach (double entry in BlockMatrix.Entries(block))
        {
            largest = Math.Abs(entry) > largest ? Math.Abs(entry) : largest;
        }

        return largest;
    }

    /// <summary>The last node of a cycle is a border: node 0 couples to it by the transpose of the closing block.</summary>
    private void SeedBorder()
    {
        var first = BlockMatrix.Entries(border.Span)[..(rows * 4 * chunks)];
        first.Clear();
        for (int i = 0; i < rows; i++)
        {
            for (int k = 0; k < rows; k++)
            {
                first[i * 4 * chunks + k] = matrix.UpperEntry(blocks - 1, k, i);
            }
        }

        matrix.Upper[^(rows * chunks)..].Clear();
    }

    private void Eliminate<TKernel>()
        where TKernel : IBlockKernel
    {
        int size = rows * chunks, last = blocks - 1;
        Span<Lanes> d = matrix.Diagonal, u = matrix.Upper, c = border.Span, r = InversePivots;
        Span<Lanes> spare = stackalloc Lanes[size];

        // Fill in the border decays along the curve. It is dropped long before it turns subnormal, which would be slow.
        double negligible = isCyclic ? 1e-60 * Largest(c[..size]) : 0;
        bool bordered = isCyclic;
        borderBlocks = 0;
        for (int j = 0; j <= last; j++)
        {
            int at = j * size;
            if (bordered && j == last - 1)
            {
                for (int i = 0; i < size; i++)
                {
                    u[at + i] += c[at + i];
                }
            }

            bordered = bordered && j < last - 1 && (j % 16 != 15 || Largest(c.Slice(at, size)) > negligible);
            if (bordered)
            {
                TKernel.EliminateBordered(rows, ref d[at], ref u[at], ref c[at], ref d[last * size], ref r[j * chunks]);
                borderBlocks++;
            }
            else
            {
                TKernel.Eliminate(rows, ref d[at], ref u[at], ref j < last ? ref d[at + size] : ref spare[0], ref r[j * chunks]);
            }
        }
    }
}

using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>The factor of a matrix whose blocks couple along any graph. The signs of D are its inertia, in any order.</summary>
internal sealed class SparseFactor : BlockFactor
{
    private readonly EliminationOrder order;
    private readonly int rows, chunks, size, width;
    private readonly Scratch<Lanes> diagonal, beside;

    public SparseFactor(BlockMatrix matrix)
        : base(matrix.Pattern)
    {
        (order, rows, chunks) = (matrix.Pattern.Order, matrix.Rows, matrix.Chunks);
        (size, width) = (rows * chunks, 4 * chunks);
        (diagonal, beside) = (new(order.Nodes.Length * size), new Scratch<Lanes>(order.Blocks * size).Cleared());
        InversePivots.Fill(Lanes.One);
        CopyFrom(matrix);
        matrix.Dispose();

        using var unscaled = new Scratch<Lanes>(order.Degree * size);
        for (int turn = 0; turn < order.Nodes.Length; turn++)
        {
            Triangulate(turn, unscaled.Span);
            UpdateLater(turn, unscaled.Span);
        }
    }

    public override void Dispose()
    {
        diagonal.Dispose();
        beside.Dispose();
        base.Dispose();
    }

    protected override void Substitute<TKernel>(Span<Lanes> x)
    {
        Span<Lanes> d = diagonal.Span, u = beside.Span, r = InversePivots;
        int last = order.Nodes.Length - 1;

        // The kernel takes the diagonal block together with one beside it. The last turn of a connected part has none, and is given zeros.
        Span<Lanes> none = stackalloc Lanes[size], spare = stackalloc Lanes[chunks];
        for (int turn = 0; turn <= last; turn++)
        {
            var after = order.After(turn);
            var blocks = after.Length > 0 ? u[(order.FirstBlock(turn) * size)..] : none;
            ref var own = ref Part(x, turn);
            TKernel.Forward(rows, ref d[turn * size], ref blocks[0], ref own, ref after.IsEmpty ? ref spare[0] : ref Part(x, after[0]));
            for (int a = 1; a < after.Length; a++)
            {
                TKernel.SubtractTransposed(rows, ref blocks[a * size], ref own, ref Part(x, after[a]));
            }
        }

        for (int turn = last; turn >= 0; turn--)
        {
            var after = order.After(turn);
            var blocks = after.Length > 0 ? u[(order.FirstBlock(turn) * size)..] : none;
            ref var own = ref Part(x, turn);
            for (int c = 0; c < chunks; c++)
            {
                x[order.Nodes[turn] * chunks + c] *= r[turn * chunks + c];
            }

            for (int a = 1; a < after.Length; a++)
            {
                TKernel.Subtract(rows, ref blocks[a * size], ref Part(x, after[a]), ref own);
            }

            TKernel.Backward(rows, ref d[turn * size], ref blocks[0], ref own, ref after.IsEmpty ? ref spare[0] : ref Part(x, after[0]));
        }
    }

    private void CopyFrom(BlockMatrix matrix)
    {
        var pattern = matrix.Pattern;
        for (int block = 0; block < pattern.Blocks; block++)
        {
            matrix.Block(block, block).CopyTo(diagonal.Span[(order.Turns[block] * size)..]);
            if (pattern.NextOf(block) is >= 0 and var next)
            {
                Place(block, next, matrix.Upper.Slice(block * size, size));
            }
        }

        for (int slot = 0; slot < pattern.Far.Count; slot++)
        {
            Place(pattern.Far[slot].Block, pattern.Far[slot].Other, matrix.Far(slot));
        }
    }

    private ref Lanes Part(Span<Lanes> vector, int turn) => ref vector[order.Nodes[turn] * chunks];

    /// <summary>A block is kept with the rows of whichever node comes first.</summary>
    private void Place(int node, int other, Span<Lanes> block)
    {
        var (own, others) = (order.Turns[node], order.Turns[other]);
        var target = beside.Span.Slice(order.Block(Math.Min(own, others), Math.Max(own, others)) * size, size);
        if (own < others)
        {
            block.CopyTo(target);
            return;
        }

        Span<double> from = BlockMatrix.Entries(block), to = BlockMatrix.Entries(target);
        for (int i = 0; i < rows; i++)
        {
            for (int k = 0; k < rows; k++)
            {
                to[k * width + i] = from[i * width + k];
            }
        }
    }

    /// <summary>Leaves a turn's rows of U in place of its blocks, and the same rows times their pivots aside.</summary>
    private void Triangulate(int turn, Span<Lanes> unscaled)
    {
        ref var own = ref diagonal.Span[turn * size];
        ref var inverses = ref InversePivots[turn * chunks];
        BlockAlgebra.Triangulate(rows, ref own, ref inverses);
        for (int a = 0; a < order.After(turn).Length; a++)
        {
            BlockAlgebra.Reduce(
                rows, ref own, ref inverses, ref beside.Span[(order.FirstBlock(turn) + a) * size], ref unscaled[a * size]);
        }
    }

    /// <summary>Takes a turn's share out of the blocks between the later turns that it is coupled to.</summary>
    private void UpdateLater(int turn, Span<Lanes> kept)
    {
        var u = beside.Span;
        var after = order.After(turn);
        for (int a = 0; a < after.Length; a++)
        {
            ref var left = ref u[(order.FirstBlock(turn) + a) * size];
            BlockAlgebra.SubtractProduct(rows, ref left, ref kept[a * size], ref diagonal.Span[after[a] * size]);
            var theirs = order.After(after[a]);
            for (int b = a + 1, at = 0; b < after.Length; b++)
            {
                while (theirs[at] != after[b])
                {
                    at++;
                }

                BlockAlgebra.SubtractProduct(rows, ref left, ref kept[b * size], ref u[(order.FirstBlock(after[a]) + at) * size]);
            }
        }
    }
}

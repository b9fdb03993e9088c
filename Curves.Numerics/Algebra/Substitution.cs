using System.Runtime.InteropServices;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>New unknowns for some blocks, which keep a joint. They fill the lanes of the same blocks in turn.</summary>
/// <param name="Blocks">The blocks.</param>
/// <param name="Indices">The entries of a reduced vector that they stand for.</param>
/// <param name="Columns">What each new unknown gives those entries. Multipliers follow the motions, and what is left follows them.</param>
/// <param name="Curvature">A form of the first few to add to the matrix.</param>
/// <param name="Ordered">How many of the unknowns must be eliminated in their order.</param>
internal sealed record SharedBlocks(int[] Blocks, int[] Indices, List<double[]> Columns, double[,] Curvature, int Ordered);

/// <summary>The substitution x = T z that makes joined nodes share their unknowns. A matrix K becomes Tᵀ K T.</summary>
/// <remarks>A joint's motions come to lie in one block where they fit, so a grid has one block for each joint to fill in.</remarks>
internal sealed class Substitution
{
    private readonly SharedBlocks[] groups;
    private readonly BlockPattern pattern;
    private readonly int rows, stride, size;

    /// <summary>For each block of a joint, its blocks of T. Null for any other block.</summary>
    private readonly List<(int Block, Lanes[] Entries)>?[] parts;
    private readonly Lanes[] identity;

    /// <param name="original">The pattern of K.</param>
    /// <param name="groups">The joints.</param>
    /// <param name="isLate">The blocks to eliminate last.</param>
    /// <param name="memory">The last order that was made for such a pattern.</param>
    public Substitution(BlockPattern original, SharedBlocks[] groups, bool[] isLate, OrderMemory memory)
    {
        (this.groups, rows, stride, size) = (groups, original.Rows, 4 * original.Chunks, original.Rows * original.Chunks);
        (parts, identity) = (new List<(int, Lanes[])>?[original.Blocks], new Lanes[size]);
        int[] followers = [.. Enumerable.Repeat(-1, original.Blocks)];
        for (int lane = 0; lane < rows; lane++)
        {
            BlockMatrix.Entries(identity)[lane * stride + lane] = 1;
        }

        foreach (var group in groups)
        {
            Add(group);
            bool isAnyLate = Array.Exists(group.Blocks, block => isLate[block]);
            foreach (var (i, block) in group.Blocks.Index())
            {
                isLate[block] = isAnyLate;
                followers[block] = (i + 1) * rows < group.Ordered ? group.Blocks[i + 1] : -1;
            }
        }

        pattern = new(rows, [.. original.Chains.SelectMany(Runs)]) { Constraints = (isLate, followers, memory) };
    }

    /// <summary>Tᵀ K T, with the joints' curvature. K is used up.</summary>
    public BlockMatrix Applied(BlockMatrix matrix)
    {
        var (result, original) = (new BlockMatrix(pattern), matrix.Pattern);
        for (int block = 0; block < original.Blocks; block++)
        {
            Add(result, block, block, matrix.Block(block, block));
            if (original.NextOf(block) is >= 0 and var next)
            {
                Add(result, block, next, matrix.Upper.Slice(block * size, size));
            }
        }

        for (int slot = 0; slot < original.Far.Count; slot++)
        {
            Add(result, original.Far[slot].Block, original.Far[slot].Other, matrix.Far(slot));
        }

        Array.ForEach(groups, group => Complete(result, group));
        matrix.Dispose();
        return result;
    }

    /// <summary>Replaces a right side b by Tᵀ b.</summary>
    public void Restrict(Span<double> vector)
    {
        foreach (var group in groups)
        {
            var old = new double[group.Indices.Length];
            for (int i = 0; i < old.Length; i++)
            {
                old[i] = vector[group.Indices[i]];
            }

            Clear(vector, group);
            for (int k = 0; k < group.Columns.Count; k++)
            {
                vector[IndexOf(group, k)] = Vectors.Dot(group.Columns[k], old);
            }
        }
    }

    /// <summary>Replaces z by T z.</summary>
    public void Expand(Span<double> vector)
    {
        foreach (var group in groups)
        {
            var old = new double[group.Indices.Length];
            for (int k = 0; k < group.Columns.Count; k++)
            {
                Vectors.AddTo(old, vector[IndexOf(group, k)], group.Columns[k]);
            }

            Clear(vector, group);
            for (int i = 0; i < old.Length; i++)
            {
                vector[group.Indices[i]] = old[i];
            }
        }
    }

    private int IndexOf(SharedBlocks group, int unknown) => group.Blocks[unknown / rows] * stride + unknown % rows;

    private void Clear(Span<double> vector, SharedBlocks group)
    {
        foreach (int block in group.Blocks)
        {
            vector.Slice(block * stride, stride).Clear();
        }
    }

    private void Add(SharedBlocks group)
    {
        Array.ForEach(group.Blocks, block => parts[block] = []);
        foreach (var (k, column) in group.Columns.Index())
        {
            for (int i = 0, target = group.Blocks[k / rows]; i < column.Length; i++)
            {
                var (own, lane) = (parts[group.Indices[i] / stride]!, group.Indices[i] % stride);
                if (column[i] != 0)
                {
                    own.AddRange(own.Count > 0 && own[^1].Block == target ? [] : [(target, new Lanes[size])]);
                    BlockMatrix.Entries(own[^1].Entries)[lane * stride + k % rows] = column[i];
                }
            }
        }
    }

    /// <summary>A chain in pieces, with each block of a joint or a scalar on its own, so that none is coupled in vain.</summary>
    private IEnumerable<Chain> Runs(Chain chain)
    {
        bool IsAlone(int block) => parts[block] is not null || block >= chain.First + chain.Nodes;
        for (int first = chain.First, end = first + 1; first < chain.End; first = end++)
        {
            while (end < chain.End && !IsAlone(first) && !IsAlone(end))
            {
                end++;
            }

            yield return new(first, end - first, IsCyclic: false);
        }
    }

    private void Add(BlockMatrix result, int block, int other, Span<Lanes> entries)
    {
        if (parts[block] is null && parts[other] is null)
        {
            Put(result, block, other, entries, isMirrored: false);
            return;
        }

        Span<Lanes> half = stackalloc Lanes[size], product = stackalloc Lanes[size];
        ReadOnlySpan<(int Block, Lanes[] Entries)> lefts = parts[block] is { } own ? CollectionsMarshal.AsSpan(own) : [(block, identity)];
        ReadOnlySpan<(int Block, Lanes[] Entries)> rights = parts[other] is { } others
            ? CollectionsMarshal.AsSpan(others)
            : [(other, identity)];
        foreach (var left in lefts)
        {
            half.Clear();
            BlockAlgebra.SubtractProduct(rows, ref entries[0], ref left.Entries[0], ref half[0]);
            foreach (var right in rights)
            {
                product.Clear();
                BlockAlgebra.SubtractProduct(rows, ref half[0], ref right.Entries[0], ref product[0]);
                if ((block != other || left.Block <= right.Block) && BlockMatrix.Entries(product).ContainsAnyExcept(0))
                {
                    Put(result, left.Block, right.Block, product, isMirrored: block != other && left.Block == right.Block);
                }
            }
        }
    }

    /// <summary>Adds a block, to whichever side of the diagonal is kept. One that has come onto the diagonal brings its mirror.</summary>
    private void Put(BlockMatrix result, int block, int other, Span<Lanes> entries, bool isMirrored)
    {
        var target = result.Block(block, other);
        for (int i = 0; i < target.Length; i++)
        {
            target[i] += entries[i];
        }

        if (target.IsEmpty || isMirrored)
        {
            Span<double> from = BlockMatrix.Entries(entries), to = BlockMatrix.Entries(result.Block(other, block));
            for (int i = 0; i < rows * rows; i++)
            {
                to[i % rows * stride + i / rows] += from[i / rows * stride + i % rows];
            }
        }
    }

    private void Complete(BlockMatrix result, SharedBlocks group)
    {
        for (int k = group.Columns.Count; k < group.Blocks.Length * rows; k++)
        {
            result.DiagonalEntry(IndexOf(group, k)) = 1;
        }

        for (int i = 0; i < group.Curvature.GetLength(0); i++)
        {
            for (int k = 0; k < group.Curvature.GetLength(0); k++)
            {
                if (result.Block(group.Blocks[i / rows], group.Blocks[k / rows]) is { IsEmpty: false } block)
                {
                    BlockMatrix.Entries(block)[i % rows * stride + k % rows] += group.Curvature[i, k];
                }
            }
        }
    }
}

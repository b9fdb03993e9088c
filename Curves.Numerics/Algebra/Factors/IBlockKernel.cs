using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>The work on one block row of a <see cref="Factor"/>. Each block is passed as a reference to its first row.</summary>
/// <remarks>
/// Elimination leaves U in place of the blocks: the strict upper triangle in the diagonal one, and all rows divided by their pivots.
/// </remarks>
internal interface IBlockKernel
{
    /// <summary>Eliminates a node's unknowns from the next diagonal block.</summary>
    static abstract void Eliminate(int rows, ref Lanes diagonal, ref Lanes upper, ref Lanes next, ref Lanes inversePivots);

    /// <summary>
    /// The same with a border. The next diagonal and border blocks follow this node's in memory; the latter is overwritten.
    /// </summary>
    static abstract void EliminateBordered(
        int rows, ref Lanes diagonal, ref Lanes upper, ref Lanes border, ref Lanes corner, ref Lanes inversePivots);

    /// <summary>One block of Uᵀ z = y.</summary>
    static abstract void Forward(int rows, ref Lanes diagonal, ref Lanes upper, ref Lanes y, ref Lanes next);

    /// <summary>One block of U x = z, given the next block of x.</summary>
    static abstract void Backward(int rows, ref Lanes diagonal, ref Lanes upper, ref Lanes z, ref Lanes next);

    /// <summary>y −= B x.</summary>
    static abstract void Subtract(int rows, ref Lanes block, ref Lanes x, ref Lanes y);

    /// <summary>y −= Bᵀ x.</summary>
    static abstract void SubtractTransposed(int rows, ref Lanes block, ref Lanes x, ref Lanes y);
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>Blocks of five to eight rows, each of two vectors, for curves free in space.</summary>
internal readonly struct WideKernel : IBlockKernel
{
    public static void Eliminate(int rows, ref Lanes diagonal, ref Lanes upper, ref Lanes next, ref Lanes inversePivots)
    {
        Unsafe.Add(ref inversePivots, 1) = Lanes.One;
        for (int k = 0; k < rows; k++)
        {
            double inverse = Entry(ref inversePivots, 0, k) = 1 / Entry(ref diagonal, k, k);
            Lanes low = Row(ref diagonal, k), high = Row(ref diagonal, k, 1);
            for (int i = k + 1; i < rows; i++)
            {
                SubtractRow(ref Row(ref diagonal, i), inverse * Entry(ref diagonal, k, i), low, high);
            }

            var pivot = Vector256.Create((double)k);
            Row(ref diagonal, k) = (inverse * low) & Vector256.GreaterThan(Lanes.Indices, pivot);
            Row(ref diagonal, k, 1) = (inverse * high) & Vector256.GreaterThan(Vector256.Create(4.0, 5, 6, 7), pivot);
            Sweep(rows, k, inverse, ref diagonal, ref upper, ref next);
        }
    }

    public static void EliminateBordered(
        int rows, ref Lanes diagonal, ref Lanes upper, ref Lanes border, ref Lanes corner, ref Lanes inversePivots)
    {
        Eliminate(rows, ref diagonal, ref upper, ref Row(ref diagonal, rows), ref inversePivots);
        for (int i = 0; i < rows; i++)
        {
            Row(ref border, rows + i) = Row(ref border, rows + i, 1) = Lanes.Zero;
        }

        for (int k = 0; k < rows; k++)
        {
            Lanes low = Row(ref border, k), high = Row(ref border, k, 1);
            for (int i = 0; i < rows; i++)
            {
                SubtractRow(ref Row(ref border, rows + i), Entry(ref upper, k, i), low, high);
            }

            Sweep(rows, k, Entry(ref inversePivots, 0, k), ref diagonal, ref border, ref corner);
        }
    }

    public static void Forward(int rows, ref Lanes diagonal, ref Lanes upper, ref Lanes y, ref Lanes next)
    {
        SubtractTransposed(rows - 1, ref diagonal, ref y, ref y);
        SubtractTransposed(rows, ref upper, ref y, ref next);
    }

    public static void Backward(int rows, ref Lanes diagonal, ref Lanes upper, ref Lanes z, ref Lanes next)
    {
        Subtract(rows, ref upper, ref next, ref z);
        for (int k = rows - 1; k > 0; k--)
        {
            double x = Entry(ref z, 0, k);
            for (int i = 0; i < k; i++)
            {
                Entry(ref z, 0, i) -= Entry(ref diagonal, i, k) * x;
            }
        }
    }

    public static void Subtract(int rows, ref Lanes block, ref Lanes x, ref Lanes y)
    {
        Lanes low = x, high = Unsafe.Add(ref x, 1);
        for (int i = 0; i < rows; i++)
        {
            Entry(ref y, 0, i) -= Vector256.Sum(Fused.MultiplyAdd(Row(ref block, i), low, Row(ref block, i, 1) * high));
        }
    }

    /// <summary>Reads each entry of x after the rows before it were subtracted, so that x = y solves a triangular system.</summary>
    public static void SubtractTransposed(int rows, ref Lanes block, ref Lanes x, ref Lanes y)
    {
        for (int k = 0; k < rows; k++)
        {
            SubtractRow(ref y, Entry(ref x, 0, k), Row(ref block, k), Row(ref block, k, 1));
        }
    }

    /// <summary>Eliminates row k of a block beside the diagonal from the rows below it and from its Schur complement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Sweep(int rows, int k, double inversePivot, ref Lanes factor, ref Lanes block, ref Lanes complement)
    {
        Lanes low = Row(ref block, k), high = Row(ref block, k, 1);
        for (int i = k + 1; i < rows; i++)
        {
            SubtractRow(ref Row(ref block, i), Entry(ref factor, k, i), low, high);
        }

        Row(ref block, k) = inversePivot * low;
        Row(ref block, k, 1) = inversePivot * high;
        for (int i = 0; i < rows; i++)
        {
            SubtractRow(ref Row(ref complement, i), Entry(ref block, k, i), low, high);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractRow(ref Lanes row, double factor, Lanes low, Lanes high)
    {
        var minus = Vector256.Create(-factor);
        row = Fused.MultiplyAdd(minus, low, row);
        Unsafe.Add(ref row, 1) = Fused.MultiplyAdd(minus, high, Unsafe.Add(ref row, 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Lanes Row(ref Lanes block, int row, int chunk = 0) => ref Unsafe.Add(ref block, 2 * row + chunk);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double Entry(ref Lanes block, int row, int column) =>
        ref Unsafe.Add(ref Unsafe.As<Lanes, double>(ref block), 8 * row + column);
}

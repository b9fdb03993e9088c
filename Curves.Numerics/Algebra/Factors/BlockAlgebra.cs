using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>The work of a sparse factorisation on single blocks. Each is passed as a reference to its first row.</summary>
/// <remarks>A row's low and high vectors are one and the same where it has only one.</remarks>
internal static class BlockAlgebra
{
    /// <summary>Leaves the strict upper triangle of U in place of a diagonal block.</summary>
    public static void Triangulate(int rows, ref Lanes block, ref Lanes inversePivots)
    {
        int chunks = rows > 4 ? 2 : 1, top = chunks - 1;
        var highLanes = Lanes.Indices + Vector256.Create(4.0 * top);
        for (int k = 0; k < rows; k++)
        {
            ref var row = ref Unsafe.Add(ref block, k * chunks);
            Lanes low = row, high = Unsafe.Add(ref row, top), pivot = Vector256.Create((double)k);
            double inverse = Entry(ref inversePivots, k) = 1 / Entry(ref row, k);
            for (int i = k + 1; i < rows; i++)
            {
                ref var later = ref Unsafe.Add(ref block, i * chunks);
                var factor = Vector256.Create(-inverse * Entry(ref row, i));
                (later, Unsafe.Add(ref later, top)) = (Mix(factor, low, later), Mix(factor, high, Unsafe.Add(ref later, top)));
            }

            row = (inverse * low) & Vector256.GreaterThan(Lanes.Indices, pivot);
            Unsafe.Add(ref row, top) = (inverse * high) & Vector256.GreaterThan(highLanes, pivot);
        }
    }

    /// <summary>Applies a triangulated block's row operations to one beside it, and keeps the rows from before they are divided.</summary>
    public static void Reduce(int rows, ref Lanes factor, ref Lanes inversePivots, ref Lanes block, ref Lanes undivided)
    {
        int chunks = rows > 4 ? 2 : 1, top = chunks - 1;
        for (int i = 0; i < rows; i++)
        {
            ref var row = ref Unsafe.Add(ref block, i * chunks);
            Lanes low = row, high = Unsafe.Add(ref row, top), inverse = Vector256.Create(Entry(ref inversePivots, i));
            for (int k = 0; k < i; k++)
            {
                var share = Vector256.Create(-Entry(ref factor, 4 * chunks * k + i));
                low = Mix(share, Unsafe.Add(ref undivided, k * chunks), low);
                high = Mix(share, Unsafe.Add(ref undivided, k * chunks + top), high);
            }

            (Unsafe.Add(ref undivided, i * chunks), Unsafe.Add(ref undivided, i * chunks + top)) = (low, high);
            (row, Unsafe.Add(ref row, top)) = (inverse * low, inverse * high);
        }
    }

    /// <summary>target −= Aᵀ B.</summary>
    public static void SubtractProduct(int rows, ref Lanes a, ref Lanes b, ref Lanes target)
    {
        if (rows == 8 && Vector512.IsHardwareAccelerated)
        {
            SubtractWideProduct(
                ref Entry(ref a, 0), ref Unsafe.As<Lanes, Vector512<double>>(ref b), ref Unsafe.As<Lanes, Vector512<double>>(ref target));
            return;
        }

        int chunks = rows > 4 ? 2 : 1;

        // Blocks have an even number of rows, and two at a time share their loads of B.
        for (int i = 0; i < rows; i += 2)
        {
            ref var first = ref Unsafe.Add(ref target, i * chunks);
            ref var second = ref Unsafe.Add(ref first, chunks);
            Lanes firstLow = default, firstHigh = default, secondLow = default, secondHigh = default;
            for (int k = 0; k < rows; k++)
            {
                var x = Vector256.Create(Entry(ref a, 4 * chunks * k + i));
                var y = Vector256.Create(Entry(ref a, 4 * chunks * k + i + 1));
                Lanes low = Unsafe.Add(ref b, k * chunks), high = Unsafe.Add(ref b, k * chunks + chunks - 1);
                firstLow = Mix(x, low, firstLow);
                firstHigh = Mix(x, high, firstHigh);
                secondLow = Mix(y, low, secondLow);
                secondHigh = Mix(y, high, secondHigh);
            }

            first -= firstLow;
            second -= secondLow;
            if (chunks == 2)
            {
                Unsafe.Add(ref first, 1) -= firstHigh;
                Unsafe.Add(ref second, 1) -= secondHigh;
            }
        }
    }

    /// <summary>The same sums where a row of eight is one register, so that all of B stays in them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractWideProduct(ref double a, ref Vector512<double> b, ref Vector512<double> target)
    {
        Vector512<double> b0 = b, b1 = Unsafe.Add(ref b, 1), b2 = Unsafe.Add(ref b, 2), b3 = Unsafe.Add(ref b, 3);
        Vector512<double> b4 = Unsafe.Add(ref b, 4), b5 = Unsafe.Add(ref b, 5), b6 = Unsafe.Add(ref b, 6), b7 = Unsafe.Add(ref b, 7);
        for (int i = 0; i < 8; i++)
        {
            ref double x = ref Unsafe.Add(ref a, i);
            var sum = Mix(ref x, 3, b3, Mix(ref x, 2, b2, Mix(ref x, 1, b1, Mix(ref x, 0, b0, default))));
            Unsafe.Add(ref target, i) -= Mix(ref x, 7, b7, Mix(ref x, 6, b6, Mix(ref x, 5, b5, Mix(ref x, 4, b4, sum))));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Mix(ref double column, int row, Vector512<double> b, Vector512<double> sum) =>
        Vector512.MultiplyAddEstimate(Vector512.Create(Unsafe.Add(ref column, 8 * row)), b, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Mix(Lanes a, Lanes b, Lanes sum) => Vector256.MultiplyAddEstimate(a, b, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double Entry(ref Lanes first, int index) => ref Unsafe.Add(ref Unsafe.As<Lanes, double>(ref first), index);
}

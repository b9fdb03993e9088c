using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>4×4 blocks, unrolled so that a whole block stays in registers.</summary>
internal readonly struct NarrowKernel : IBlockKernel
{
    public static void Eliminate(int rows, ref Lanes diagonal, ref Lanes upper, ref Lanes next, ref Lanes inversePivots)
    {
        Triangulate(ref diagonal, out var r0, out var r1, out var r2, out var r3, ref inversePivots);
        Reduce(ref diagonal, ref upper, out var b0, out var b1, out var b2, out var b3);
        Store(ref upper, b0 * r0, b1 * r1, b2 * r2, b3 * r3);
        SubtractProduct(ref next, ref upper, b0, b1, b2, b3);
    }

    public static void EliminateBordered(int rows, ref Lanes diagonal, ref Lanes upper, ref Lanes border, ref Lanes corner, ref Lanes inversePivots)
    {
        Eliminate(rows, ref diagonal, ref upper, ref Unsafe.Add(ref diagonal, 4), ref inversePivots);
        Reduce(ref diagonal, ref border, out var c0, out var c1, out var c2, out var c3);
        Store(ref border, c0 * Entry(ref inversePivots, 0), c1 * Entry(ref inversePivots, 1), c2 * Entry(ref inversePivots, 2), c3 * Entry(ref inversePivots, 3));
        Store(ref Unsafe.Add(ref border, 4), Lanes.Zero, Lanes.Zero, Lanes.Zero, Lanes.Zero);
        SubtractProduct(ref Unsafe.Add(ref border, 4), ref upper, c0, c1, c2, c3);
        SubtractProduct(ref corner, ref border, c0, c1, c2, c3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Forward(int rows, ref Lanes diagonal, ref Lanes upper, ref Lanes y, ref Lanes next)
    {
        var z = y;
        z = Less(z, Lane0(z), diagonal);
        z = Less(z, Lane1(z), Unsafe.Add(ref diagonal, 1));
        z = Less(z, Lane2(z), Unsafe.Add(ref diagonal, 2));
        y = z;
        SubtractTransposed(rows, ref upper, ref z, ref next);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Backward(int rows, ref Lanes diagonal, ref Lanes upper, ref Lanes z, ref Lanes next)
    {
        var x = z;
        Subtract(rows, ref upper, ref next, ref x);
        ref double u = ref Unsafe.As<Lanes, double>(ref diagonal);
        x = Less(x, Lane3(x), Vector256.Create(Unsafe.Add(ref u, 3), Unsafe.Add(ref u, 7), Unsafe.Add(ref u, 11), 0));
        x = Less(x, Lane2(x), Vector256.Create(Unsafe.Add(ref u, 2), Unsafe.Add(ref u, 6), 0, 0));
        z = Less(x, Lane1(x), Vector256.CreateScalar(Unsafe.Add(ref u, 1)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Subtract(int rows, ref Lanes block, ref Lanes x, ref Lanes y)
    {
        var v = x;
        y = Less(Less(y, Lane0(v), Column(ref block, 0)), Lane1(v), Column(ref block, 1))
            - Vector256.MultiplyAddEstimate(Lane3(v), Column(ref block, 3), Lane2(v) * Column(ref block, 2));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SubtractTransposed(int rows, ref Lanes block, ref Lanes x, ref Lanes y)
    {
        var v = x;
        y = Less(Less(y, Lane0(v), block), Lane1(v), Unsafe.Add(ref block, 1))
            - Vector256.MultiplyAddEstimate(Lane3(v), Unsafe.Add(ref block, 3), Lane2(v) * Unsafe.Add(ref block, 2));
    }

    /// <summary>Factorises the diagonal block, and gives each inverse pivot in all lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Triangulate(ref Lanes block, out Lanes r0, out Lanes r1, out Lanes r2, out Lanes r3, ref Lanes inversePivots)
    {
        Lanes s0 = block, s1 = Unsafe.Add(ref block, 1), s2 = Unsafe.Add(ref block, 2), s3 = Unsafe.Add(ref block, 3);

        // Divisions are the critical path. The second pivot of each pair is a 2×2 determinant over the first, so the two overlap.
        r0 = Lanes.One / Lane0(s0);
        r1 = Lane0(s0) / Less(Lane0(s0) * Lane1(s1), Lane1(s0), Lane1(s0));
        var u0 = s0 * r0;
        s1 = Less(s1, Lane1(s0), u0);
        var u1 = s1 * r1;
        s2 = Less(Less(s2, Lane2(s0), u0), Lane2(s1), u1);
        s3 = Less(Less(s3, Lane3(s0), u0), Lane3(s1), u1);
        r2 = Lanes.One / Lane2(s2);
        r3 = Lane2(s2) / Less(Lane2(s2) * Lane3(s3), Lane3(s2), Lane3(s2));
        var u2 = s2 * r2;
        Store(ref block, u0 * Vector256.Create(0.0, 1, 1, 1), u1 * Vector256.Create(0.0, 0, 1, 1), u2 * Vector256.Create(0.0, 0, 0, 1), Lanes.Zero);
        inversePivots = Vector256.Create(r0.ToScalar(), r1.ToScalar(), r2.ToScalar(), r3.ToScalar());
    }

    /// <summary>Applies the row operations of a factorised diagonal block to a block beside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Reduce(ref Lanes factor, ref Lanes block, out Lanes b0, out Lanes b1, out Lanes b2, out Lanes b3)
    {
        b0 = block;
        b1 = Less(Unsafe.Add(ref block, 1), Entry(ref factor, 1), b0);
        b2 = Less(Less(Unsafe.Add(ref block, 2), Entry(ref factor, 2), b0), Entry(ref factor, 6), b1);
        b3 = Less(Less(Less(Unsafe.Add(ref block, 3), Entry(ref factor, 3), b0), Entry(ref factor, 7), b1), Entry(ref factor, 11), b2);
    }

    /// <summary>target −= Aᵀ B, with B given by its rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractProduct(ref Lanes target, ref Lanes a, Lanes b0, Lanes b1, Lanes b2, Lanes b3)
    {
        for (int i = 0; i < 4; i++)
        {
            ref var row = ref Unsafe.Add(ref target, i);
            row = Less(Less(Less(Less(row, Entry(ref a, i), b0), Entry(ref a, 4 + i), b1), Entry(ref a, 8 + i), b2), Entry(ref a, 12 + i), b3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(ref Lanes block, Lanes row0, Lanes row1, Lanes row2, Lanes row3)
    {
        block = row0;
        Unsafe.Add(ref block, 1) = row1;
        Unsafe.Add(ref block, 2) = row2;
        Unsafe.Add(ref block, 3) = row3;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Column(ref Lanes block, int column)
    {
        ref double top = ref Unsafe.Add(ref Unsafe.As<Lanes, double>(ref block), column);
        return Vector256.Create(top, Unsafe.Add(ref top, 4), Unsafe.Add(ref top, 8), Unsafe.Add(ref top, 12));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Entry(ref Lanes block, int index) => Vector256.Create(Unsafe.Add(ref Unsafe.As<Lanes, double>(ref block), index));

    /// <summary>a − b c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Less(Lanes a, Lanes b, Lanes c) => Vector256.MultiplyAddEstimate(-b, c, a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Lane0(Lanes v) => Vector256.Shuffle(v, Vector256.Create(0L));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Lane1(Lanes v) => Vector256.Shuffle(v, Vector256.Create(1L));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Lane2(Lanes v) => Vector256.Shuffle(v, Vector256.Create(2L));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Lane3(Lanes v) => Vector256.Shuffle(v, Vector256.Create(3L));
}

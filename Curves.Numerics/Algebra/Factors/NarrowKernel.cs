using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>4×4 blocks, unrolled so that a whole block stays in registers.</summary>
internal readonly struct NarrowKernel : IBlockKernel
{
    public static void Eliminate(int rows, ref Lanes diagonal, ref Lanes upper, ref Lanes next, ref Lanes inversePivots)
    {
        Lanes s0 = diagonal, s1 = Unsafe.Add(ref diagonal, 1), s2 = Unsafe.Add(ref diagonal, 2), s3 = Unsafe.Add(ref diagonal, 3);

        // Divisions are the critical path. The second pivot of each pair is a 2×2 determinant over the first, so the two overlap.
        var r0 = Lanes.One / Lane0(s0);
        var r1 = Lane0(s0) / Less(Lane0(s0) * Lane1(s1), Lane1(s0), Lane1(s0));
        var u0 = s0 * r0;
        s1 = Less(s1, Lane1(s0), u0);
        var u1 = s1 * r1;
        s2 = Less(Less(s2, Lane2(s0), u0), Lane2(s1), u1);
        s3 = Less(Less(s3, Lane3(s0), u0), Lane3(s1), u1);
        var r2 = Lanes.One / Lane2(s2);
        var r3 = Lane2(s2) / Less(Lane2(s2) * Lane3(s3), Lane3(s2), Lane3(s2));
        var u2 = Lane3(s2) * r2;
        Lanes after0 = Vector256.Create(0.0, 1, 1, 1), after1 = Vector256.Create(0.0, 0, 1, 1), after2 = Vector256.Create(0.0, 0, 0, 1);
        Store(ref diagonal, u0 * after0, u1 * after1, u2 * after2, Lanes.Zero);
        inversePivots = Vector256.Create(r0.ToScalar(), r1.ToScalar(), r2.ToScalar(), r3.ToScalar());

        // The last row is on that path too, so it stays in registers where the others pass through memory.
        Reduce(ref diagonal, u2, ref upper, out var b0, out var b1, out var b2, out var b3);
        Store(ref upper, b0 * r0, b1 * r1, b2 * r2, b3 * r3);
        SubtractRow(ref next, 0, ref upper, Lane0(b3) * r3, b0, b1, b2, b3);
        SubtractRow(ref next, 1, ref upper, Lane1(b3) * r3, b0, b1, b2, b3);
        SubtractRow(ref next, 2, ref upper, Lane2(b3) * r3, b0, b1, b2, b3);
        SubtractRow(ref next, 3, ref upper, Lane3(b3) * r3, b0, b1, b2, b3);
    }

    public static void EliminateBordered(
        int rows, ref Lanes diagonal, ref Lanes upper, ref Lanes border, ref Lanes corner, ref Lanes inversePivots)
    {
        Eliminate(rows, ref diagonal, ref upper, ref Unsafe.Add(ref diagonal, 4), ref inversePivots);
        Reduce(ref diagonal, Entry(ref diagonal, 11), ref border, out var c0, out var c1, out var c2, out var c3);
        ref var r = ref inversePivots;
        Store(ref border, c0 * Entry(ref r, 0), c1 * Entry(ref r, 1), c2 * Entry(ref r, 2), c3 * Entry(ref r, 3));
        Store(ref Unsafe.Add(ref border, 4), Lanes.Zero, Lanes.Zero, Lanes.Zero, Lanes.Zero);
        SubtractProduct(ref Unsafe.Add(ref border, 4), ref upper, c0, c1, c2, c3);
        SubtractProduct(ref corner, ref border, c0, c1, c2, c3);
    }

    /// <summary>Each entry waits for the one before. Scalars shorten that chain, as they need no shuffle from lane to lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Forward(int rows, ref Lanes diagonal, ref Lanes upper, ref Lanes y, ref Lanes next)
    {
        double z0 = At(ref y, 0);
        double z1 = Less(At(ref y, 1), z0, At(ref diagonal, 1));
        double z2 = Less(Less(At(ref y, 2), z0, At(ref diagonal, 2)), z1, At(ref diagonal, 6));
        double z3 = Less(Less(Less(At(ref y, 3), z0, At(ref diagonal, 3)), z1, At(ref diagonal, 7)), z2, At(ref diagonal, 11));
        At(ref next, 0) = LessDot(At(ref next, 0), ref At(ref upper, 0), 4, z0, z1, z2, z3);
        At(ref next, 1) = LessDot(At(ref next, 1), ref At(ref upper, 1), 4, z0, z1, z2, z3);
        At(ref next, 2) = LessDot(At(ref next, 2), ref At(ref upper, 2), 4, z0, z1, z2, z3);
        At(ref next, 3) = LessDot(At(ref next, 3), ref At(ref upper, 3), 4, z0, z1, z2, z3);
        y = Vector256.Create(z0, z1, z2, z3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Backward(int rows, ref Lanes diagonal, ref Lanes upper, ref Lanes z, ref Lanes next)
    {
        double n0 = At(ref next, 0), n1 = At(ref next, 1), n2 = At(ref next, 2), n3 = At(ref next, 3);
        double x3 = LessDot(At(ref z, 3), ref At(ref upper, 12), 1, n0, n1, n2, n3);
        double x2 = LessDot(At(ref z, 2), ref At(ref upper, 8), 1, n0, n1, n2, n3);
        double x1 = LessDot(At(ref z, 1), ref At(ref upper, 4), 1, n0, n1, n2, n3);
        double x0 = LessDot(At(ref z, 0), ref At(ref upper, 0), 1, n0, n1, n2, n3);
        x2 = Less(x2, x3, At(ref diagonal, 11));
        x1 = Less(Less(x1, x3, At(ref diagonal, 7)), x2, At(ref diagonal, 6));
        x0 = Less(Less(Less(x0, x3, At(ref diagonal, 3)), x2, At(ref diagonal, 2)), x1, At(ref diagonal, 1));
        (At(ref z, 0), At(ref z, 1), At(ref z, 2), At(ref z, 3)) = (x0, x1, x2, x3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Subtract(int rows, ref Lanes block, ref Lanes x, ref Lanes y)
    {
        var v = x;
        y = Less(Less(y, Lane0(v), Column(ref block, 0)), Lane1(v), Column(ref block, 1))
            - Fused.MultiplyAdd(Lane3(v), Column(ref block, 3), Lane2(v) * Column(ref block, 2));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SubtractTransposed(int rows, ref Lanes block, ref Lanes x, ref Lanes y)
    {
        var v = x;
        y = Less(Less(y, Lane0(v), block), Lane1(v), Unsafe.Add(ref block, 1))
            - Fused.MultiplyAdd(Lane3(v), Unsafe.Add(ref block, 3), Lane2(v) * Unsafe.Add(ref block, 2));
    }

    /// <summary>Applies the row operations of a factorised diagonal block to a block beside it. The last of its factors is given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Reduce(ref Lanes factor, Lanes last, ref Lanes block, out Lanes b0, out Lanes b1, out Lanes b2, out Lanes b3)
    {
        b0 = block;
        b1 = Less(Unsafe.Add(ref block, 1), Entry(ref factor, 1), b0);
        b2 = Less(Less(Unsafe.Add(ref block, 2), Entry(ref factor, 2), b0), Entry(ref factor, 6), b1);
        b3 = Less(Less(Less(Unsafe.Add(ref block, 3), Entry(ref factor, 3), b0), Entry(ref factor, 7), b1), last, b2);
    }

    /// <summary>target −= Aᵀ B, with B given by its rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractProduct(ref Lanes target, ref Lanes a, Lanes b0, Lanes b1, Lanes b2, Lanes b3)
    {
        SubtractRow(ref target, 0, ref a, Entry(ref a, 12), b0, b1, b2, b3);
        SubtractRow(ref target, 1, ref a, Entry(ref a, 13), b0, b1, b2, b3);
        SubtractRow(ref target, 2, ref a, Entry(ref a, 14), b0, b1, b2, b3);
        SubtractRow(ref target, 3, ref a, Entry(ref a, 15), b0, b1, b2, b3);
    }

    /// <summary>Row i of the same, given the last entry in A's column i.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractRow(ref Lanes target, int i, ref Lanes a, Lanes last, Lanes b0, Lanes b1, Lanes b2, Lanes b3)
    {
        ref var row = ref Unsafe.Add(ref target, i);
        row = Less(Less(Less(Less(row, Entry(ref a, i), b0), Entry(ref a, 4 + i), b1), Entry(ref a, 8 + i), b2), last, b3);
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
    private static ref double At(ref Lanes block, int index) => ref Unsafe.Add(ref Unsafe.As<Lanes, double>(ref block), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Entry(ref Lanes block, int index) => Vector256.Create(At(ref block, index));

    /// <summary>a − b·x, where b's entries lie a stride apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LessDot(double a, ref double b, int stride, double x0, double x1, double x2, double x3) =>
        Less(Less(a, x0, b), x1, Unsafe.Add(ref b, stride))
        - Fused.MultiplyAdd(x3, Unsafe.Add(ref b, 3 * stride), x2 * Unsafe.Add(ref b, 2 * stride));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Less(double a, double b, double c) => Fused.MultiplyAdd(-b, c, a);

    /// <summary>a − b c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Less(Lanes a, Lanes b, Lanes c) => Fused.MultiplyAdd(-b, c, a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Lane0(Lanes v) => Vector256.Shuffle(v, Vector256.Create(0L));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Lane1(Lanes v) => Vector256.Shuffle(v, Vector256.Create(1L));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Lane2(Lanes v) => Vector256.Shuffle(v, Vector256.Create(2L));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Lane3(Lanes v) => Vector256.Shuffle(v, Vector256.Create(3L));
}

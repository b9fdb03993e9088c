using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>Static condensation: eliminates each element's own unknowns, and leaves the nodes to another factor.</summary>
/// <remarks>
/// An element's block becomes L D Lᵀ, with D⁻¹ on its diagonal and L beside it. Its rows and columns are taken times L⁻¹.
/// </remarks>
internal sealed class CondensedFactor : Factor
{
    private readonly BlockPattern pattern;
    private readonly InteriorBlocks interiors;
    private Factor? nodes;

    private CondensedFactor(BlockMatrix matrix)
    {
        (pattern, interiors) = (matrix.Pattern, matrix.Interiors!);
        matrix.Interiors = null;
    }

    /// <inheritdoc cref="Factor.Of"/>
    public static CondensedFactor? Condensing(BlockMatrix matrix, Substitution? substitution)
    {
        var factor = new CondensedFactor(matrix);
        foreach (var chain in matrix.Pattern.Chains)
        {
            for (int e = 0; e < chain.Interiors; e++)
            {
                factor.Eliminate(chain.FirstInterior + e, chain.BlocksOf(e), matrix);
            }
        }

        factor.EliminateFromScalars(matrix);
        factor.nodes = Of(matrix, substitution);
        if (factor.nodes is null)
        {
            factor.Dispose();
            return null;
        }

        factor.Negative += factor.nodes.Negative;
        return factor;
    }

    public override void Solve(Span<double> vector)
    {
        var lanes = MemoryMarshal.Cast<double, Lanes>(vector);
        var own = interiors.Own;
        var rows = interiors.Rows;
        foreach (var chain in pattern.Chains)
        {
            for (int e = 0, i = chain.FirstInterior; e < chain.Interiors; e++, i++)
            {
                ref var within = ref Within(vector, i);
                within = Divided(own[i], Forward(own[i], within));
                rows[i].Times(-within).AddTo(lanes, chain.BlocksOf(e), pattern.Chunks);
            }
        }

        foreach (var (i, _, scalar, column) in interiors.Scalars)
        {
            vector[4 * pattern.Chunks * scalar] -= column.Dot(Within(vector, i));
        }

        nodes!.Solve(vector[..pattern.BlockEntries]);
        foreach (var (i, _, scalar, column) in interiors.Scalars)
        {
            Within(vector, i) -= vector[4 * pattern.Chunks * scalar] * Divided(own[i], column);
        }

        foreach (var chain in pattern.Chains)
        {
            for (int e = 0, i = chain.FirstInterior; e < chain.Interiors; e++, i++)
            {
                ref var within = ref Within(vector, i);
                within = Backward(own[i], within - Divided(own[i], rows[i].Dot(lanes, chain.BlocksOf(e), pattern.Chunks)));
            }
        }
    }

    public override void Dispose()
    {
        interiors.Dispose();
        nodes?.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3 Divided(in SymmetricMatrix factor, Vec3 v) => new(factor.XX * v.X, factor.YY * v.Y, factor.ZZ * v.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3 Forward(in SymmetricMatrix factor, Vec3 v)
    {
        double second = v.Y - factor.XY * v.X;
        return new(v.X, second, v.Z - factor.XZ * v.X - factor.YZ * second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3 Backward(in SymmetricMatrix factor, Vec3 v)
    {
        double second = v.Y - factor.YZ * v.Z;
        return new(v.X - factor.XY * second - factor.XZ * v.Z, second, v.Z);
    }

    /// <summary>One lane of each of an element's rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3 Column(ref InteriorRows rows, int lane)
    {
        ref double first = ref Unsafe.Add(ref Unsafe.As<InteriorRows, double>(ref rows), lane);
        return new(first, Unsafe.Add(ref first, 16), Unsafe.Add(ref first, 32));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(ref Lanes target, Vec3 factors, in Lanes x, in Lanes y, in Lanes z) =>
        target = Directions.Mix(x, -factors.X, Directions.Mix(y, -factors.Y, Directions.Mix(z, -factors.Z, target)));

    private ref Vec3 Within(Span<double> vector, int interior) =>
        ref Unsafe.As<double, Vec3>(ref vector[pattern.BlockEntries + 4 * interior]);

    private void Eliminate(int interior, (int Left, int Right) blocks, BlockMatrix matrix)
    {
        ref var own = ref interiors.Own[interior];
        double first = 1 / own.XX, xy = first * own.XY, xz = first * own.XZ;
        double second = 1 / (own.YY - xy * own.XY), mixed = own.YZ - xz * own.XY, yz = second * mixed;
        double third = 1 / (own.ZZ - xz * own.XZ - yz * mixed);
        own = new(first, second, third, xy, xz, yz);
        Negative += (first < 0 ? 1 : 0) + (second < 0 ? 1 : 0) + (third < 0 ? 1 : 0);

        ref var rows = ref interiors.Rows[interior];
        rows.Y -= xy * rows.X;
        rows.Z -= xz * rows.X + yz * rows.Y;
        int chunks = pattern.Chunks, size = pattern.Rows * chunks;
        Span<Lanes> left = matrix.Diagonal[(blocks.Left * size)..], right = matrix.Diagonal[(blocks.Right * size)..];
        var between = matrix.Upper[(blocks.Left * size)..];
        for (int lane = 0, at = 0; at < size; lane++, at += chunks)
        {
            Vec3 ofLeft = Divided(own, Column(ref rows, lane)), ofRight = Divided(own, Column(ref rows, ElementRow.Right + lane));
            Subtract(ref left[at], ofLeft, rows.X.A, rows.Y.A, rows.Z.A);
            Subtract(ref between[at], ofLeft, rows.X.C, rows.Y.C, rows.Z.C);
            Subtract(ref right[at], ofRight, rows.X.C, rows.Y.C, rows.Z.C);
            if (chunks == 2)
            {
                Subtract(ref left[at + 1], ofLeft, rows.X.B, rows.Y.B, rows.Z.B);
                Subtract(ref between[at + 1], ofLeft, rows.X.D, rows.Y.D, rows.Z.D);
                Subtract(ref right[at + 1], ofRight, rows.X.D, rows.Y.D, rows.Z.D);
            }
        }
    }

    private void EliminateFromScalars(BlockMatrix matrix)
    {
        foreach (ref var entry in CollectionsMarshal.AsSpan(interiors.Scalars))
        {
            entry.Column = Forward(interiors.Own[entry.Interior], entry.Column);
        }

        foreach (var ofElement in interiors.Scalars.GroupBy(entry => entry.Interior))
        {
            foreach (var (i, blocks, scalar, column) in ofElement)
            {
                var response = -Divided(interiors.Own[i], column);
                matrix.AddColumn(blocks, scalar, interiors.Rows[i].Times(response));
                foreach (var other in ofElement.Where(other => other.Scalar >= scalar))
                {
                    BlockMatrix.Entries(matrix.Block(scalar, other.Scalar))[0] += response.Dot(other.Column);
                }
            }
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>The rows that couple an element's three own unknowns to the lanes of its two nodes.</summary>
internal struct InteriorRows
{
    public ElementRow X, Y, Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ElementRow Times(Vec3 factors) => factors.X * X + factors.Y * Y + factors.Z * Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vec3 Dot(ReadOnlySpan<Lanes> vector, (int, int) blocks, int chunks) =>
        new(X.Dot(vector, blocks, chunks), Y.Dot(vector, blocks, chunks), Z.Dot(vector, blocks, chunks));
}

/// <summary>The part of a matrix that belongs to unknowns within elements. No two elements' own unknowns are coupled.</summary>
internal sealed class InteriorBlocks(BlockPattern pattern) : IDisposable
{
    private readonly Scratch<SymmetricMatrix> own = new Scratch<SymmetricMatrix>(pattern.Interiors).Cleared();
    private Scratch<InteriorRows>? rows;

    /// <summary>The diagonal blocks.</summary>
    public Span<SymmetricMatrix> Own => own.Span;

    /// <summary>The couplings to the nodes. A metric has none, so they are made when they are first asked for.</summary>
    public Span<InteriorRows> Rows => (rows ??= new Scratch<InteriorRows>(pattern.Interiors).Cleared()).Span;

    /// <summary>The couplings to scalars, each with its element's two blocks.</summary>
    public List<(int Interior, (int Left, int Right) Blocks, int Scalar, Vec3 Column)> Scalars { get; private init; } = [];

    /// <summary>These plus a multiple of others.</summary>
    public InteriorBlocks Plus(double factor, InteriorBlocks other)
    {
        var sum = new InteriorBlocks(pattern) { rows = new(pattern.Interiors), Scalars = [.. Scalars] };
        sum.Scalars.AddRange(other.Scalars.Select(entry => entry with { Column = factor * entry.Column }));
        Rows.CopyTo(sum.Rows);
        for (int i = 0; i < Own.Length; i++)
        {
            sum.Own[i] = Own[i] + factor * other.Own[i];
        }

        if (other.rows is not null)
        {
            Vectors.AddTo(MemoryMarshal.Cast<InteriorRows, double>(sum.Rows), factor, MemoryMarshal.Cast<InteriorRows, double>(other.Rows));
        }

        return sum;
    }

    /// <summary>Adds their part of the matrix's product with a vector.</summary>
    public void AddProduct(ReadOnlySpan<double> vector, Span<double> product)
    {
        foreach (var (i, _, scalar, column) in Scalars)
        {
            int at = pattern.BlockEntries + 4 * i, entry = 4 * pattern.Chunks * scalar;
            product[entry] += column.Dot(MemoryMarshal.Cast<double, Vec3>(vector[at..])[0]);
            MemoryMarshal.Cast<double, Vec3>(product[at..])[0] += vector[entry] * column;
        }

        foreach (var chain in pattern.Chains)
        {
            for (int e = 0; e < chain.Interiors; e++)
            {
                int i = chain.FirstInterior + e, at = pattern.BlockEntries + 4 * i;
                var within = MemoryMarshal.Cast<double, Vec3>(vector[at..])[0];
                var image = Own[i] * within;
                if (rows is not null)
                {
                    image += Rows[i].Dot(MemoryMarshal.Cast<double, Lanes>(vector), chain.BlocksOf(e), pattern.Chunks);
                    Rows[i].Times(within).AddTo(MemoryMarshal.Cast<double, Lanes>(product), chain.BlocksOf(e), pattern.Chunks);
                }

                MemoryMarshal.Cast<double, Vec3>(product[at..])[0] += image;
            }
        }
    }

    public void Dispose()
    {
        own.Dispose();
        rows?.Dispose();
    }
}

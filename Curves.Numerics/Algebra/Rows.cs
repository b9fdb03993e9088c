using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>Linear functionals of a reduced vector, each with a part at a few nodes. They are written in order, part by part.</summary>
internal sealed class Rows(int chunks, int count, int mostParts) : IDisposable
{
    private readonly Scratch<Lanes> values = new(count * mostParts * chunks);
    private readonly Scratch<int> nodes = new(count * mostParts), starts = new Scratch<int>(count + 1).Cleared();
    private int parts, written;

    /// <summary>Adds a functional of one node to the row being written.</summary>
    public void Add(NullSpace space, int node, in HermiteNode functional)
    {
        for (int c = 0; c < chunks; c++)
        {
            values.Span[parts * chunks + c] = space.All[node * chunks + c].Dot(functional);
        }

        nodes.Span[parts++] = space.Chain.First + node;
    }

    /// <summary>Adds a multiple of one of the scalar unknowns.</summary>
    public void AddScalar(NullSpace space, int scalar, double factor)
    {
        values.Span.Slice(parts * chunks, chunks).Clear();
        values.Span[parts * chunks] = Vector256.CreateScalar(factor);
        nodes.Span[parts++] = space.Chain.First + space.ScalarBlock(scalar);
    }

    public void EndRow() => starts.Span[++written] = parts;

    public double Dot(int row, ReadOnlySpan<double> vector)
    {
        var lanes = MemoryMarshal.Cast<double, Lanes>(vector);
        var sum = Lanes.Zero;
        for (int part = starts.Span[row]; part < starts.Span[row + 1]; part++)
        {
            for (int c = 0; c < chunks; c++)
            {
                sum += values.Span[part * chunks + c] * lanes[nodes.Span[part] * chunks + c];
            }
        }

        return Vector256.Sum(sum);
    }

    /// <summary>vector += factor · row.</summary>
    public void AddTo(int row, double factor, Span<double> vector)
    {
        var lanes = MemoryMarshal.Cast<double, Lanes>(vector);
        for (int part = starts.Span[row]; part < starts.Span[row + 1]; part++)
        {
            for (int c = 0; c < chunks; c++)
            {
                lanes[nodes.Span[part] * chunks + c] += factor * values.Span[part * chunks + c];
            }
        }
    }

    /// <summary>matrix += weight · row rowᵀ.</summary>
    public void AddSpring(int row, double weight, BlockMatrix matrix)
    {
        int first = starts.Span[row], end = starts.Span[row + 1];
        Span<Lanes> all = values.Span;
        for (int a = first; a < end; a++)
        {
            var own = MemoryMarshal.Cast<Lanes, double>(all.Slice(a * chunks, chunks));
            for (int b = first; b < end; b++)
            {
                var block = matrix.Block(nodes.Span[a], nodes.Span[b]);
                Lanes low = all[b * chunks], high = all[b * chunks + chunks - 1];
                for (int at = 0, lane = 0; at < block.Length; at += chunks, lane++)
                {
                    double factor = weight * own[lane];
                    (block[at], block[at + chunks - 1]) = (block[at] + factor * low, block[at + chunks - 1] + factor * high);
                }
            }
        }
    }

    public void Dispose()
    {
        values.Dispose();
        nodes.Dispose();
        starts.Dispose();
    }
}

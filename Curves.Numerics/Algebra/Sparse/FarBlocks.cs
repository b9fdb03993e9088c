using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>The blocks that couple nodes far apart along a curve. Each is made when it is first asked for, and then stays.</summary>
/// <param name="size">The vectors in a block.</param>
internal sealed class FarBlocks(int size)
{
    private readonly Dictionary<long, int> slots = [];
    private Lanes[] values = [];

    /// <summary>The nodes of each block, the lower first.</summary>
    public List<(int Node, int Other)> Pairs { get; } = [];

    public Span<Lanes> this[int slot] => values.AsSpan(slot * size, size);

    /// <summary>The rows of a node's block with a higher one. They are valid until another block is made.</summary>
    public Span<Lanes> Of(int node, int other)
    {
        // A long's hash is the exclusive or of its halves, which neighbouring pairs would share.
        long key = (long)node * Limits.Elements + other;
        if (!slots.TryGetValue(key, out int slot))
        {
            slot = slots[key] = Pairs.Count;
            Pairs.Add((node, other));
            if (values.Length < Pairs.Count * size)
            {
                Array.Resize(ref values, 2 * Pairs.Count * size);
            }
        }

        return this[slot];
    }

    /// <summary>Takes the values of other blocks, and sets its remaining ones to zero.</summary>
    public void SetTo(FarBlocks? source)
    {
        Array.Clear(values);
        for (int slot = 0; slot < source?.Pairs.Count; slot++)
        {
            source[slot].CopyTo(Of(source.Pairs[slot].Node, source.Pairs[slot].Other));
        }
    }
}

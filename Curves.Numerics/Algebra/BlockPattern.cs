namespace Curves.Numerics;

/// <summary>The blocks of one curve in a matrix: its nodes in a row or a ring, and then the scalars that border them.</summary>
internal readonly record struct Chain(int First, int Nodes, bool IsCyclic, int Scalars = 0)
{
    public int End => First + Nodes + Scalars;

    /// <summary>Whether a node is held. Its multiplier then needs its neighbours before it, so it is eliminated last.</summary>
    public Predicate<int>? IsHeld { get; init; }

    /// <summary>Whether its elements have unknowns of their own, in an <see cref="InteriorBlocks"/>.</summary>
    public bool HasInteriors { get; init; }

    public int Interiors => !HasInteriors ? 0 : IsCyclic ? Nodes : Nodes - 1;

    /// <summary>How many such elements the chains before it have.</summary>
    public int FirstInterior { get; init; }

    /// <summary>Where a reduced vector has the first chain's interiors, which follow all blocks and take four entries each.</summary>
    public int InteriorsAt { get; init; }

    /// <summary>The blocks of an element's two nodes.</summary>
    public (int Left, int Right) BlocksOf(int element) => (First + element, element + 1 == Nodes ? First : First + element + 1);
}

/// <summary>Where the matrices of one linearisation have blocks: along each chain, and between the far pairs that were asked for.</summary>
/// <param name="rows">The unknowns in a block.</param>
/// <param name="chains">The chains, one after the other.</param>
internal sealed class BlockPattern(int rows, params Chain[] chains)
{
    private Graph? graph;

    public int Rows => rows;

    /// <summary>The 256-bit vectors in a row of a block.</summary>
    public int Chunks => rows > 4 ? 2 : 1;

    /// <summary>The number of diagonal blocks.</summary>
    public int Blocks => chains[^1].End;

    public int Interiors => chains[^1].FirstInterior + chains[^1].Interiors;

    /// <summary>The entries of a reduced vector that belong to the blocks.</summary>
    public int BlockEntries => 4 * Chunks * Blocks;

    /// <summary>The length of a reduced vector.</summary>
    public int Size => BlockEntries + 4 * Interiors;

    public Chain[] Chains => chains;

    /// <summary>The blocks of each far pair, the lower first.</summary>
    public List<(int Block, int Other)> Far => Sparse.Far;

    /// <summary>Where the chains do not tell the order: the blocks to eliminate last, and the one that must wait for each.</summary>
    public (bool[] IsLate, int[] Followers, OrderMemory Memory) Constraints { init => Sparse.Constraints = value; }

    public bool IsBanded => chains is [{ Scalars: 0 }] && graph is not { Far.Count: > 0 };

    /// <summary>The order of elimination. It is made again only when there is a new far pair.</summary>
    public EliminationOrder Order => Sparse.Order ??= Sparse.Constraints is var (isLate, followers, memory)
        ? memory.For(this, isLate, followers, () => new(Neighbours(), isLate, followers))
        : new(Neighbours(), LateBlocks(), []);

    private Graph Sparse => graph ??= new();

    /// <summary>The block that follows one along its chain; −1 if there is none.</summary>
    public int NextOf(int block)
    {
        int low = 0;
        for (int high = chains.Length; high - low > 1;)
        {
            int middle = (low + high) / 2;
            (low, high) = chains[middle].First <= block ? (middle, high) : (low, middle);
        }

        var (first, nodes, isCyclic, _) = chains[low];
        int last = first + nodes - 1;
        return block < last ? block + 1 : block == last && isCyclic ? first : -1;
    }

    /// <summary>The index of a far pair, which is added if it is new.</summary>
    public int SlotOf(int block, int higher)
    {
        // A long's hash is the exclusive or of its halves, which neighbouring pairs would share.
        long key = (long)block * Blocks + higher;
        if (!Sparse.Slots.TryGetValue(key, out int slot))
        {
            slot = Sparse.Slots[key] = Far.Count;
            Far.Add((block, higher));
            Sparse.Order = null;
        }

        return slot;
    }

    public bool[] LateBlocks()
    {
        var isLate = new bool[Blocks];
        foreach (var chain in chains)
        {
            for (int block = chain.First; block < chain.End; block++)
            {
                isLate[block] = block >= chain.First + chain.Nodes || chain.IsHeld?.Invoke(block - chain.First) == true;
            }
        }

        return isLate;
    }

    private List<int>[] Neighbours()
    {
        var neighbours = new List<int>[Blocks];
        for (int block = 0; block < neighbours.Length; block++)
        {
            neighbours[block] = new(12);
        }

        for (int block = 0; block < neighbours.Length; block++)
        {
            Link(block, NextOf(block));
        }

        Far.ForEach(pair => Link(pair.Block, pair.Other));
        return neighbours;

        void Link(int block, int other)
        {
            if (other >= 0)
            {
                neighbours[block].Add(other);
                neighbours[other].Add(block);
            }
        }
    }

    /// <summary>What only a pattern needs that is not one band.</summary>
    private sealed class Graph
    {
        public Dictionary<long, int> Slots { get; } = [];

        public List<(int Block, int Other)> Far { get; } = [];

        public EliminationOrder? Order { get; set; }

        public (bool[] IsLate, int[] Followers, OrderMemory Memory)? Constraints { get; set; }
    }
}

/// <summary>The last order of a structure. Its graph stays the same while its meshes and its contacts do.</summary>
internal sealed class OrderMemory
{
    private Tuple<int[], EliminationOrder>? last;

    public EliminationOrder For(BlockPattern pattern, bool[] isLate, int[] followers, Func<EliminationOrder> make)
    {
        int[] key =
        [
            .. followers, .. isLate.Select(late => late ? 1 : 0), .. pattern.Chains.Select(chain => chain.First),
            .. pattern.Far.Select(pair => pair.Block), .. pattern.Far.Select(pair => pair.Other),
        ];
        return (last is { } known && known.Item1.AsSpan().SequenceEqual(key) ? known : last = new(key, make())).Item2;
    }
}

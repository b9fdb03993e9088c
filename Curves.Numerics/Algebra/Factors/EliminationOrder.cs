namespace Curves.Numerics;

/// <summary>An order of minimum degree in which to eliminate a graph's nodes, with the blocks that this fills in.</summary>
/// <remarks>Strands side by side make a ladder, whose degrees stay small in this order however long it is.</remarks>
internal sealed class EliminationOrder
{
    private readonly List<int> later = [];
    private readonly int[] starts;

    /// <param name="neighbours">Each node's neighbours, without repeats. The lists are used up.</param>
    /// <param name="isLate">The nodes to eliminate after all others.</param>
    /// <param name="followers">For each node, one that must come after it, or −1. There may be no such list.</param>
    public EliminationOrder(List<int>[] neighbours, bool[] isLate, int[] followers)
    {
        int count = neighbours.Length;
        var waits = new bool[count];
        foreach (int follower in followers.Where(follower => follower >= 0))
        {
            waits[follower] = true;
        }

        (Nodes, Turns, starts) = (new int[count], new int[count], new int[count + 1]);
        Array.Fill(Turns, -1);
        var queue = new PriorityQueue<int, long>(count);
        for (int node = 0; node < count; node++)
        {
            // A late node may touch all others, and they are gone by its turn. To list them would take quadratic time.
            neighbours[node].RemoveAll(other => !Lists(node, other));
            queue.Enqueue(node, Rank(node));
        }

        var seenBy = new int[count];
        int turn = 0, visit = 0;
        while (queue.TryDequeue(out int node, out long rank))
        {
            if (Turns[node] >= 0 || waits[node] || rank != Rank(node))
            {
                continue;
            }

            (Nodes[turn], Turns[node]) = (node, turn);
            later.AddRange(neighbours[node]);
            Degree = Math.Max(Degree, neighbours[node].Count);
            starts[++turn] = later.Count;
            foreach (int other in neighbours[node])
            {
                neighbours[other].Remove(node);
                Join(other, neighbours[node]);
                queue.Enqueue(other, Rank(other));
            }

            if (followers.Length > 0 && followers[node] is >= 0 and var follower)
            {
                waits[follower] = false;
                queue.Enqueue(follower, Rank(follower));
            }
        }

        NameByTurn();

        bool Lists(int node, int other) => isLate[other] || !isLate[node];

        long Rank(int node) => ((long)(isLate[node] ? count : 0) + neighbours[node].Count) * count + node;

        void Join(int node, List<int> clique)
        {
            seenBy[node] = ++visit;
            foreach (int known in neighbours[node])
            {
                seenBy[known] = visit;
            }

            foreach (int other in clique)
            {
                if (seenBy[other] != visit && Lists(node, other))
                {
                    neighbours[node].Add(other);
                }
            }
        }
    }

    /// <summary>The node of each turn.</summary>
    public int[] Nodes { get; }

    /// <summary>The turn of each node.</summary>
    public int[] Turns { get; }

    /// <summary>The most later turns that one is coupled to.</summary>
    public int Degree { get; }

    /// <summary>The number of blocks beside the diagonal.</summary>
    public int Blocks => later.Count;

    /// <summary>The later turns that one is coupled to, in order.</summary>
    public Span<int> After(int turn) => System.Runtime.InteropServices.CollectionsMarshal.AsSpan(later)[starts[turn]..starts[turn + 1]];

    /// <summary>The index of a turn's first block.</summary>
    public int FirstBlock(int turn) => starts[turn];

    /// <summary>The index of the block that couples a turn to a later one.</summary>
    public int Block(int turn, int laterTurn) => starts[turn] + After(turn).IndexOf(laterTurn);

    private void NameByTurn()
    {
        for (int turn = 0; turn < Nodes.Length; turn++)
        {
            foreach (ref int node in After(turn))
            {
                node = Turns[node];
            }

            After(turn).Sort();
        }
    }
}

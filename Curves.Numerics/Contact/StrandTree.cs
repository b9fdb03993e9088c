namespace Curves.Numerics;

/// <summary>A hierarchy of boxes over the elements of a curve in motion, to find the pairs of strands that come near each other.</summary>
internal sealed class StrandTree
{
    /// <summary>An arc that turns by less than π cannot come back to itself. The rest is left for the turn of a step.</summary>
    private const double Straightish = 2;

    private readonly Box[] boxes;
    private readonly double[] turned;
    private readonly bool endsMeet;
    private readonly double margin;
    private readonly int elements;

    /// <param name="from">The curve at first.</param>
    /// <param name="to">The curve at last.</param>
    /// <param name="endsMeet">Whether its last element leads into its first.</param>
    /// <param name="margin">By how many of its widths each element's box is widened.</param>
    public StrandTree(HermiteCurve from, HermiteCurve to, bool endsMeet, double margin = 0)
    {
        (this.endsMeet, this.margin, elements) = (endsMeet, margin, from.Elements);
        (boxes, turned) = (new Box[2 * elements], new double[elements + 1]);
        for (int e = 0; e < elements; e++)
        {
            turned[e + 1] = turned[e] + Math.Max(Bezier.Of(from, e).Turn, Bezier.Of(to, e).Turn);
        }

        Build(from, to, new(0, 0, elements));
    }

    public Box Bounds => boxes[0];

    /// <summary>The pairs of pieces, the lower first, whose boxes are within a distance, and between which the curve turns back.</summary>
    /// <param name="distance">The distance.</param>
    /// <param name="pieceTurn">The turn below which a range of elements is one piece; by default each element is one.</param>
    public List<(Range First, Range Second)> PairsWithin(double distance, double pieceTurn = double.NegativeInfinity)
    {
        List<(Range, Range)> pairs = [];
        Within(new(0, 0, elements));
        return pairs;

        bool Splits(Strand strand) => strand.Count > 1 && !(turned[strand.End] - turned[strand.First] < pieceTurn);

        void Within(Strand strand)
        {
            if (strand.Count > 1 && turned[strand.End] - turned[strand.First] >= Straightish)
            {
                Within(strand.Low);
                Within(strand.High);
                Between(strand.Low, strand.High);
            }
        }

        void Between(Strand low, Strand high)
        {
            bool joinsAhead = turned[high.End] - turned[low.First] < Straightish;
            bool joinsBehind = endsMeet && turned[elements] - turned[high.First] + turned[low.End] < Straightish;
            if (joinsAhead || joinsBehind || !boxes[low.Index].IsWithin(distance, boxes[high.Index]))
            {
                return;
            }

            if (Splits(low) && (low.Count >= high.Count || !Splits(high)))
            {
                Between(low.Low, high);
                Between(low.High, high);
            }
            else if (Splits(high))
            {
                Between(low, high.Low);
                Between(low, high.High);
            }
            else if (high.First > low.End && !(endsMeet && low.First == 0 && high.End == elements))
            {
                pairs.Add((low.First..low.End, high.First..high.End));
            }
        }
    }

    /// <summary>The pairs of an element of this curve and one of another whose boxes are within a distance.</summary>
    public List<(int Own, int Others)> PairsWith(StrandTree other, double distance)
    {
        List<(int, int)> pairs = [];
        Between(new(0, 0, elements), new(0, 0, other.elements));
        return pairs;

        void Between(Strand own, Strand others)
        {
            if (!boxes[own.Index].IsWithin(distance, other.boxes[others.Index]))
            {
                return;
            }

            if (own.Count > 1 && own.Count >= others.Count)
            {
                Between(own.Low, others);
                Between(own.High, others);
            }
            else if (others.Count > 1)
            {
                Between(own, others.Low);
                Between(own, others.High);
            }
            else
            {
                pairs.Add((own.First, others.First));
            }
        }
    }

    private Box Build(HermiteCurve from, HermiteCurve to, Strand strand) => boxes[strand.Index] = strand.Count == 1
        ? Bezier.Of(from, strand.First).Bounds.With(Bezier.Of(to, strand.First).Bounds).Widened(margin * from.Partition.Width(strand.First))
        : Build(from, to, strand.Low).With(Build(from, to, strand.High));

    /// <summary>A range of elements, with its place among the boxes, which are in depth-first order.</summary>
    private readonly record struct Strand(int Index, int First, int End)
    {
        public int Count => End - First;

        public Strand Low => new(Index + 1, First, First + Count / 2);

        public Strand High => new(Index + 2 * (Count / 2), First + Count / 2, End);
    }
}

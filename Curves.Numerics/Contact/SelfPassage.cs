namespace Curves.Numerics;

/// <summary>Finds where a curve, on its straight way to another, comes within a distance of itself.</summary>
/// <remarks>
/// Two pieces keep apart if one plane parts their control points at the first time and at the last. Any others are halved.
/// </remarks>
internal sealed class SelfPassage
{
    /// <summary>The share of its length within which a curve without thickness is taken to meet itself.</summary>
    public const double Meeting = 1e-5;

    private readonly double distance;
    private Bar? bar;

    private SelfPassage(double distance) => this.distance = distance;

    /// <summary>A point where a curve without thickness meets itself on its way between two curves on any partitions.</summary>
    public static Vec3? On(HermiteCurve from, HermiteCurve to)
    {
        (from, to) = Overlay.Of(from, to);
        return Barring(from, to, Meeting * from.Length, isAnyEnough: true)?.Point;
    }

    /// <summary>
    /// How far the way between two curves of as many elements surely keeps their strands a distance apart; null if all of it does.
    /// </summary>
    public static Bar? Barring(HermiteCurve from, HermiteCurve to, double distance, bool isAnyEnough = false)
    {
        // Halving ends at the spacing of the coordinates.
        distance = Math.Max(distance, 16 * Vectors.Ulp * (from.Length + from.Nodes[0].Position.Norm));
        var search = new SelfPassage(distance);
        bool endsMeet = from.IsClosed || (from.Nodes[0].Position - from.Nodes[^1].Position).Norm <= distance;
        foreach (var (first, second) in new StrandTree(from, to, endsMeet).PairsWithin(distance))
        {
            search.Examine(PieceOf(first.Start.Value), PieceOf(second.Start.Value), 0, 1, isAnyEnough);
        }

        return search.bar;

        Piece PieceOf(int element) => new(Bezier.Of(from, element), Bezier.Of(to, element));
    }

    /// <summary>The same for some pairs of elements of two curves.</summary>
    public static Bar? Barring(
        (HermiteCurve From, HermiteCurve To) own, (HermiteCurve From, HermiteCurve To) other, List<(int Own, int Others)> pairs,
        double distance)
    {
        static Piece PieceOf((HermiteCurve From, HermiteCurve To) way, int element) =>
            new(Bezier.Of(way.From, element), Bezier.Of(way.To, element));
        var search = new SelfPassage(Math.Max(distance, 16 * Vectors.Ulp * (own.From.Length + own.From.Nodes[0].Position.Norm)));
        pairs.ForEach(pair => search.Examine(PieceOf(own, pair.Own), PieceOf(other, pair.Others), 0, 1, isAnyEnough: false));
        return search.bar;
    }

    private void Examine(in Piece a, in Piece b, double start, double end, bool isAnyEnough)
    {
        if (start >= bar?.Share || (isAnyEnough && bar is not null))
        {
            return;
        }

        Bezier midA = Bezier.Between(a.Early, a.Late), midB = Bezier.Between(b.Early, b.Late);
        var normal = Segments.Apart(midA.A, midA.D, midB.A, midB.D).Normalized();
        if (a.Early.Lowest(normal) + b.Early.Lowest(-normal) > distance && a.Late.Lowest(normal) + b.Late.Lowest(-normal) > distance)
        {
            return;
        }

        Vec3 drift = b.Late.A - b.Early.A;
        double moveOfA = Math.Max((a.Late.A - a.Early.A - drift).Norm, (a.Late.D - a.Early.D - drift).Norm);
        double move = moveOfA + (b.Late.D - b.Early.D - drift).Norm;
        double lengthA = midA.Length, lengthB = midB.Length, largest = Math.Max(move, Math.Max(lengthA, lengthB));
        if (!(largest > distance))
        {
            bar = new(start, midA.A);
        }
        else if (largest == move)
        {
            double middle = 0.5 * (start + end);
            Examine(new(a.Early, midA), new(b.Early, midB), start, middle, isAnyEnough);
            Examine(new(midA, a.Late), new(midB, b.Late), middle, end, isAnyEnough);
        }
        else
        {
            var (longer, other) = largest == lengthA ? (a, b) : (b, a);
            var (early, late) = (longer.Early.Halves(), longer.Late.Halves());
            Examine(new(early.First, late.First), other, start, end, isAnyEnough);
            Examine(new(early.Second, late.Second), other, start, end, isAnyEnough);
        }
    }

    /// <summary>A part of an element at the first and the last time.</summary>
    private readonly record struct Piece(Bezier Early, Bezier Late);
}

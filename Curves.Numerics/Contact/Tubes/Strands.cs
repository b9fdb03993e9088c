namespace Curves.Numerics;

/// <summary>A curve cut into pieces that are almost straight, each with the pieces near it. It finds the feet of its own places.</summary>
/// <remarks>The pieces do not multiply with the elements, so a search costs the same on any mesh.</remarks>
internal sealed class Strands
{
    /// <summary>A slope that is rounding.</summary>
    public const double Flat = 1e-12;

    /// <summary>The turn of a piece, in radians. From any point near it, its distance has one minimum.</summary>
    private const double PieceTurn = 0.3;

    /// <summary>
    /// In its own widths: how far beyond the asked distance an element looks, so that no crossing falls between its probes.
    /// </summary>
    public const double Margin = 0.5;

    /// <summary>The curve of the places, and that of the feet, which may be the same.</summary>
    private readonly HermiteCurve own, curve;
    private readonly Cubic[] ownCubics, cubics;
    private readonly double nearest;

    /// <summary>For each element, the ranges of elements near its piece.</summary>
    private readonly List<Range>?[] near;

    /// <param name="curve">The curve.</param>
    /// <param name="reach">The distance within which all feet are found.</param>
    /// <param name="nearest">The arclength within which two places are of one strand.</param>
    public Strands(HermiteCurve curve, double reach, double nearest)
    {
        (own, this.curve, this.nearest) = (curve, curve, nearest);
        (ownCubics, near) = (cubics = CubicsOf(curve), new List<Range>?[curve.Elements]);
        foreach (var (low, high) in new StrandTree(curve, curve, curve.IsClosed, Margin).PairsWithin(reach, PieceTurn))
        {
            ListFor(low).Add(high);
            ListFor(high).Add(low);
        }

        List<Range> ListFor(Range piece)
        {
            if (near[piece.Start] is not { } list)
            {
                near.AsSpan(piece).Fill(list = []);
            }

            return list;
        }
    }

    /// <summary>For the places of one curve and their feet on another, within some pairs of their elements.</summary>
    public Strands(HermiteCurve own, HermiteCurve other, IEnumerable<(int Own, int Others)> pairs)
    {
        (this.own, curve, nearest) = (own, other, double.NaN);
        (ownCubics, cubics, near) = (CubicsOf(own), CubicsOf(other), new List<Range>?[own.Elements]);
        foreach (var (element, others) in pairs)
        {
            (near[element] ??= []).Add(others..(others + 1));
        }
    }

    public bool HasNeighbours(int element) => near[element] is not null;

    /// <summary>Lists a place's approach to each strand near it.</summary>
    public void Approaches(Site site, List<Approach> found)
    {
        found.Clear();
        var point = ownCubics[site.Element].Position(site.Xi);
        foreach (var piece in near[site.Element] ?? [])
        {
            var (low, high) = (piece.Start.Value, piece.End.Value);
            bool fallsFirst = Rise(point, low) < 0, risesLast = Rise(point, high) >= 0;
            if (fallsFirst && risesLast)
            {
                while (high - low > 1)
                {
                    int middle = (low + high) / 2;
                    (low, high) = Rise(point, middle) < 0 ? (middle, high) : (low, middle);
                }

                Add(FootWithin(point, low));
            }

            if (!fallsFirst && curve.IsTip(piece.Start.Value))
            {
                Add(new(0, 0));
            }

            if (!risesLast && curve.IsTip(piece.End.Value))
            {
                Add(new(curve.Elements - 1, 1));
            }
        }

        void Add(Site foot)
        {
            if (Between(site, foot) is { } approach)
            {
                found.Add(approach);
            }
        }
    }

    /// <summary>The approach of a place to the strand of an earlier foot; null if that strand runs into its own.</summary>
    public Approach? Followed(Site foot, Site site)
    {
        var point = ownCubics[site.Element].Position(site.Xi);
        int element = foot.Element, side = Rise(point, element) < 0 ? 1 : -1;
        for (int step = 0; step < curve.Elements; step++, element = curve.Neighbour(element, side))
        {
            int node = side > 0 ? element + 1 : element;
            if (Rise(point, node) < 0 == side < 0)
            {
                return Between(site, FootWithin(point, element));
            }

            if (curve.IsTip(node))
            {
                return Between(site, Site.OfNode(curve, node));
            }
        }

        return null;
    }

    /// <summary>The arclength between two places, the shorter way round a loop.</summary>
    public double Along(Site a, Site b)
    {
        double along = Math.Abs(a.Arclength(curve) - b.Arclength(curve));
        return curve.IsClosed ? Math.Min(along, curve.Length - along) : along;
    }

    /// <summary>
    /// The zero of d′ between a falling and a rising approach, by Newton's method in the bracket; null where the foot jumps.
    /// </summary>
    public Approach? Least(Approach left, Approach right)
    {
        const double Spacing = 1e-13;
        var best = -left.Slope < right.Slope ? left : right;
        double width = own.Partition.Width(left.Site.Element), lastStep = double.PositiveInfinity;
        while (Math.Abs(best.Slope) > Flat && right.Site.Xi - left.Site.Xi > Spacing)
        {
            double step = -best.Slope / (best.RelativeCurvature * width), xi = best.Site.Xi + step;
            if (Math.Abs(step) <= Spacing)
            {
                return best;
            }

            bool contracts = xi > left.Site.Xi && xi < right.Site.Xi && Math.Abs(step) < 0.5 * lastStep;
            xi = contracts ? xi : 0.5 * (left.Site.Xi + right.Site.Xi);
            lastStep = Math.Abs(xi - best.Site.Xi);
            if (Followed(best.Foot, best.Site with { Xi = xi }) is not { } next)
            {
                return null;
            }

            best = next;
            (left, right) = best.Slope < 0 ? (best, right) : (left, best);
        }

        return Math.Abs(best.Slope) < Math.Sqrt(Flat) ? best : null;
    }

    private static Cubic[] CubicsOf(HermiteCurve curve)
    {
        var all = new Cubic[curve.Elements];
        for (int e = 0; e < all.Length; e++)
        {
            all[e] = curve.Element(e);
        }

        return all;
    }

    private Approach? Between(Site site, Site foot)
    {
        var approach = new Approach(site, ownCubics[site.Element], foot, cubics[foot.Element], foot.IsTip(curve));
        return (double.IsNaN(nearest) || Along(site, foot) > nearest) && approach.Distance > 0 ? approach : null;
    }

    /// <summary>Half the derivative, at a node, of the squared distance from a point. A loop's first node is its last too.</summary>
    private double Rise(Vec3 point, int node)
    {
        ref readonly var at = ref curve.Nodes.ItemRef(node == curve.Nodes.Length ? 0 : node);
        return (at.Position - point).Dot(at.Tangent);
    }

    /// <summary>The nearest place of an element in which the distance turns from falling to rising: Newton's method in a bracket.</summary>
    private Site FootWithin(Vec3 point, int element)
    {
        const double Converged = 1e-9;
        const int MostSteps = 60;
        ref readonly var cubic = ref cubics[element];
        double first = Rise(point, element), low = 0, high = 1, xi = first / (first - Rise(point, element + 1));
        for (int step = 0; step < MostSteps; step++)
        {
            Vec3 offset = cubic.Position(xi) - point, tangent = cubic.Tangent(xi);
            double rise = offset.Dot(tangent), change = -rise / (cubic.Width * (tangent.NormSquared + offset.Dot(cubic.Bend(xi))));
            if (Math.Abs(change) <= Converged)
            {
                return new(element, Math.Clamp(xi + change, 0, 1));
            }

            (low, high) = rise < 0 ? (xi, high) : (low, xi);
            xi = xi + change >= low && xi + change <= high ? xi + change : 0.5 * (low + high);
        }

        return new(element, xi);
    }
}

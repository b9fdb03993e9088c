namespace Curves.Numerics;

/// <summary>A curve cut into pieces that are almost straight, each with the pieces near it. It finds the feet of its own places.</summary>
/// <remarks>The pieces do not multiply with the elements, so a search costs the same on any mesh.</remarks>
internal sealed class Strands
{
    /// <summary>The turn of a piece, in radians. From any point near it, its distance has one minimum.</summary>
    private const double PieceTurn = 0.3;

    /// <summary>
    /// In its own widths: how far beyond the asked distance an element looks, so that no crossing falls between its probes.
    /// </summary>
    private const double Margin = 0.5;

    private readonly HermiteCurve curve;
    private readonly Cubic[] cubics;
    private readonly double nearest;

    /// <summary>For each element, the ranges of elements near its piece.</summary>
    private readonly List<Range>?[] near;

    /// <param name="curve">The curve.</param>
    /// <param name="reach">The distance within which all feet are found.</param>
    /// <param name="nearest">The arclength within which two places are of one strand.</param>
    public Strands(HermiteCurve curve, double reach, double nearest)
    {
        (this.curve, this.nearest) = (curve, nearest);
        (cubics, near) = (new Cubic[curve.Elements], new List<Range>?[curve.Elements]);
        for (int e = 0; e < cubics.Length; e++)
        {
            cubics[e] = curve.Element(e);
        }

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

    public bool HasNeighbours(int element) => near[element] is not null;

    /// <summary>Lists a place's approach to each strand near it.</summary>
    public void Approaches(Site site, List<Approach> found)
    {
        found.Clear();
        var point = cubics[site.Element].Position(site.Xi);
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
        var point = cubics[site.Element].Position(site.Xi);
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

    private Approach? Between(Site site, Site foot)
    {
        var approach = new Approach(site, cubics[site.Element], foot, cubics[foot.Element], foot.IsTip(curve));
        return Along(site, foot) > nearest && approach.Distance > 0 ? approach : null;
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

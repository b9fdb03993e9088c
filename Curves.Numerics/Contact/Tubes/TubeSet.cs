namespace Curves.Numerics;

/// <summary>A pair of contact whose site is on one member, and whose foot is on another.</summary>
internal readonly record struct MutualPair(int Member, int Other, ContactPair Pair);

/// <summary>The tubes of several members, which keep out of each other except where they are joined.</summary>
/// <remarks>As within one tube, the pairs are the least distances, the tips, and two places of each element that runs alongside.</remarks>
internal sealed class TubeSet
{
    private readonly double[] radii;

    /// <summary>The fractions at which two members are joined, the earlier member first.</summary>
    private readonly ILookup<(int, int), (double Own, double Others)> joints;

    /// <param name="radii">Each member's radius; zero for one that passes through all.</param>
    /// <param name="ties">The joints.</param>
    public TubeSet(double[] radii, Tie[] ties)
    {
        var joined =
            from tie in ties
            from point in tie.Points
            from other in tie.Points
            where point.Member < other.Member && (point.Arm - other.Arm).Norm < radii[point.Member] + radii[other.Member]
            select (Members: (point.Member, other.Member), At: (point.Fraction, other.Fraction));
        (this.radii, joints) = (radii, joined.ToLookup(each => each.Members, each => ((double, double))each.At));
    }

    public double Diameter(int member, int other) => radii[member] + radii[other];

    public List<MutualPair> Pairs(HermiteCurve[] curves, Tolerances tolerances, double rounding)
    {
        List<MutualPair> pairs = [];
        foreach (var (a, b, elements) in Near(curves, curves, Strands.Margin, diameters: 2))
        {
            double slack = new Tube(Diameter(a, b) / 2).SlackOf(curves[a], tolerances, rounding);
            Strands ahead =
                new(curves[a], curves[b], elements), back = new(curves[b], curves[a], elements.Select(pair => (pair.Others, pair.Own)));
            bool hasPlaces = !joints.Contains((a, b));
            var fromTips = Tips(back, curves[b]).Where(approach => !approach.Foot.IsTip(curves[a]));
            pairs.AddRange(Along(ahead, curves[a], curves[b], hasPlaces).Select(each => Of(a, b, each.Approach, each.Curvature))
                .Concat(Tips(ahead, curves[a]).Select(approach => Of(a, b, approach, 0)))
                .Concat(fromTips.Select(approach => Of(b, a, approach, 0)))
                .Where(IsWanted));

            MutualPair Of(int member, int other, Approach approach, double curvature)
            {
                double gap = approach.Distance - Diameter(a, b);
                var apart = new Gap(gap, approach.Normal, default, gap);
                return new(member, other, new(-1, approach.Site, apart, gap, 0, curvature) { Foot = approach.Foot, Slack = slack });
            }

            bool IsWanted(MutualPair found)
            {
                var (own, others) = found.Member == a
                    ? (found.Pair.Site, found.Pair.Foot!.Value)
                    : (found.Pair.Foot!.Value, found.Pair.Site);
                double Way((double Own, double Others) at) => Apart(curves[a], own, at.Own) + Apart(curves[b], others, at.Others);
                return found.Pair.Value < Diameter(a, b) + curves[found.Member].Partition.Width(found.Pair.Site.Element)
                    && joints[(a, b)].All(at => Way(at) > Math.PI * Diameter(a, b));
            }
        }

        return pairs;
    }

    /// <summary>The first place at which two centrelines may meet on their straight ways; null if they surely do not.</summary>
    public (int Member, int Other, Bar Bar)? Barring(HermiteCurve[] from, HermiteCurve[] to)
    {
        (int, int, Bar Bar)? first = null;
        foreach (var (a, b, elements) in Near(from, to, margin: 0, diameters: 0.01))
        {
            bool IsAt(int member, int element, double fraction) =>
                Apart(from[member], new(element, 0.5), fraction) <= 0.5 * from[member].Partition.Width(element) + Math.PI * Diameter(a, b);
            elements.RemoveAll(pair => joints[(a, b)].Any(at => IsAt(a, pair.Own, at.Own) && IsAt(b, pair.Others, at.Others)));
            var bar = SelfPassage.Barring((from[a], to[a]), (from[b], to[b]), elements, new Tube(Diameter(a, b) / 2).CoreOf(from[a]));
            first = bar is { } found && !(found.Share >= first?.Bar.Share) ? (a, b, found) : first;
        }

        return first;
    }

    /// <summary>The same between curves on any partitions.</summary>
    public (int Member, int Other, Bar Bar)? BarringAnyhow(HermiteCurve[] from, HermiteCurve[] to)
    {
        var overlaid = from.Zip(to, Overlay.Of).ToArray();
        return Barring([.. overlaid.Select(pair => pair.Item1)], [.. overlaid.Select(pair => pair.Item2)]);
    }

    private static double Apart(HermiteCurve curve, Site site, double fraction)
    {
        double along = site.Arclength(curve) - fraction * curve.Length;
        return Math.Abs(curve.IsClosed ? Math.IEEERemainder(along, curve.Length) : along);
    }

    private static List<Approach> Approaches(Strands strands, Site site)
    {
        List<Approach> found = [];
        strands.Approaches(site, found);
        return found;
    }

    private static IEnumerable<Approach> Tips(Strands strands, HermiteCurve curve) =>
        curve.IsClosed ? [] : [.. Approaches(strands, new(0, 0)), .. Approaches(strands, new(curve.Elements - 1, 1))];

    private static IEnumerable<(Approach Approach, double Curvature)> Along(
        Strands strands, HermiteCurve curve, HermiteCurve other, bool hasPlaces)
    {
        double[] probes = StrandPairFinder.Probes;
        var found =
            from element in Enumerable.Range(0, curve.Elements).Where(strands.HasNeighbours)
            from probe in Enumerable.Range(0, probes.Length - 1)
            from approach in Approaches(strands, new(element, probes[probe]))
            select (probe, approach);
        foreach (var (probe, approach) in found)
        {
            if (hasPlaces && probe % 2 == 1 && !approach.Foot.IsTip(other) && Math.Abs(approach.Slope) < PairFinder.Steep)
            {
                yield return (approach, 0);
            }

            if (approach.Slope < Strands.Flat && strands.Followed(approach.Foot, approach.Site with { Xi = probes[probe + 1] }) is { } next
                && next.Slope >= Strands.Flat && strands.Least(approach, next) is { } least && !least.Foot.IsTip(other))
            {
                double mean = (next.Slope - approach.Slope) / (next.Site.Arclength(curve) - approach.Site.Arclength(curve));
                yield return (least, Math.Max(least.RelativeCurvature, 0.1 * mean));
            }
        }
    }

    /// <summary>The pairs of members with the pairs of their elements that come within some diameters of each other.</summary>
    private IEnumerable<(int Member, int Other, List<(int Own, int Others)> Elements)> Near(
        HermiteCurve[] from, HermiteCurve[] to, double margin, double diameters)
    {
        var trees = Enumerable.Range(0, radii.Length).Where(m => radii[m] > 0)
            .Select(m => (m, Tree: new StrandTree(from[m], to[m], false, margin)))
            .OrderBy(each => each.Tree.Bounds.Low.X).ToArray();
        double farthest = 2 * diameters * radii.Max();
        for (int i = 0; i < trees.Length; i++)
        {
            for (int k = i + 1; k < trees.Length && trees[k].Tree.Bounds.Low.X <= trees[i].Tree.Bounds.High.X + farthest; k++)
            {
                var ((a, own), (b, others)) = trees[i].m < trees[k].m ? (trees[i], trees[k]) : (trees[k], trees[i]);
                var elements = own.PairsWith(others, diameters * Diameter(a, b));
                elements.RemoveAll(
                    pair => joints[(a, b)].Any(at => Diverge((from[a], from[b]), pair, at) && Diverge((to[a], to[b]), pair, at)));
                if (elements.Count > 0)
                {
                    yield return (a, b, elements);
                }
            }
        }
    }

    /// <summary>Two strands that leave a joint cannot meet again before they have turned by the angle between them.</summary>
    private static bool Diverge(
        (HermiteCurve Own, HermiteCurve Other) curves, (int Own, int Others) elements, (double Own, double Others) at)
    {
        const int Farthest = 8;
        var (first, second) = (curves.Own.NodeNear(at.Own), curves.Other.NodeNear(at.Others));
        double angle = curves.Own.Nodes[first].Tangent.AngleTo(curves.Other.Nodes[second].Tangent);
        double allowed = Math.Min(angle, Math.PI - angle) / 4;
        bool Keeps(HermiteCurve curve, int node, int element) => Math.Abs(element - node) <= Farthest
            && Enumerable.Range(Math.Min(node, element), Math.Max(node, element + 1) - Math.Min(node, element) + 1)
                .All(j => curve.Nodes[j % curve.Nodes.Length].Tangent.AngleTo(curve.Nodes[node].Tangent) < allowed);
        return Keeps(curves.Own, first, elements.Own) && Keeps(curves.Other, second, elements.Others);
    }
}

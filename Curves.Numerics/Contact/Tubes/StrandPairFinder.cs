namespace Curves.Numerics;

/// <summary>Chooses the inequalities that keep a tube out of itself.</summary>
/// <remarks>
/// Each local minimum of the distance between two strands is one, and rolls along both. These are all that there is to ask, at points
/// and along lines. But where strands run side by side, a step may put the next minimum anywhere, so two places of each element are
/// added. The true inequality implies theirs, so they shape the steps and never the answer.
/// </remarks>
internal sealed class StrandPairFinder
{
    /// <summary>A place on a steeper slope of the distance will slide round the other strand, and would only bar the way.</summary>
    private const double Steep = PairFinder.Steep;

    private const double Flat = Strands.Flat;

    /// <summary>Of two strands side by side, the earlier has the places, unless the other's elements are this much shorter.</summary>
    private const double Finer = 1.5;

    /// <summary>Where each element is probed. The places that are added are its Gauss points, which keep off the kinks at nodes.</summary>
    public static readonly double[] Probes = [0, GaussPoint.Pair[0].Xi, 0.5, GaussPoint.Pair[1].Xi, 1];

    private readonly HermiteCurve curve;
    private readonly Hold[] holds;
    private readonly Strands strands;
    private readonly List<ContactPair> pairs;
    private readonly int index;
    private readonly double diameter, reach;

    /// <summary>For each element, the pairs that are minima with their foot in it.</summary>
    private readonly List<int>?[] minimaOn;

    /// <param name="tube">The tube.</param>
    /// <param name="index">Its index among the bodies.</param>
    /// <param name="curve">The curve.</param>
    /// <param name="holds">How each node is held.</param>
    /// <param name="reach">The distance between centrelines beyond which a place has no pair, unless its element is longer.</param>
    /// <param name="pairs">The list to add to.</param>
    public StrandPairFinder(Tube tube, int index, HermiteCurve curve, Hold[] holds, double reach, List<ContactPair> pairs)
    {
        (this.index, this.curve, this.holds, this.reach, this.pairs) = (index, curve, holds, reach, pairs);
        (diameter, strands, minimaOn) = (2 * tube.Radius, tube.StrandsOf(curve, reach), new List<int>?[curve.Elements]);
    }

    /// <summary>The gap that counts as zero.</summary>
    public double Slack { get; init; }

    /// <summary>Adds the pairs, with a place at each of the curve before's <see cref="Hints.Loose"/> ones.</summary>
    public void AddPairs(ContactPair[] loose)
    {
        List<Approach> approaches = [];
        for (int e = 0; e < curve.Elements; e++)
        {
            int probes = curve.IsTip(e + 1) ? Probes.Length : Probes.Length - 1;
            for (int k = 0; k < probes && strands.HasNeighbours(e); k++)
            {
                strands.Approaches(new(e, Probes[k]), approaches);
                foreach (var approach in approaches)
                {
                    if (approach.Distance < reach + curve.Partition.Width(e))
                    {
                        AddFrom(approach, k);
                    }
                }
            }
        }

        foreach (var earlier in loose)
        {
            bool isThereAnyway = Array.IndexOf(Probes, earlier.Site.Xi) % 2 == 1;
            var followed = earlier.Foot is { } foot && !isThereAnyway ? strands.Followed(foot, earlier.Site) : null;
            if (followed is { } again && RunsAlong(again) && !IsKnown(again, again))
            {
                Add(again, 0);
            }
        }
    }

    private void AddFrom(in Approach approach, int probe)
    {
        var (site, foot) = (approach.Site, approach.Foot);
        if (site.IsTip(curve) && IsTipNeeded(approach))
        {
            Add(approach, 0);
        }

        if (probe % 2 == 1 && !foot.IsTip(curve) && RunsAlong(approach) && HasPlaces(site, foot))
        {
            Add(approach, 0);
        }

        bool falls = probe + 1 < Probes.Length && approach.Slope < Flat;
        if (falls && strands.Followed(foot, site with { Xi = Probes[probe + 1] }) is { Slope: >= 0 } next && !IsKnown(approach, next)
            && strands.Least(approach, next) is { } least && !least.Foot.IsTip(curve) && !IsKnown(least, least))
        {
            // Where the distance is all but level, the place is held by no less than a part of the bracket's own mean curvature.
            double mean = (Math.Max(next.Slope - approach.Slope, 0) + Flat) / strands.Along(site, next.Site);
            (minimaOn[least.Foot.Element] ??= []).Add(pairs.Count);
            (minimaOn[least.Site.Element] ??= []).Add(pairs.Count);
            Add(least, Math.Max(least.RelativeCurvature, 0.1 * mean));
        }
    }

    private void Add(in Approach approach, double curvature)
    {
        double gap = approach.Distance - diameter;
        var apart = new Gap(gap, approach.Normal, default, gap);
        pairs.Add(new(index, approach.Site, apart, gap, 0, curvature) { Foot = approach.Foot, Slack = Slack });
    }

    /// <summary>Two tips that face each other make one pair, and none if both are held.</summary>
    private bool IsTipNeeded(in Approach approach) =>
        !approach.Foot.IsTip(curve) || (approach.Site.Xi == 0 && (holds[0] == Hold.None || holds[^1] == Hold.None));

    private static bool RunsAlong(in Approach approach) => Math.Abs(approach.Slope) < Steep;

    private bool HasPlaces(Site site, Site foot)
    {
        double ratio = curve.Partition.Width(site.Element) / curve.Partition.Width(foot.Element);
        return site.Element < foot.Element ? ratio <= Finer : ratio < 1 / Finer;
    }

    /// <summary>Whether a minimum between two approaches has been found already.</summary>
    private bool IsKnown(in Approach left, in Approach right)
    {
        for (int side = -1; side <= 1; side++)
        {
            foreach (int i in minimaOn[curve.Neighbour(left.Site.Element, side)] ?? [])
            {
                var (site, foot) = (pairs[i].Site, pairs[i].Foot.GetValueOrDefault());
                if ((IsBetween(foot, left.Site, right.Site) && IsBetween(site, left.Foot, right.Foot))
                    || (IsBetween(site, left.Site, right.Site) && IsBetween(foot, left.Foot, right.Foot)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private bool IsBetween(Site site, Site first, Site last) =>
        strands.Along(first, site) + strands.Along(site, last)
            <= strands.Along(first, last) + PairFinder.Same * curve.Partition.Width(site.Element);
}

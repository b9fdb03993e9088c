namespace Curves.Numerics;

/// <summary>The contact between the members of a structure: its pairs at their curves, and the force on each.</summary>
/// <param name="Tubes">Null where no two members have a thickness.</param>
/// <param name="Pairs">The pairs.</param>
/// <param name="Forces">Their forces.</param>
internal sealed record MutualContact(TubeSet? Tubes, MutualPair[] Pairs, double[] Forces)
{
    public static MutualContact None { get; } = new(null, [], []);

    /// <summary>Whether it is kept, and closed wherever it presses.</summary>
    public bool IsAtRest => Pairs.Index().All(each =>
        each.Item.Pair.Value >= -each.Item.Pair.Slack && (Forces[each.Index] == 0 || each.Item.Pair.Value <= 100 * each.Item.Pair.Slack));

    /// <summary>With nothing known of the forces.</summary>
    public static MutualContact Of(Member[] members, Tie[] ties)
    {
        double[] radii = Array.ConvertAll(members, member => member.Problem.Constraints.SelfRadius);
        return radii.Count(radius => radius > 0) < 2 ? None : new MutualContact(new(radii, ties), [], []).Carried(members, members);
    }

    /// <summary>The forces on a member, each as a pair whose normal points the way that it pushes.</summary>
    public IEnumerable<(ContactPair Pair, double Force, int Other)> On(int member)
    {
        for (int i = 0; i < Pairs.Length; i++)
        {
            var (own, other, pair) = Pairs[i];
            if (Forces[i] > 0 && (own == member || other == member))
            {
                var mirrored = pair with { Site = pair.Foot!.Value, Foot = pair.Site, Gap = pair.Gap with { Normal = -pair.Gap.Normal } };
                yield return own == member ? (pair, Forces[i], other) : (mirrored, Forces[i], own);
            }
        }
    }

    /// <summary>At other curves, on any meshes. Each force goes to the nearest pair, and to a least gap before any other.</summary>
    public MutualContact Carried(Member[] from, Member[] to)
    {
        if (Tubes is null)
        {
            return this;
        }

        MutualPair[] pairs =
            [.. Tubes.Pairs([.. to.Select(member => member.Curve)], to[0].Model.Tolerances, to.Max(member => member.At.Slack))];
        var (forces, between) = (new double[pairs.Length], Enumerable.Range(0, pairs.Length).ToLookup(i => Members(pairs[i])));
        foreach (var (i, old) in Pairs.Index().Where(each => Forces[each.Index] > 0 && between.Contains(Members(each.Item))))
        {
            var (first, second) = Places(old, from);
            double Miss(int k) => Math.Abs(Places(pairs[k], to).First - first) + Math.Abs(Places(pairs[k], to).Second - second)
                + (old.Pair.IsMinimum && !pairs[k].Pair.IsMinimum ? to[pairs[k].Member].Curve.Partition.Width(
                    pairs[k].Pair.Site.Element) : 0);
            forces[between[Members(old)].MinBy(Miss)] += Forces[i];
        }

        return new(Tubes, pairs, forces);
    }

    /// <summary>The very same pairs, at curves that are all but their own.</summary>
    public MutualContact Remeasured(Member[] members, TubeSet? tubes) => this with
    {
        Tubes = tubes,
        Pairs = Array.ConvertAll(Pairs, each =>
        {
            var (a, b, pair) = each;
            var apart = pair.Site.Point(members[a].Curve).Position - pair.Foot!.Value.Point(members[b].Curve).Position;
            var gap = pair.Gap with { Normal = apart.Normalized() };
            return each with { Pair = pair with { Value = apart.Norm - tubes!.Diameter(a, b), Gap = gap } };
        }),
    };

    private static (int, int) Members(MutualPair pair) => (Math.Min(pair.Member, pair.Other), Math.Max(pair.Member, pair.Other));

    private static (double First, double Second) Places(MutualPair each, Member[] members)
    {
        double own = each.Pair.Site.Arclength(members[each.Member].Curve);
        double others = each.Pair.Foot!.Value.Arclength(members[each.Other].Curve);
        return each.Member < each.Other ? (own, others) : (others, own);
    }
}

namespace Curves.Numerics;

/// <summary>Follows contact pairs to a moved or remeshed curve, by their <see cref="PairIdentity"/>.</summary>
internal sealed class PairHistory
{
    private readonly HermiteCurve curve;
    private readonly ContactPair[] pairs;

    /// <summary>The new pairs in the order of their identities. One with a foot is listed from both of its places.</summary>
    private readonly (PairIdentity Identity, int Pair)[] listed;

    private PairHistory(HermiteCurve curve, ContactPair[] pairs)
    {
        List<(PairIdentity, int)> all = new(pairs.Length);
        for (int i = 0; i < pairs.Length; i++)
        {
            var identity = pairs[i].Identity(curve);
            all.Add((identity, i));
            if (pairs[i].Foot is not null)
            {
                all.Add((identity with { At = identity.FootAt, FootAt = identity.At }, i));
            }
        }

        (this.curve, this.pairs, listed) = (curve, pairs, [.. all]);
        Array.Sort(listed, (a, b) => a.Identity.Precedes(b.Identity) ? -1 : b.Identity.Precedes(a.Identity) ? 1 : a.Pair - b.Pair);
    }

    /// <summary>Carries a force on each pair to the pairs that succeed it, and keeps their sum.</summary>
    public static double[] Carried(HermiteCurve from, ContactPair[] before, double[] forces, HermiteCurve to, ContactPair[] after)
    {
        var carried = new double[after.Length];
        PairHistory? history = null;
        for (int i = 0; i < before.Length; i++)
        {
            if (!(forces[i] > 0))
            {
                continue;
            }

            ref readonly var pair = ref before[i];
            if (pair.Lever != 0 && i < after.Length && ReferenceEquals(from, to) && IsSame(pair, after[i]))
            {
                carried[i] += forces[i];
                continue;
            }

            history ??= new(to, after);
            history.Carry(from, pair, forces[i], carried);
        }

        return carried;
    }

    private static bool IsSame(in ContactPair a, in ContactPair b) => a.Body == b.Body && a.Site == b.Site && a.Lever * b.Lever > 0;

    /// <summary>A pressure is shared among the pairs within its own half of an element. Any other force goes to the nearest.</summary>
    private void Carry(HermiteCurve from, in ContactPair pair, double force, double[] carried)
    {
        var identity = pair.Identity(from);
        double node = pair.Site.Arclength(from) / from.Length;
        double reach = pair.Lever == 0 ? 0 : Math.CopySign(0.5 * from.Partition.Width(pair.Site.Element), pair.Lever) / from.Length;
        int first = FirstAfter(identity with { At = Math.Min(node, node + reach) });
        int end = FirstAfter(identity with { At = Math.Max(node, node + reach) });
        for (int k = first; k < end; k++)
        {
            carried[listed[k].Pair] += force / (end - first);
        }

        if (first == end && Nearest(pair, identity, first) is { } successor)
        {
            carried[successor] += force;
        }
    }

    private int FirstAfter(PairIdentity identity)
    {
        int low = 0;
        for (int high = listed.Length; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = identity.Precedes(listed[middle].Identity) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    /// <summary>The pair of the same body that is nearest along the curve, and along the other strand; null if the body has none.</summary>
    private int? Nearest(in ContactPair pair, PairIdentity identity, int above)
    {
        int first = FirstAfter(identity with { At = double.NegativeInfinity });
        int count = FirstAfter(identity with { At = double.PositiveInfinity }) - first;
        (double Miss, int? Pair) best = (double.PositiveInfinity, null);
        for (int side = -1; side <= 1; side += 2)
        {
            for (int step = 0; step < count; step++)
            {
                int k = above - first + (side > 0 ? step : -1 - step);
                k = curve.IsClosed ? (k + count) % count : k;
                if (k < 0 || k >= count || Apart(listed[first + k].Identity.At, identity.At) >= best.Miss)
                {
                    break;
                }

                var (other, index) = listed[first + k];
                double miss = Apart(other.At, identity.At) + Apart(other.FootAt, identity.FootAt) + Handicap(pair, pairs[index]);
                best = miss < best.Miss ? (miss, index) : best;
            }
        }

        return best.Pair;
    }

    /// <summary>A least gap within an element comes first, unless the force was on a fixed place that has stayed closed.</summary>
    private double Handicap(in ContactPair before, in ContactPair after)
    {
        bool stays = !before.IsMinimum && after.Site == before.Site && Math.Abs(after.Value) <= after.Slack;
        return after.Foot is null || after.IsMinimum || stays ? 0 : curve.Partition.Width(after.Site.Element) / curve.Length;
    }

    private double Apart(double a, double b) => Math.Abs(curve.IsClosed ? Math.IEEERemainder(a - b, 1) : a - b);
}

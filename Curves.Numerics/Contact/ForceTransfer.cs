namespace Curves.Numerics;

/// <summary>Carries contact forces to the touches of a moved or remeshed curve, as a first guess that keeps their sum.</summary>
internal static class ForceTransfer
{
    /// <summary>The slack is the gap that counts as zero between the strands of a tube.</summary>
    public static double[] Of(HermiteCurve from, Touch[] before, double[] forces, HermiteCurve to, Touch[] after, double slack)
    {
        var carried = new double[after.Length];
        for (int first = 0, firstAfter = 0; first < before.Length;)
        {
            int body = before[first].Body, end = EndOf(before, first, body);
            firstAfter = EndOf(after, firstAfter, body - 1);
            int endAfter = EndOf(after, firstAfter, body);
            if (endAfter > firstAfter && before[first].Foot is not null)
            {
                SelfTransfer.Carry(
                    from, before.AsSpan(first), forces.AsSpan(first), to, after.AsSpan(firstAfter), carried.AsSpan(firstAfter), slack);
            }
            else if (endAfter > firstAfter)
            {
                var places = Fractions(to, after.AsSpan(firstAfter..endAfter));
                Carry(from, before.AsSpan(first..end), forces.AsSpan(first..end), places, carried.AsSpan(firstAfter..endAfter));
            }

            first = end;
        }

        return carried;
    }

    /// <summary>
    /// A pressure is shared among the places within its own stretch. A point force, or one with none there, goes to the nearest.
    /// </summary>
    private static void Carry(HermiteCurve from, Span<Touch> touches, Span<double> forces, double[] places, Span<double> carried)
    {
        int low = 0;
        for (int i = 0; i < touches.Length; i++)
        {
            if (!(forces[i] > 0))
            {
                continue;
            }

            // Each Bernstein coefficient stands for half of its element.
            double place = touches[i].Arclength(from) / from.Length, lever = touches[i].Lever / from.Length;
            double start = place - lever + Math.Min(0, 1.5 * lever), end = start + 1.5 * Math.Abs(lever);
            while (low < places.Length && places[low] <= start)
            {
                low++;
            }

            int high = low;
            while (high < places.Length && places[high] < end)
            {
                high++;
            }

            for (int k = low; k < high; k++)
            {
                carried[k] += forces[i] / (high - low);
            }

            if (high == low)
            {
                carried[Nearest(places, low, place, from.IsClosed)] += forces[i];
            }
        }
    }

    private static int Nearest(double[] places, int above, double place, bool closed)
    {
        int count = places.Length;
        int before = closed ? (above + count - 1) % count : Math.Max(above - 1, 0);
        int after = closed ? above % count : Math.Min(above, count - 1);
        return Apart(places[before]) <= Apart(places[after]) ? before : after;

        double Apart(double other) => Math.Abs(closed ? Math.IEEERemainder(other - place, 1) : other - place);
    }

    private static double[] Fractions(HermiteCurve curve, Span<Touch> touches)
    {
        var fractions = new double[touches.Length];
        for (int i = 0; i < fractions.Length; i++)
        {
            fractions[i] = touches[i].Arclength(curve) / curve.Length;
        }

        return fractions;
    }

    private static int EndOf(Touch[] touches, int first, int lastBody)
    {
        while (first < touches.Length && touches[first].Body <= lastBody)
        {
            first++;
        }

        return first;
    }
}

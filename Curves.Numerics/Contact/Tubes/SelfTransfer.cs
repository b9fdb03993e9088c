namespace Curves.Numerics;

/// <summary>Carries each force between two strands to the touch of a moved or remeshed curve that is nearest along both.</summary>
internal static class SelfTransfer
{
    public static void Carry(
        HermiteCurve from,
        Span<Touch> before,
        Span<double> forces,
        HermiteCurve to,
        Span<Touch> after,
        Span<double> carried,
        double slack)
    {
        // Each touch is listed under both of its places, as fractions of the length.
        var (places, ends) = (new double[2 * after.Length], new int[2 * after.Length]);
        for (int k = 0; k < ends.Length; k++)
        {
            (places[k], ends[k]) = (Fraction(to, after[k / 2], k % 2 == 1), k);
        }

        Array.Sort(places, ends);
        for (int i = 0; i < before.Length; i++)
        {
            if (!(forces[i] > 0))
            {
                continue;
            }

            double own = Fraction(from, before[i], isFoot: false), other = Fraction(from, before[i], isFoot: true);
            int found = Array.BinarySearch(places, own), above = found < 0 ? ~found : found;
            (double Miss, int Touch) best = (double.PositiveInfinity, 0);
            for (int side = -1; side <= 1; side += 2)
            {
                for (int step = 0; step < places.Length; step++)
                {
                    int k = side > 0 ? above + step : above - 1 - step;
                    k = to.IsClosed ? (k + places.Length) % places.Length : k;
                    if (k < 0 || k >= places.Length || Apart(places[k], own) >= best.Miss)
                    {
                        break;
                    }

                    ref var touch = ref after[ends[k] / 2];
                    double miss = Apart(places[k], own) + Apart(Fraction(to, touch, ends[k] % 2 == 0), other);

                    // A minimum within an element comes first, unless the force was on a fixed place that has stayed closed.
                    bool stays = !before[i].Rolls && touch.Site == before[i].Site && Math.Abs(touch.Value) <= slack;
                    miss += touch.Rolls || stays ? 0 : to.Partition.Width(touch.Site.Element) / to.Length;
                    best = miss < best.Miss ? (miss, ends[k] / 2) : best;
                }
            }

            carried[best.Touch] += forces[i];
        }

        double Apart(double a, double b) => Math.Abs(a - b) is var apart && to.IsClosed ? Math.Min(apart, 1 - apart) : apart;
    }

    private static double Fraction(HermiteCurve curve, in Touch touch, bool isFoot) =>
        (isFoot ? touch.Foot.GetValueOrDefault() : touch.Site).Arclength(curve) / curve.Length;
}

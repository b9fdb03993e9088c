namespace Curves.Numerics;

/// <summary>The largest value of something that is known at the nodes.</summary>
internal static class Peaks
{
    /// <summary>
    /// A smooth peak lies between nodes, on the parabola through three. At a kink that would overshoot, so the fourth must lie on it too.
    /// </summary>
    public static double Of(ReadOnlySpan<SectionForces> cuts, Func<SectionForces, double> value)
    {
        double largest = 0;
        for (int j = 0; j < cuts.Length; j++)
        {
            double here = value(cuts[j]);
            largest = Math.Max(largest, here);
            if (j < 2 || j + 2 >= cuts.Length || here < value(cuts[j - 1]) || here < value(cuts[j + 1]))
            {
                continue;
            }

            var (before, own, after) = (Parabola(cuts, j - 1, value), Parabola(cuts, j, value), Parabola(cuts, j + 1, value));
            bool isSmooth = own.Second < 0 && Math.Max(before.Second, after.Second) < 0.75 * own.Second;
            largest = isSmooth ? Math.Max(largest, here - 0.5 * own.First * own.First / own.Second) : largest;
        }

        return largest;
    }

    private static (double First, double Second) Parabola(ReadOnlySpan<SectionForces> cuts, int node, Func<SectionForces, double> value)
    {
        double before = cuts[node].Arclength - cuts[node - 1].Arclength, after = cuts[node + 1].Arclength - cuts[node].Arclength;
        double rise = (value(cuts[node]) - value(cuts[node - 1])) / before, fall = (value(cuts[node + 1]) - value(cuts[node])) / after;
        return ((after * rise + before * fall) / (before + after), 2 * (fall - rise) / (before + after));
    }
}

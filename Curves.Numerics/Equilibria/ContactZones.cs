namespace Curves.Numerics;

/// <summary>Tells which nodes lie in contact with an obstacle.</summary>
internal static class ContactZones
{
    /// <summary>
    /// The nodes that touch, and those between two of them that the curve only ripples off: beside a concentrated force F the
    /// discrete curve lifts by a fraction of F h³/EI where the continuous one lies flat. With flats, also a longer stretch ℓ that lies
    /// on the obstacle without pressing, and so bows off it by a fraction of F h² ℓ/EI.
    /// </summary>
    public static bool[] Of(Iterate iterate, ReadOnlySpan<Gap> gaps, ReadOnlySpan<double> forces, bool withFlats = false)
    {
        var scales = iterate.Model.Scales;
        double touching = 100 * scales.Feasibility * scales.Length;
        double ripple = 0.5 * Vectors.LargestMagnitude(forces) * Math.Pow(scales.Width, 3) / scales.Stiffness, highest = 0;
        var zones = new bool[gaps.Length];
        int? lastTouch = null;
        for (int j = 0; j < (iterate.Curve.IsClosed ? 2 : 1) * zones.Length; j++)
        {
            double gap = gaps[j % zones.Length].Distance;
            if (gap <= touching)
            {
                bool joins = highest <= touching + ripple * (withFlats ? 1 + 0.2 * (j - lastTouch) : 1);
                for (int k = joins ? lastTouch ?? j : j; k <= j; k++)
                {
                    zones[k % zones.Length] = true;
                }
            }

            (lastTouch, highest) = gap <= touching ? (j, 0) : (lastTouch, Math.Max(highest, gap));
        }

        return zones;
    }
}

namespace Curves.Numerics;

/// <summary>Tells which nodes lie in contact with an obstacle.</summary>
internal static class ContactZones
{
    /// <summary>
    /// The nodes that touch, and those between two of them that the curve only ripples off: beside a concentrated force F the
    /// discrete curve lifts by a fraction of F h³/EI where the continuous one lies flat.
    /// </summary>
    public static bool[] Of(Iterate iterate, ReadOnlySpan<Gap> gaps, ReadOnlySpan<double> forces)
    {
        var scales = iterate.Model.Scales;
        double touching = 100 * scales.Feasibility * scales.Length;
        double ripple = touching + 0.5 * Vectors.LargestMagnitude(forces) * Math.Pow(scales.Width, 3) / scales.Stiffness;
        var zones = new bool[gaps.Length];
        int? lastTouch = null;
        for (int j = 0; j < (iterate.Curve.IsClosed ? 2 : 1) * zones.Length; j++)
        {
            double gap = gaps[j % zones.Length].Distance;
            if (gap <= touching)
            {
                for (int k = lastTouch ?? j; k <= j; k++)
                {
                    zones[k % zones.Length] = true;
                }
            }

            lastTouch = gap <= touching ? j : gap <= ripple ? lastTouch : null;
        }

        return zones;
    }
}

namespace Curves.Numerics;

/// <summary>A curve with what its model measures of it.</summary>
/// <param name="Curve">The curve.</param>
/// <param name="Strains">The strain of each element.</param>
/// <param name="Contact">The inequalities of contact.</param>
/// <param name="Stored">The stored energy.</param>
/// <param name="Potential">The loads' potential.</param>
/// <param name="Noise">The rounding error of a position.</param>
internal sealed record Configuration(
    HermiteCurve Curve, double[] Strains, ContactSet Contact, double Stored, double Potential, double Noise)
{
    public ContactPair[] Pairs => Contact.All;

    public double Energy => Stored + Potential;

    /// <summary>The gap that is zero but for rounding.</summary>
    public double Slack => SlackOf(Curve, Noise);

    public bool IsFeasible
    {
        get
        {
            for (int e = 0; e < Strains.Length; e++)
            {
                if (!(Math.Abs(Strains[e]) <= Tolerances.Feasible + 4 * Noise / Curve.Partition.Width(e)))
                {
                    return false;
                }
            }

            return Array.TrueForAll(Pairs, pair => pair.Value >= -pair.Slack);
        }
    }

    public static double SlackOf(HermiteCurve curve, double noise) => Tolerances.Feasible * curve.Length + 4 * noise;
}

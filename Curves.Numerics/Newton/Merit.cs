namespace Curves.Numerics;

/// <summary>What a step must lower: the Lagrangian, plus an exact penalty on what is left of the constraints.</summary>
internal static class Merit
{
    /// <summary>
    /// The penalty's weight in units of the local force. With the step's own multipliers, any positive weight makes it descend.
    /// </summary>
    private const double Weight = 0.3;

    /// <summary>
    /// The merit of a configuration, with multipliers on its own touches, in the scales of the iterate that the step left.
    /// </summary>
    public static double Of(Iterate from, Configuration at, Multipliers multipliers)
    {
        var (model, partition) = (from.Model, at.Curve.Partition);
        double sum = at.Energy + Penalty(from, at, multipliers);
        for (int e = 0; e < at.Strains.Length; e++)
        {
            double h = partition.Width(e), strain = at.Strains[e];
            sum += h * strain * (model.Give is { } stiffness ? 0.5 * stiffness * strain : multipliers.Stretch[e]);
        }

        for (int i = 0; i < at.Touches.Length; i++)
        {
            sum -= multipliers.Contact[i] * Math.Min(0, at.Touches[i].Value);
        }

        return sum;
    }

    /// <summary>The fall in merit that a whole step foresees.</summary>
    public static double Foreseen(Iterate from, Proposal proposal)
    {
        double sum = 0.5 * proposal.Decrement + Penalty(from, from.At, proposal.Multipliers);
        for (int i = 0; i < from.At.Touches.Length; i++)
        {
            sum += proposal.Multipliers.Contact[i] * Math.Max(0, from.At.Touches[i].Value);
        }

        return sum;
    }

    private static double Penalty(Iterate from, Configuration at, Multipliers multipliers)
    {
        double sum = 0;
        var forces = from.Scales.Force;
        for (int e = 0; e < at.Strains.Length && from.Model.Give is null; e++)
        {
            sum += Math.Max(forces[e], Math.Abs(multipliers.Stretch[e])) * at.Curve.Partition.Width(e) * Math.Abs(at.Strains[e]);
        }

        for (int i = 0; i < at.Touches.Length; i++)
        {
            ref readonly var touch = ref at.Touches[i];
            if (touch.Value < 0)
            {
                double share = touch.Rolls ? 1 : at.Curve.Partition.Width(touch.Site.Element) / at.Curve.Length;
                sum -= (multipliers.Contact[i] + share * forces[touch.Site.Element]) * touch.Value;
            }
        }

        return Weight * sum;
    }
}

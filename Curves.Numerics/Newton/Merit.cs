namespace Curves.Numerics;

/// <summary>What a step must lower: the Lagrangian, plus an exact penalty on what is left of the constraints.</summary>
internal static class Merit
{
    /// <summary>
    /// The penalty's weight in units of the local force. With the step's own multipliers, any positive weight makes it descend.
    /// </summary>
    private const double Weight = 0.3;

    /// <summary>The merit of a structure under its own multipliers, in the scales of the one that the step left.</summary>
    public static double Of(Structure from, Structure at) =>
        at.Energy - Work(from, at) + Sum(from, at, (constraint, scales) => constraint.Merit + Weight * constraint.Penalty(scales))
        + MutualNonPenetration.Merit(at.Mutual) + Weight * MutualNonPenetration.Penalty(at.Mutual, from);

    /// <summary>The fall in merit that a whole step foresees: the model's, the penalty, and the work of the gaps that it closes.</summary>
    public static double Foreseen(Structure from, Proposal proposal) => 0.5 * proposal.Decrement
        + Sum(from, proposal.Loaded, (constraint, scales) => Weight * constraint.Penalty(scales) + constraint.SlackWork)
        + MutualNonPenetration.SlackWork(proposal.Loaded.Mutual) + Weight * MutualNonPenetration.Penalty(proposal.Loaded.Mutual, from);

    private static double Work(Structure from, Structure at) =>
        at.Members.Select((member, m) => member.Model.Work(from.Members[m].Curve, member.Curve)).Sum();

    private static double Sum(Structure from, Structure at, Func<Constraint, Scales, double> part)
    {
        double sum = 0;
        foreach (var (m, member) in at.Members.Index())
        {
            foreach (var constraint in Lagrangian.Of(member).Constraints)
            {
                sum += part(constraint, from.Members[m].Scales);
            }
        }

        return sum;
    }
}

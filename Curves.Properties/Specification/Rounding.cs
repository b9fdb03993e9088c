namespace Curves.Properties;

/// <summary>What rounding can do to a step, by first-order error analysis. The properties' tolerances come from here.</summary>
internal static class Rounding
{
    /// <summary>The count of roundings that gather in one number, generously.</summary>
    private const double Gathered = 32 * Expect.Ulp;

    /// <summary>The relative error of a velocity: the factorisation is backward stable, so it is the condition number times the rounding.</summary>
    public static double OfVelocity(FlowState state) => Gathered * Conditioning.Of(state);

    /// <summary>The error of a stored position or tangent.</summary>
    public static double OfNode(FlowState state) => Gathered * state.Curve.Nodes.Max(node => Math.Max(node.Position.Norm, node.Tangent.Norm));

    /// <summary>The error of a node after a step: that of the move, and of the bending force, in which rounding of u is divided by h³.</summary>
    public static double OfStep(FlowState before, FlowState after) =>
        OfVelocity(before) * before.Curve.Nodes.Select((node, j) => after.Curve.Nodes[j] - node).Max(move => Math.Sqrt(move.Dot(move))) / Math.Min(1, before.Curve.Partition.Shortest)
        + OfNode(after) * (1 + Conditioning.Of(before));

    /// <summary>
    /// The error of an energy balance: the solve's share of the energy that moved, and the rounding of the stored curve, which moves
    /// u″ by 12/h² times as much and so the energy by ‖u″‖ times that.
    /// </summary>
    public static double OfEnergy(FlowState before, FlowState after)
    {
        double energy = before.Energy().Bending + before.Energy().Penalty, bend = 12 * OfNode(after) / Math.Pow(before.Curve.Partition.Shortest, 2);
        return OfVelocity(before) * Math.Abs(before.Energy().Total - after.Energy().Total) + Gathered * energy
            + Math.Sqrt(2 * energy * before.Problem.Energy.Stiffness * before.Curve.Length) * bend;
    }
}

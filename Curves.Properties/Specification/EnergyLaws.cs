using FsCheck;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>The energy estimates of the paper's section 3.</summary>
public class EnergyLaws
{
    /// <summary>I[uᵏ] + τ‖v‖²_* + (τ²/2) EI ‖v″‖² = I[uᵏ⁻¹], for every τ.</summary>
    [Spec(300)]
    public Property Proposition_3_2_i_a_bending_step_balances_its_energy_exactly(FlowCase data) => data.Check(() =>
    {
        foreach (var (before, after) in Steps(data.Bending(), 4))
        {
            double damped = data.Tau * data.Tau * new BendingTerm(data.Stiffness).Value(after.Velocity());
            Near(before.Energy().Total, after.Energy().Total + data.Tau * Math.Pow(after.VelocityNorm(), 2) + damped, Rounding.OfEnergy(before, after));
        }
    });

    /// <summary>I[uᴷ] + τ Σ‖v‖²_* ≤ e₀.</summary>
    [Spec]
    public Property Proposition_3_2_i_the_bending_flow_dissipates_no_more_than_its_initial_energy(FlowCase data) => data.Check(() => Dissipates(data.Bending(), 20, share: 1));

    /// <summary>
    /// I_γ[uᴷ] + ½ τ Σ‖v‖²_* ≤ e₀ in the H² metric, once τ is small enough. The proof asks that τ times a bound on G″ be below ½;
    /// that bound is EI (1 + κ_S |u″|)² up to a constant, with κ_S the surface's curvature, which is below 3 here.
    /// </summary>
    [Spec]
    public Property Proposition_3_4_i_the_damped_geodesic_flow_decreases_its_energy_for_small_steps(FlowCase data) => data.Check(() =>
    {
        var curve = data.Geodesic().Curve;
        double bend = Enumerable.Range(0, curve.Elements).Select(curve.Element).Max(cubic => Math.Max(cubic.StartBend.Norm, cubic.EndBend.Norm));
        Dissipates((data with { Metric = Metric.H2, Tau = Math.Min(data.Tau, 0.5 / (data.Stiffness * Math.Pow(1 + 3 * bend, 2))) }).Geodesic(), 20, share: 0.5);
    });

    /// <summary>I_ε[uᴷ] + τ Σ‖v‖²_* ≤ e₀, for every τ and ε.</summary>
    [Spec(300)]
    public Property Proposition_3_6_i_the_obstacle_flow_dissipates_no_more_than_its_initial_energy(FlowCase data) => data.Check(() => Dissipates(data.Obstacle(), 20, share: 1));

    /// <summary>‖(u₃ − δ)₋‖_h ≤ √(2 e₀ ε).</summary>
    [Spec]
    public Property Section_4_2_the_penetration_is_bounded_by_the_initial_energy_and_epsilon(FlowCase data) => data.Check(() =>
    {
        var start = data.Obstacle();
        var plane = (Plane)start.Problem.Constraints.Obstacles[0].Surface;
        foreach (var state in start.Evolve().Take(20))
        {
            double Depth(int j) => Math.Min(0, plane.Normal.Dot(state.Curve.Nodes[j % state.Curve.Nodes.Length].Position - plane.Point));
            double squared = Enumerable.Range(0, data.Elements).Sum(e => state.Curve.Partition.Width(e) * (Depth(e) * Depth(e) + Depth(e + 1) * Depth(e + 1)) / 2);
            AtMost(Math.Sqrt(2 * start.Energy().Total * data.Epsilon), Math.Sqrt(squared));
            Near(squared / (2 * data.Epsilon), state.Energy().Penalty, 8 * data.Elements * Ulp * squared / data.Epsilon);
        }
    });

    internal static IEnumerable<(FlowState Before, FlowState After)> Steps(FlowState start, int count) =>
        start.Evolve().Take(count + 1).ToList() is var states ? states.Skip(1).Select((after, k) => (states[k], after)) : null;

    /// <summary>Holds each step to the estimate, which is stronger than its sum.</summary>
    private static void Dissipates(FlowState start, int steps, double share)
    {
        foreach (var (before, after) in Steps(start, steps))
        {
            AtMost(before.Energy().Total + Rounding.OfEnergy(before, after), after.Energy().Total + share * start.Options.Tau.Value * Math.Pow(after.VelocityNorm(), 2));
        }
    }
}

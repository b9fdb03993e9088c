using FsCheck;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Nothing is projected back, so the constraints drift. Part (ii) of Propositions 3.2, 3.4 and 3.6 bounds that by τ·e₀.</summary>
public class DriftBounds
{
    private const int Steps = 12;

    /// <summary>|t_j|² − 1 = τ² Σ_k |v′_j|².</summary>
    [Spec(200)]
    public Property Proposition_3_2_ii_the_arclength_drift_is_the_sum_of_squared_turns(FlowCase data) =>
        data.Check(() => SumsSquares(data.Any(), node => node.Tangent));

    /// <summary>|u_j|² − 1 = τ² Σ_k |v_j|².</summary>
    [Spec]
    public Property Proposition_3_2_ii_the_drift_off_the_unit_sphere_is_the_sum_of_squared_moves(FlowCase data) =>
        data.Check(() => SumsSquares((data with { Surface = SurfaceKind.Sphere }).Any(), node => node.Position));

    /// <summary>max_j ||t_j|² − 1| ≤ c_* τ e₀. It bites in the H² metric, where c_* does not grow with J.</summary>
    [Spec(200)]
    public Property Propositions_3_2_ii_and_3_6_ii_the_arclength_drift_is_at_most_c_tau_e0(FlowCase data) => data.Check(() =>
    {
        BoundsArclengthDrift(data.Bending(), factor: 1);
        BoundsArclengthDrift((data with { Metric = Metric.H2 }).Obstacle(), factor: 1);
    });

    /// <summary>|Φ(u_j)| ≤ ½ max|Φ″| c τ e₀. |Φ″| is convex for these surfaces, so its maximum along each move is at an end.</summary>
    [Spec(200)]
    public Property Propositions_3_2_ii_and_3_6_ii_the_surface_drift_is_at_most_c_tau_e0(FlowCase data) => data.Check(() =>
    {
        var onSurface = data.Surface == SurfaceKind.None ? data with { Surface = SurfaceKind.Torus } : data;
        BoundsSurfaceDrift(onSurface.Bending(), factor: 1);
        BoundsSurfaceDrift((onSurface with { Metric = Metric.H2 }).Obstacle(), factor: 1);
    });

    /// <summary>
    /// Under the step size of part (i), the damped geodesic flow dissipates at least half as fast as the bending flow,
    /// so both bounds hold with a factor 2.
    /// </summary>
    [Spec(200)]
    public Property Proposition_3_4_ii_the_geodesic_flow_drifts_by_at_most_2_c_tau_e0(FlowCase data) => data.Check(() =>
    {
        var start = WithSmallSteps(data with { Metric = Metric.H2 }).Geodesic();
        BoundsArclengthDrift(start, factor: 2);
        BoundsSurfaceDrift(start, factor: 2);
    });

    [Theory]
    [InlineData(20)]
    [InlineData(80)]
    public void The_constant_c_is_mesh_independent_for_H2_and_useless_for_L2(int elements)
    {
        var sketch = Cases.TorusCurve(1, 2, false) with { Elements = elements };
        var curve = Flow.Start(Cases.OnTorus(Energy.Bending, false), sketch).ThrowIfFail().Curve;
        Near(0.866, Dense.NodalConstant(curve, Metric.H2, offset: 1), 1e-3);
        Relative(6.7e4 * Math.Pow(elements / 80.0, 3), Dense.NodalConstant(curve, Metric.L2, offset: 1), 0.01);
    }

    /// <summary>The step size under which <see cref="EnergyLaws"/> checks Proposition 3.4 (i), and explains.</summary>
    private static FlowCase WithSmallSteps(FlowCase data)
    {
        var curve = data.Geodesic().Curve;
        var cubics = Enumerable.Range(0, curve.Elements).Select(curve.Element);
        double bend = cubics.Max(cubic => Math.Max(cubic.StartBend.Norm, cubic.EndBend.Norm));
        return data with { Tau = Math.Min(data.Tau, 0.5 / (data.Stiffness * Math.Pow(1 + 3 * bend, 2))) };
    }

    /// <summary>
    /// c τ e₀, with the constant for the nodes' positions (offset 0) or tangents (offset 1). The proof needs only the part of e₀
    /// that the steps have spent. That is stronger, and keeps the bound sharp where a few short steps spend little.
    /// </summary>
    private static double CTauE0(FlowState start, int offset)
    {
        double spent = EnergyLaws.Steps(start, Steps)
            .Sum(step => step.Before.Energy().Total - step.After.Energy().Total + Rounding.OfEnergy(step.Before, step.After));
        double constant = Dense.NodalConstant(start.Curve, start.Options.Metric, offset);
        return constant * start.Options.Tau.Value * Math.Min(spent, start.Energy().Total);
    }

    private static void BoundsArclengthDrift(FlowState start, double factor)
    {
        double drift = start.Evolve().Take(Steps).Max(state => state.Violation().Arclength);
        AtMost(factor * CTauE0(start, offset: 1) + Steps * Rounding.OfNode(start), drift);
    }

    private static void BoundsSurfaceDrift(FlowState start, double factor)
    {
        var nodes = start.Evolve().Take(Steps).SelectMany(state => state.Curve.Nodes);
        var samples = nodes.Select(node => start.Problem.Constraints.Surface.Sample(node.Position)).ToList();
        double bound = factor * samples.Max(sample => sample.Hessian.Norm) / 2 * CTauE0(start, offset: 0);
        double rounding = Steps * Rounding.OfNode(start) * samples.Max(sample => sample.Gradient.Norm);
        AtMost(bound + rounding, samples.Max(sample => Math.Abs(sample.Value)));
    }

    private static void SumsSquares(FlowState start, Func<HermiteNode, Vec3> part)
    {
        var sums = new double[start.Curve.Nodes.Length];
        foreach (var state in start.Evolve().Take(Steps))
        {
            foreach (var (j, velocity) in state.Velocity().Nodes.Index())
            {
                sums[j] += Math.Pow(start.Options.Tau.Value * part(velocity).Norm, 2);
                Near(sums[j], part(state.Curve.Nodes[j]).NormSquared - 1, (state.Step + 1) * 32 * Ulp * (1 + sums[j]));
            }
        }
    }
}

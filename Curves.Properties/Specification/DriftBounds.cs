using FsCheck;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Nothing is projected back, so the constraints drift. Part (ii) of Propositions 3.2, 3.4 and 3.6 bounds that by τ·e₀.</summary>
public class DriftBounds
{
    private const int Steps = 12;

    /// <summary>|t_j|² − 1 = τ² Σ_k |v′_j|².</summary>
    [Spec(200)]
    public Property Proposition_3_2_ii_the_arclength_drift_is_the_sum_of_squared_turns(FlowCase data) => data.Check(() => SumsSquares(data.Any(), node => node.Tangent));

    /// <summary>|u_j|² − 1 = τ² Σ_k |v_j|².</summary>
    [Spec]
    public Property Proposition_3_2_ii_the_drift_off_the_unit_sphere_is_the_sum_of_squared_moves(FlowCase data) =>
        data.Check(() => SumsSquares((data with { Surface = SurfaceKind.Sphere }).Any(), node => node.Position));

    /// <summary>max_j ||t_j|² − 1| ≤ c_* τ e₀. It bites in the H² metric, where c_* does not grow with J.</summary>
    [Spec(200)]
    public Property Propositions_3_2_ii_and_3_6_ii_the_arclength_drift_is_at_most_c_tau_e0(FlowCase data) => data.Check(() =>
    {
        foreach (var start in new[] { data.Bending(), (data with { Metric = Metric.H2 }).Obstacle() })
        {
            double bound = Dense.NodalConstant(start.Curve, start.Options.Metric, offset: 1) * data.Tau * start.Energy().Total;
            AtMost(bound + Steps * Rounding.OfNode(start), start.Evolve().Take(Steps).Max(state => state.Violation().Arclength));
        }
    });

    /// <summary>|Φ(u_j)| ≤ ½ max|Φ″| c τ e₀. |Φ″| is convex for these surfaces, so its maximum along each move is at an end.</summary>
    [Spec(200)]
    public Property Propositions_3_2_ii_and_3_6_ii_the_surface_drift_is_at_most_c_tau_e0(FlowCase data) => data.Check(() =>
    {
        var onSurface = data.Surface == SurfaceKind.None ? data with { Surface = SurfaceKind.Torus } : data;
        foreach (var start in new[] { onSurface.Bending(), (onSurface with { Metric = Metric.H2 }).Obstacle() })
        {
            var samples = start.Evolve().Take(Steps).SelectMany(state => state.Curve.Nodes).Select(node => start.Problem.Constraints.Surface.Sample(node.Position)).ToList();
            double bound = samples.Max(sample => sample.Hessian.Norm) / 2 * Dense.NodalConstant(start.Curve, start.Options.Metric, offset: 0) * data.Tau * start.Energy().Total;
            AtMost(bound + Steps * Rounding.OfNode(start) * samples.Max(sample => sample.Gradient.Norm), samples.Max(sample => Math.Abs(sample.Value)));
        }
    });

    /// <summary>The damped geodesic flow dissipates at least half as fast, so its bound has a factor 2.</summary>
    [Fact]
    public void Proposition_3_4_ii_the_geodesic_flow_drifts_by_at_most_2_c_tau_e0()
    {
        var start = Flow.Start(Cases.OnTorus(Energy.Geodesic, false), Cases.TorusCurve(1, 2, false), new() { Tau = 0.05, Metric = Metric.H2 }).ThrowIfFail();
        AtMost(2 * Dense.NodalConstant(start.Curve, Metric.H2, offset: 1) * 0.05 * start.Energy().Total, start.Evolve().ElementAt(400).Violation().Arclength);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(80)]
    public void The_constant_c_is_mesh_independent_for_H2_and_useless_for_L2(int elements)
    {
        var curve = Flow.Start(Cases.OnTorus(Energy.Bending, false), Cases.TorusCurve(1, 2, false) with { Elements = elements }).ThrowIfFail().Curve;
        Near(0.866, Dense.NodalConstant(curve, Metric.H2, offset: 1), 1e-3);
        Relative(6.7e4 * Math.Pow(elements / 80.0, 3), Dense.NodalConstant(curve, Metric.L2, offset: 1), 0.01);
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

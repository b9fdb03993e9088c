namespace Curves.Numerics;

/// <summary>
/// The paper's τ = h, ε = h² and γ = 1 − h, with h = 2π/J, carried to a curve's own units. Loads stiffen it as a tension would.
/// </summary>
internal static class Defaults
{
    public static FlowState Applied(Problem problem, HermiteCurve curve, FlowOptions options)
    {
        problem = Thickness.Settled(problem, curve.Length);
        var (energy, paper, metric) = (problem.Energy, options.Scheme == Scheme.Paper, SobolevForm.Of(options.Metric));
        double h = 2 * Math.PI / curve.Elements, wave = 2 * Math.PI / curve.Length, tension = energy.TotalLoad(curve);
        double compliance = 1 / (Sections.Least(energy, curve) * Math.Pow(wave, 4) + tension * wave * wave);
        double? gamma = energy.Kind == EnergyKind.Geodesic ? energy.Gamma ?? (paper ? Math.Max(0, 1 - h) : 1) : null;

        // The paper's step takes the tension T explicitly,
        // so τ T k² must not outweigh the metric at the shortest wave that bending leaves undamped.
        double k = Math.Min(Math.Sqrt(0.5 * tension / Sections.Least(energy, curve)), 8 / curve.Partition.Shortest);
        double stableTau = paper && k > 0 ? metric.Symbol(k) / (tension * k * k) : double.PositiveInfinity;
        var placed = Holds.Placed(problem.Constraints, at => curve.Nodes[curve.NodeNear(at)]);
        return new(
            problem with { Energy = energy with { Gamma = gamma }, Constraints = placed },
            curve,
            options with
            {
                Tau = options.Tau
                    ?? (options.Scheme == Scheme.Inertial ? Motion.UsualStep(problem, curve) : Math.Min(
                        h * compliance * metric.Symbol(wave), stableTau)),
                Penalty = options.Penalty ?? (paper && !problem.Constraints.Obstacles.IsEmpty ? h * h * compliance : null),
            });
    }
}

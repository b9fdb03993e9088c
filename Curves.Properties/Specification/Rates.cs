using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Measured orders of convergence.</summary>
public class Rates
{
    private static readonly int[] Halvings = [40, 80, 160, 320];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Section_2_1_the_interpolation_error_of_derivative_k_is_of_order_4_minus_k(int k)
    {
        static Vec3 Helix(double s, int derivative) => new(Math.Cos(s + derivative * Math.PI / 2), Math.Sin(s + derivative * Math.PI / 2), derivative == 0 ? s : derivative == 1 ? 1 : 0);
        var errors = Halvings.Select(elements => HermiteCurve.Interpolate(Partition.Uniform(9, elements), s => Helix(s, 0), s => Helix(s, 1), closed: false).ThrowIfFail())
            .Select(curve => Enumerable.Range(0, 8 * curve.Elements).Select(i => 9.0 * i / (8 * curve.Elements))
                .Max(s => ((k == 0 ? curve.PositionAt(s) : k == 1 ? curve.TangentAt(s) : curve.SecondDerivativeAt(s)) - Helix(s, k)).Norm));
        Assert.All(Orders(errors), order => Near(4 - k, order, 0.02));
    }

    [Theory]
    [InlineData(EnergyKind.Bending)]
    [InlineData(EnergyKind.Geodesic)]
    public void Proposition_3_2_ii_the_drift_at_a_fixed_time_is_linear_in_tau(EnergyKind kind)
    {
        var ends = Halvings.Select(steps => Flow.Start(Cases.OnTorus(new() { Kind = kind }, false), Cases.TorusCurve(1, 2, false), new() { Tau = 2.0 / steps, Metric = Metric.H2 })
            .ThrowIfFail().Evolve().ElementAt(steps)).ToList();
        Assert.All(Orders(ends.Select(state => state.Violation().Arclength)), order => Near(1, order, 0.05));
        Assert.All(Orders(ends.Select(state => state.Curve.Nodes.Max(node => Math.Abs(Cases.PaperTorus.Sample(node.Position).Value)))), order => Near(1, order, 0.05));
    }

    /// <summary>The recovery sequence, on a latitude circle of radius r, whose I_γ is π r (1/r² − γ).</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(0.9)]
    public void Proposition_2_3_ii_the_discrete_energy_of_the_interpolant_converges_like_h4(double gamma)
    {
        double r = Math.Sqrt(1 - 0.6 * 0.6);
        var errors = Halvings[1..].Select(elements => OnLatitude(gamma, elements).Energy().Total - Math.PI * r * (1 / (r * r) - gamma));
        Assert.All(Orders(errors), order => Near(4, order, 0.05));
    }

    [Fact]
    public void Corollary_2_6_the_damped_minimum_tends_to_the_geodesic_one_linearly_in_1_minus_gamma()
    {
        double Minimum(double gamma) => Solved(Cases.OnTorus(Energy.Geodesic with { Gamma = gamma }, true), Cases.TorusCurve(2, 3, true) with { Elements = 192 }, stable: false).Energy().Total;
        double limit = Minimum(1);
        Assert.All(Orders(Halvings.Select(n => Minimum(1 - 1.0 / n) - limit)), order => Near(1, order, 0.02));
    }

    /// <summary>With the nodal constraints alone an element stretches like a bar of stiffness 12 EI/h², so the minimum errs like h².</summary>
    [Fact]
    public void Corollary_2_5_the_papers_discrete_minimum_converges_like_h2()
    {
        var problem = Cases.Cantilever(Load.Point(10 * Vec3.UnitY, 1));
        var exact = Solved(problem, Cases.Straight());
        double Minimum(int elements) => Flow.Start(problem, Sketch.Exact(exact.Curve.Resampled(Partition.Uniform(1, elements))), new() { Tau = 0.01 })
            .ThrowIfFail().Evolve().Take(5000).UntilStationary(1e-9).Last().Energy().Total;
        Assert.All(Orders(Halvings[..3].Select(n => Minimum(n / 4) - exact.Energy().Total)), order => Near(2, order, 0.1));
    }

    [Fact]
    public void Corollary_2_8_the_penalised_minimum_tends_to_the_constrained_one_as_epsilon_falls()
    {
        var exact = Solved(Cases.Cone(0.25), Cases.ConeSketch(0.25) with { Elements = 160 });
        double Minimum(double epsilon) => Flow.Start(Cases.Cone(0.25), exact.Curve, new() { Tau = 100, Penalty = epsilon, Scheme = Scheme.Tight }).ThrowIfFail().Evolve().ElementAt(6).Energy().Total;

        // A point force F sinks into a foundation by F² ε^(3/4); the pressure beside it adds a term in ε.
        Assert.All(Orders(Halvings.Select(n => exact.Energy().Total - Minimum(0.04 / n))), order => Assert.InRange(order, 0.7, 1));
    }

    private static FlowState OnLatitude(double gamma, int elements) => Flow.Start(
        Cases.OnSphere with { Energy = Energy.Geodesic with { Gamma = gamma } }, Cases.LatitudeCircle(0.6) with { Length = null, Elements = elements }).ThrowIfFail();
}

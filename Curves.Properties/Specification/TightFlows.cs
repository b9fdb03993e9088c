using FsCheck;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>The flow on the tight constraint set.</summary>
public class TightFlows
{
    [Spec(60)]
    public Property The_constraints_hold_to_1e_10_and_the_energy_never_rises_even_with_gamma_1(FlowCase data) => data.Check(() =>
    {
        var smooth = data with { Rough = false, Elements = data.Elements + 10, Gamma = 1 };
        var paper = (data.Seed % 3) switch { 0 => smooth.Bending(), 1 => smooth.Geodesic(), _ => smooth.Obstacle() };
        var start = Flow.Start(paper.Problem, paper.Curve, paper.Options with { Scheme = Scheme.Tight, Penalty = data.Seed % 2 == 0 ? data.Epsilon : null }).ThrowIfFail();
        foreach (var (before, after) in EnergyLaws.Steps(start, 5))
        {
            AtMost(before.Energy().Total, after.Energy().Total);
            AtMost(1e-10, Math.Max(after.Violation().Arclength, 2 * Vectors.LargestMagnitude(Stretch.Strains(after.Curve))));
            AtMost(1e-10, after.Options.Penalty is null ? after.Violation().Obstacle / after.Curve.Length : 0);
            AtMost(1e-10, after.Curve.Nodes.Max(node => after.Problem.Constraints.Surface?.Sample(node.Position) is var (value, slope, _)
                ? (Math.Abs(value) + Math.Abs(slope.Dot(node.Tangent))) / slope.Norm
                : 0));
        }
    });

    [Fact]
    public void The_papers_scheme_tends_to_the_same_gradient_flow_at_least_linearly_in_h()
    {
        static double EnergyAtTime1(Scheme scheme, int elements) =>
            Flow.Start(Cases.OnTorus(Energy.Bending, false), Cases.TorusCurve(1, 2, false) with { Elements = elements }, new() { Tau = 4e-3, Metric = Metric.H2, Scheme = scheme })
                .ThrowIfFail().Evolve().ElementAt(250).Energy().Total;
        double tight = EnergyAtTime1(Scheme.Tight, 160);
        Near(tight, EnergyAtTime1(Scheme.Tight, 80), 1e-4);
        Assert.All(Orders(Enumerable.Range(0, 4).Select(k => tight - EnergyAtTime1(Scheme.Paper, 160 << k))), order => AtLeast(1, order));
    }

    [Fact]
    public void Without_damping_the_curve_stays_on_the_torus()
    {
        var last = Flow.Start(Cases.OnTorus(Energy.Geodesic, true), Cases.TorusCurve(2, 3, true), new() { Tau = Cases.TwoPi / 80, Scheme = Scheme.Tight }).ThrowIfFail().Evolve().ElementAt(300);
        Assert.Equal(1, last.Problem.Energy.Gamma);
        AtMost(3e-4, last.Violation().Surface);
    }

    [Fact]
    public void It_comes_to_rest_at_the_equilibrium_with_the_same_tension()
    {
        var sketch = Cases.ConeSketch(0.25) with { Elements = 80 };
        var last = Flow.Start(Cases.Cone(0.25), sketch, new() { Tau = 1, Scheme = Scheme.Tight }).ThrowIfFail().Evolve().Take(500).UntilStationary(1e-7).Last();
        Relative(3.697936893177, last.Energy().Total - Math.PI, 1e-3);
        Relative(Solved(Cases.Cone(0.25), sketch).Tension.Average(), ((ImmutableArray<double>)last.EstimateTension()).Average(), 1e-2);
    }
}

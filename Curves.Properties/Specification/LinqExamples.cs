using LanguageExt.Common;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Flows compose as sequences.</summary>
public class LinqExamples
{
    private static readonly Sketch Wobbly = Sketch.Closed(t => new(Math.Cos(t), Math.Sin(t), 0.2 * Math.Sin(2 * t)), 0, 2 * Math.PI);

    [Fact]
    public void Iterate_until_stationary()
    {
        var rest = Flow.Start(new Problem(), Wobbly, new() { Tau = 0.01, Scheme = Scheme.Tight }).ThrowIfFail().Evolve().UntilStationary(1e-4).Last();

        // A free loop comes to rest as a circle, with L ∫κ² = 4π².
        Relative(4 * Math.PI * Math.PI, 2 * rest.Energy().Bending * rest.Curve.Length, 1e-6);
    }

    [Fact]
    public void Run_two_flows_side_by_side()
    {
        IEnumerable<FlowState> OnTorus(Energy energy) => Flow.Start(Cases.OnTorus(energy, false), Cases.TorusCurve(1, 2, false), new() { Tau = 2 * Math.PI / 80 }).ThrowIfFail().Evolve();
        var gaps = OnTorus(Energy.Bending).Zip(OnTorus(Energy.Geodesic), (wire, ribbon) => wire.Energy().Total - ribbon.Energy().Total);

        Near(2.7205825722 - 0.8158903133, gaps.ElementAt(160), 1e-8);
    }

    [Fact]
    public void Chain_one_flow_into_another()
    {
        var rest =
            from rough in Flow.Start(Cases.Cone(0.25), Cases.ConeSketch(0.25))
            let drifted = rough.Evolve().ElementAt(100)
            from tight in Flow.Start(drifted.Problem, drifted.Curve, new() { Tau = 1, Scheme = Scheme.Tight })
            select tight.Evolve().UntilStationary(1e-6).Last();

        Relative(3.697936893177, rest.ThrowIfFail().Energy().Total - Math.PI, 1e-3);
    }

    [Fact]
    public void Study_a_parameter_with_PLINQ()
    {
        var depths =
            from power in Enumerable.Range(2, 3).AsParallel().AsOrdered()
            let options = new FlowOptions { Penalty = Math.Pow(2 * Math.PI / 80, power) }
            select Flow.Start(Cases.Cone(0.25), Cases.ConeSketch(0.25), options).ThrowIfFail().Evolve().ElementAt(400).Violation().Obstacle;

        Assert.All(Orders(depths), order => AtLeast(1.5, order));
    }

    [Fact]
    public void A_breakdown_is_the_last_value_or_an_exception_but_never_a_silent_end()
    {
        var cap = FormulaSurface.Parse("z - sqrt(1 - x^2 - y^2)").ThrowIfFail();
        var pulled = new Problem { Constraints = new() { Surface = cap }, Energy = new() { Loads = [Load.PerLength(Vec3.UnitX)] } };
        var start = Flow.Start(pulled, Sketch.Through([new(0, -0.2, 1), new(0, 0.2, 1)]), new() { Tau = 2 }).ThrowIfFail();

        Assert.Equal(ErrorKind.Breakdown, Failure(start.TryEvolve().Take(100).Last(), "no normal").Kind);
        Assert.ThrowsAny<ErrorException>(() => start.Evolve().Take(100).Last());
        Assert.ThrowsAny<ErrorException>(() => start.Evolve().Skip(100).FirstOrDefault());
    }
}

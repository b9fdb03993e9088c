using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>The conical sheet, against values from shooting on the spherical elastica.</summary>
public class Cone
{
    public static TheoryData<double, double, double, double, double> Depths { get; } = new()
    {
        { 0.05, 0.165721338089, 2.433858, 0.189950, 6.59636 },
        { 0.25, 3.697936893177, 2.629822, 0.807759, 26.1998 },
        { 0.50, 10.843953543762, 3.254223, 0.975414, 27.1374 },
    };

    [Theory]
    [MemberData(nameof(Depths))]
    public void By_default_the_energy_fold_and_force_are_right(double depth, double energy, double lifted, double crest, double force)
    {
        var cone = Solved(Cases.Cone(depth), Cases.ConeSketch(depth));
        Relative(energy, Indented(cone), Math.Min(1e-6, cone.ErrorEstimate));
        AtMost(300, cone.Curve.Elements);
        Near(-force * Vec3.UnitZ, cone.Contacts[0].Force, 1e-4 * force);
        Near(lifted, Cases.TwoPi - cone.Contacts[0].Intervals.Sum(interval => interval.To - interval.From), 1e-3);
        Near(crest, cone.Curve.Refined().Nodes.Max(node => node.Position.Z), 1e-4);
        Assert.Equal(0, cone.NegativeModes);
        Assert.Null(IndependentCheck.Objection(cone));
    }

    [Fact]
    public void Ten_digits_are_reached_when_asked()
    {
        var cone = Solver.Solve(Cases.Cone(0.25), Cases.ConeSketch(0.25), new() { Tolerance = 1e-10 }).ThrowIfFail();
        Relative(3.697936893177, Indented(cone), 1e-10);
    }

    [Theory]
    [InlineData(0.05, 0.165721338089, 80, 1e-3)]
    [InlineData(0.25, 3.697936893177, 80, 1e-3)]
    [InlineData(0.05, 0.165721338089, 640, 2e-6)]
    [InlineData(0.25, 3.697936893177, 640, 2e-6)]
    [InlineData(0.50, 10.843953543762, 640, 2e-6)]
    public void A_fixed_mesh_is_kept_and_its_error_estimated(double depth, double energy, int elements, double tolerance)
    {
        var cone = Solved(Cases.Cone(depth), Cases.ConeSketch(depth) with { Elements = elements });
        Assert.Equal(elements, cone.Curve.Elements);
        Relative(energy, Indented(cone), Math.Min(tolerance, cone.ErrorEstimate));
    }

    [Theory]
    [InlineData(0.05, 0.165721338089)]
    [InlineData(0.25, 3.697936893177)]
    [InlineData(0.50, 10.843953543762)]
    public void The_plain_latitude_circle_and_100_perturbed_starts_end_in_the_same_single_fold(double depth, double energy)
    {
        Relative(energy, Indented(Solved(Cases.Cone(depth), Cases.LatitudeCircle(depth))), 1e-5);

        Sketch Plain(int seed) => seed % 2 == 0 ? Cases.LatitudeCircle(depth) : Cases.ConeSketch(depth);
        Sketch Perturbed(int seed) => Plain(seed) with { Perturbation = 0.02 * (1 + seed % 10), Seed = seed };
        var points = Sweep.Independent(
            Enumerable.Range(1, 100).Select(seed => (double)seed),
            seed => new SweepCase(Cases.Cone(depth), Perturbed((int)seed)) { Options = new() { Tolerance = 1e-4 } });
        Assert.All(points, point => Relative(energy, Indented(point.Result.ThrowIfFail()), 1e-4));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(80)]
    [InlineData(81)]
    [InlineData(160)]
    public void Two_folds_are_a_saddle_with_one_unstable_mode_and_give_way_to_one(int? elements)
    {
        var sketch = Cases.ConeSketch(0.25, folds: 2) with { Elements = elements };
        var saddle = Solved(Cases.Cone(0.25), sketch, stable: false);
        Relative(5.040149338826, Indented(saddle), elements is null ? 1e-6 : 1e-3);
        Relative(38.3812, saddle.Contacts[0].Force.Norm, elements is null ? 1e-4 : 3e-3);
        Assert.Equal(1, saddle.NegativeModes);
        Relative(3.697936893177, Indented(Solved(Cases.Cone(0.25), sketch)), 1e-3);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.3)]
    [InlineData(0.9)]
    public void Two_folds_survive_a_sketch_of_the_wrong_length(double height) =>
        Relative(5.040149338826, Indented(Solved(Cases.Cone(0.25), Cases.ConeSketch(0.25, folds: 2, height), stable: false)), 1e-6);

    [Theory]
    [InlineData(61)]
    [InlineData(80)]
    [InlineData(161)]
    public void The_sliding_of_one_fold_is_no_instability_wherever_the_nodes_fall(int elements) =>
        Assert.Equal(0, Solved(Cases.Cone(0.25), Cases.ConeSketch(0.25) with { Elements = elements }, stable: false).NegativeModes);

    [Fact]
    public void A_shallow_cone_follows_the_small_depth_limit() =>
        Relative(66.6148, Indented(Solved(Cases.Cone(0.01), Cases.ConeSketch(0.01, height: 0.04))) / 1e-4, 1e-3);

    private static double Indented(Equilibrium cone) => cone.Energy().Bending - Math.PI;
}

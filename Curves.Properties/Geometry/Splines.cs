using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Partitions and Hermite curves.</summary>
public class Splines
{
    [Spec]
    public void A_cubic_is_reproduced_with_its_derivatives_on_any_partition_and_after_refinement(Seed seed)
    {
        var random = seed.Random();
        Vec3 a = random.NextVector(), b = random.NextVector(), c = random.NextVector(), d = random.NextVector();
        var partition = Partition.Create(Enumerable.Range(0, 6).Select(j => j == 0 ? 0 : 0.2 * (j + 0.8 * random.NextDouble()))).ThrowIfFail();
        var curve = HermiteCurve.Interpolate(partition, s => a + s * (b + s * (c + s * d)), s => b + s * (2 * c + 3 * s * d), closed: false).ThrowIfFail();
        double at = random.NextDouble() * curve.Length;
        Assert.Equal(10, curve.Refined().Elements);
        Assert.All([curve, curve.Refined()], each =>
        {
            Near(a + at * (b + at * (c + at * d)), each.PositionAt(at), 1e-13);
            Near(b + at * (2 * c + 3 * at * d), each.TangentAt(at), 1e-12);
            Near(2 * c + 6 * at * d, each.SecondDerivativeAt(at), 1e-10);
        });
    }

    [Fact]
    public void A_latitude_circle_has_its_curvature_and_geodesic_curvature_and_is_periodic()
    {
        var curve = Flow.Start(Cases.OnSphere, Cases.LatitudeCircle(0.6) with { Length = null, Elements = 2000 }).ThrowIfFail().Curve;
        Near(1 / 0.8, curve.CurvatureAt(1), 1e-5);
        Near(0.6 / 0.8, curve.GeodesicCurvatureAt(1, new Sphere(1)), 1e-5);
        Near(curve.PositionAt(1), curve.PositionAt(1 - 3 * curve.Length), 1e-14);
    }

    [Fact]
    public void Equality_is_by_value_and_a_curve_shares_nothing_with_its_input()
    {
        HermiteNode[] nodes = [new(default, Vec3.UnitX), new(Vec3.UnitX, Vec3.UnitX)];
        HermiteCurve Make() => HermiteCurve.Create(Partition.Uniform(1, 1), nodes, closed: false).ThrowIfFail();
        var (curve, twin) = (Make(), Make());
        nodes[1] = new(Vec3.UnitY, Vec3.UnitY);
        Assert.Equal(twin, curve);
        Assert.Equal(twin.GetHashCode(), curve.GetHashCode());
        Assert.NotEqual(Make(), curve);
        Assert.Equal(Cases.Cone(0.25), Cases.Cone(0.25));
        Assert.NotEqual(Cases.Cone(0.25), Cases.Cone(0.5));
    }

    [Fact]
    public void Constructors_refuse_what_breaks_their_invariants()
    {
        Failure(Partition.Create([0, 1, 1]), "strictly rising");
        Failure(Partition.Create([1, 2]), "Start it at 0");
        Failure(HermiteCurve.Create(Partition.Uniform(1, 3), new HermiteNode[4], closed: true), "Give 3 nodes");
        Failure(HermiteCurve.Interpolate(Partition.Uniform(1, 3), s => new(1 / s, 0, 0), _ => Vec3.UnitX, closed: false), "not finite");
        Assert.Throws<ArgumentOutOfRangeException>(() => new Torus(1, 2));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Plane(default, default));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Sphere(double.NaN));
    }

    [Fact]
    public void All_faults_of_a_problem_are_listed_at_once()
    {
        var problem = new Problem { Energy = Energy.Geodesic with { Gamma = 2, Stiffness = 0 }, Constraints = new() { Start = Support.Clamped, Pins = [new(1.5)] } };
        var error = (LanguageExt.Common.Error)Flow.Start(problem, Cases.TwoLobes with { Elements = 2 }, new() { Tau = -1 });
        Assert.Equal(["curve.elements", "ends.start", "pin[0].at", "energy.stiffness", "energy.gamma", "energy.kind", "flow.tau"], CurveError.ListOf(error).Select(each => each.Setting));
    }
}

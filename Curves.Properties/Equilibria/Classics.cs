using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Classic problems with flats, layers and rough sketches. Their values are from closed forms, shooting or collocation.</summary>
public class Classics
{
    private static readonly Plane Upright = new(default, Vec3.UnitY), Floor = new(default, Vec3.UnitZ);

    /// <summary>Between plates D apart the energy is (∫₀^π √sin)²/D, and the force its derivative.</summary>
    [Theory]
    [InlineData(0.2)]
    [InlineData(0.05)]
    public void A_ring_between_plates_takes_tens_of_iterations(double gap)
    {
        var sketch = Sketch.Closed(t => new(1.5 * Math.Cos(t), 0, 0.5 * gap * Math.Sin(t)), 0, Cases.TwoPi) with { Length = Cases.TwoPi };
        var ring = Solved(new() { Constraints = new() { Surface = Upright, Obstacles = Walls(-gap / 2, gap / 2) } }, sketch);
        Relative(5.74216008836 / gap, ring.Energy().Total, ring.ErrorEstimate + 1e-9);
        Relative(5.74216008836 / (gap * gap), ring.Contacts[0].Force.Norm, 1e-4);
        AtMost(99, ring.Steps);
    }

    [Fact]
    public void A_strip_between_walls_whose_folds_slide_freely_settles_on_one_member_of_its_family()
    {
        var walls = new ConstraintSet { Surface = Upright, Start = Support.Clamped, End = Support.Clamped, Obstacles = Walls(0, 0.02) };
        var sketch = Sketch.Open(t => new(0.9983 * t, 0, 0.02 * Math.Pow(Math.Sin(Math.PI * t), 2)), 0, 1) with { Length = 1 };
        var strip = Solved(new() { Constraints = walls }, sketch);
        Relative(0.1790508767, strip.Energy().Total, 1e-6);
        Assert.Equal(0, strip.NegativeModes);
        AtMost(99, strip.Steps);
    }

    [Fact]
    public void A_rod_lifted_off_a_floor_has_its_elements_where_it_bends()
    {
        var problem = Loaded(new() { End = Support.Pinned, Obstacles = [new(Floor)] }, Load.PerLength(-Vec3.UnitZ));
        var rod = Solved(problem, Sketch.Through([new(-100, 0, 0), new(-3, 0, 0), Vec3.UnitZ]) with { Length = 100 });
        Relative(0.9476565964, rod.Energy().Total, 2e-6);
        Relative(1.286617, rod.Reactions[0].Force.Z, 1e-4);
        AtMost(200, rod.Curve.Elements);
    }

    [Fact]
    public void A_floor_carries_all_of_a_heavy_struts_weight_and_the_clamp_none()
    {
        var held = new ConstraintSet { Start = Support.Clamped, Obstacles = [new(Floor)] };
        var problem = Loaded(held, Load.Point(-10 * Vec3.UnitX, 1), Load.PerLength(-1000 * Vec3.UnitZ));
        var strut = Solved(problem, Cases.Straight());
        Near(10 * Vec3.UnitX, strut.Reactions[0].Force, 1e-6);
        Near(-1000 * Vec3.UnitZ, strut.Contacts[0].Force, 1e-6);
    }

    [Theory]
    [InlineData(0.004, 0.03)]
    [InlineData(0.006, 0.03)]
    [InlineData(0.008, 2e5)]
    [InlineData(0.008, 4e8)]
    public void A_strut_on_a_floor_buckles_a_hundred_thousandth_past_Eulers_load(double modulus, double weight)
    {
        // By the elastica's series in its modulus k, the load is (π/2)² (1 + k²/2), and the strut stores k² times that.
        double load = Math.PI * Math.PI / 4 * (1 + modulus * modulus / 2);
        var held = new ConstraintSet { Start = Support.Clamped, Obstacles = [new(Floor)] };
        var problem = Loaded(held, Load.Point(-load * Vec3.UnitX, 1), Load.PerLength(-weight * Vec3.UnitZ));
        Relative(modulus * modulus * load, Solved(problem, Cases.Straight()).Energy().Bending, 1e-3);
    }

    [Fact]
    public void A_rope_on_a_pulley_bends_as_the_closed_form_says()
    {
        var pulley = new ConstraintSet { Surface = Upright, Obstacles = [new(new Cylinder(1, axis: Vec3.UnitY))] };
        Vec3[] points = [new(-1, 0, -18), new(-1, 0, 0), new(-0.7, 0, 0.75), new(0, 0, 1), new(0.7, 0, 0.75), new(1, 0, 0), new(1, 0, -18)];
        var problem = Loaded(pulley, Load.Point(-1e6 * Vec3.UnitZ, 0), Load.Point(-1e6 * Vec3.UnitZ, 1));
        var rope = Solved(problem, Sketch.Through(points) with { Length = 40 });
        Relative(1.5702963, rope.Energy().Bending, 2e-6);
        Relative(2e6, rope.Contacts[0].Force.Norm, 1e-6);

        // The pressure's couple on an element is a hundred times the bending moment.
        Relative(1, rope.MinBendRadius, 0.05);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5e6)]
    public void A_cables_clamp_moment_lives_in_a_layer_that_is_resolved_wherever_the_origin_is(double height)
    {
        Vec3 start = height * Vec3.UnitZ, end = start + 0.8 * Vec3.UnitX, down = new(0.5746420450454351, 0, -0.8184048631734785);
        var clamps = new ConstraintSet { Start = Support.ClampedAt(start, down), End = Support.ClampedAt(end, down with { Z = -down.Z }) };
        var sketch = Sketch.Through([start, start + new Vec3(0.4, 0, -0.26), end]) with { Length = 1 };
        var cable = Solved(Loaded(clamps, Load.PerLength(-1e10 * Vec3.UnitZ)), sketch);
        Relative(1355.12, cable.Reactions[0].Moment.Norm, 1e-4);
        Relative(13.9310, cable.Energy().Bending, 1e-4);
        AtMost(1000, cable.Curve.Elements);
    }

    [Fact]
    public void Too_few_equal_elements_for_a_layer_say_how_far_off_the_forces_are()
    {
        var clamps = new ConstraintSet { Start = Support.Clamped, End = Support.Clamped };
        var (problem, sketch) = (Loaded(clamps, Load.PerLength(-1e7 * Vec3.UnitZ)), Cases.Straight(0.99) with { Length = 1 });
        var (coarse, right) = (Solved(problem, sketch with { Elements = 100 }), Solved(problem, sketch));
        double off = Math.Abs(coarse.Reactions[0].Moment.Norm - right.Reactions[0].Moment.Norm) / coarse.Reactions[0].Moment.Norm;
        Assert.InRange(off, 0.1, 1.01 * coarse.ForceError);
        AtMost(1e-4, right.ForceError);
    }

    [Theory]
    [InlineData(1, 0.0564332363, 0.3017207738)]
    [InlineData(10, 0.5549955978, 0.8106090249)]
    public void The_shapes_estimate_covers_a_cantilevers_tip(double force, double shortening, double deflection)
    {
        var beam = Solved(Cases.Cantilever(Load.Point(force * Vec3.UnitY, 1)), Cases.Straight());
        Near(new(1 - shortening, deflection, 0), beam.Curve.PositionAt(1), beam.ShapeError + 1e-10);
        AtMost(1e-6, beam.ShapeError);
    }

    [Fact]
    public void A_rippled_sketch_relaxes_on_a_coarse_mesh()
    {
        static double Radius(double t) => 1 + 0.3 * Math.Cos(3 * t) + 0.005 * Math.Sin(211 * t);
        var sketch = Sketch.Closed(t => Radius(t) * new Vec3(Math.Cos(t), Math.Sin(t), 0), 0, Cases.TwoPi);
        var states = Solver.Iterate(Cases.OnPlane, sketch).Select(state => state.ThrowIfFail()).ToList();
        Relative(2 * Math.PI * Math.PI / states[^1].Curve.Length, states[^1].Energy().Total, 1e-6);
        AtMost(200, states.Max(state => state.Curve.Elements));
    }

    private static ImmutableArray<Obstacle> Walls(double low, double high) =>
        [new(new Plane(low * Vec3.UnitZ, Vec3.UnitZ)), new(new Plane(high * Vec3.UnitZ, -Vec3.UnitZ))];

    private static Problem Loaded(ConstraintSet constraints, params Load[] loads) =>
        new() { Constraints = constraints, Energy = new() { Loads = [.. loads] } };
}

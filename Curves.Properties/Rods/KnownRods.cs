using static Curves.Properties.Expect;
using static Curves.Properties.RodCases;

namespace Curves.Properties;

/// <summary>Rods with known answers: closed forms, and otherwise solutions of Kirchhoff's equations by shooting.</summary>
public class KnownRods
{
    [Fact]
    public void Bathe_and_Bolourchis_bend_deflects_as_shooting_says()
    {
        var bend = Bend45();
        Near(new(47.1512944, 15.68507816, 53.46859844), bend.Tip(), 1e-6);
    }

    [Fact]
    public void A_curled_cantilever_has_its_tip_energy_and_clamp_moment()
    {
        var rod = Finely(Curled, Cases.Straight());
        Near(new(0.654430657, 0.432568021, -0.5011168824), rod.Tip(), 1e-7);
        Relative(-1.7071233411, rod.Energy().Total, 1e-7);
        Near(new(0.4353707352, -1.504646126, -0.4381466465), rod.Reactions[0].Moment, 1e-6);
    }

    [Fact]
    public void A_strip_with_stiffnesses_ten_thousand_apart_does_not_lock()
    {
        var strip = Finely(ThinStrip, Cases.Straight());
        Near(new(0.5922261598, 0.5735401012, -0.2784489895), strip.Tip(), 1e-7);
        Relative(-0.33992232135, strip.Energy().Total, 1e-7);
    }

    [Theory]
    [InlineData(false, 0.654430657, 0.432568021, -0.5011168824)]
    [InlineData(true, 0.5922261598, 0.5735401012, -0.2784489895)]
    public void The_tips_error_falls_at_fourth_order(bool isThin, double x, double y, double z)
    {
        int[] meshes = [8, 16, 32];
        Vec3 TipWith(int elements) => Solved(isThin ? ThinStrip : Curled, Cases.Straight() with { Elements = elements }).Tip();
        var errors = meshes.Select(elements => (TipWith(elements) - new Vec3(x, y, z)).Norm);
        Assert.All(Orders(errors), order => AtLeast(3.8, order));
    }

    [Fact]
    public void A_buckled_rod_that_is_turned_once_round_keeps_the_turn()
    {
        var sketch = Sketch.Open(t => new(0, 0.19 * Math.Pow(Math.Sin(Math.PI * t), 2), 0.9 * t), 0, 1) with { Length = 1 };
        var end = Support.ClampedAt(0.9 * Vec3.UnitZ, Vec3.UnitZ) with { Director = Vec3.UnitX };
        SweepCase Turned(double turn) => new(Clamped(Round with { Director = Vec3.UnitX }, end with { Turn = turn }), sketch);
        var turns = Enumerable.Range(0, 9).Select(i => Cases.TwoPi * i / 8);
        var turned = Sweep.Follow(turns, turn => Turned(turn)).Last().Result.ThrowIfFail();
        Relative(18.166291141, turned.Energy().Total, 2e-6);
        Near(1, turned.Wound().Link, 1e-6);
    }

    [Fact]
    public void A_twisted_shaft_buckles_at_Greenhills_torque()
    {
        static Problem Shaft(double turn) => Clamped(Round, Support.Clamped with { Slide = Vec3.UnitX, Turn = turn });
        Relative(8.9868189158 / 0.8, Critical([11, 11.3], Shaft, Cases.Straight()), 2e-4);
    }

    [Fact]
    public void A_strip_on_edge_tips_over_sideways()
    {
        var strip = new Rod(CrossSection.Of(1, 100, 1.5)) { Director = Vec3.UnitZ };
        Problem Under(double load) => Clamped(strip, Support.Free, Load.Point(-load * Vec3.UnitZ, 1));
        Relative(4.98867148, Critical([4.5, 5.5], Under, Cases.Straight()), 2e-4);
    }

    [Fact]
    public void A_twisted_ring_loses_stability_where_Michell_says() =>
        Relative(Math.Sqrt(3) / 0.8, Critical([2, 2.3], turns => Ring(Round with { Link = turns }), Circle), 2e-4);

    [Fact]
    public void A_Moebius_band_is_stable_although_it_can_shift_along_itself()
    {
        var band = Solved(Ring(new(CrossSection.Of(1, 2, 1)) { Link = 0.5 }), Circle);
        Relative(31.7773190242, band.Energy().Total, 2e-6);
        Assert.Equal(0, band.NegativeModes);
        Near(0.5, band.Wound().Link, 1e-6);
    }

    [Fact]
    public void A_lath_on_a_cylinder_lies_flat()
    {
        var problem = Clamped(new(CrossSection.Of(2, 1, 0.8)) { LiesFlat = true }, Support.Free);
        var helix = Sketch.Open(t => new(Math.Cos(t * Math.Cos(0.5)), Math.Sin(t * Math.Cos(0.5)), t * Math.Sin(0.5)), 0, 3);
        var lath = Finely(problem with { Constraints = problem.Constraints with { Surface = new Cylinder(1) } }, helix);
        Relative(0.65759615389, lath.Energy().Total, 1e-7);
        Near(new(0.01636871012, 0.9998660237, 2.485235867), lath.Tip(), 1e-6);
        Near(lath.Tip() with { Z = 0 }, (Vec3)lath.Curve.DirectorAt(3), 1e-9);
    }

    [Fact]
    public void A_helical_spring_resists_a_pull()
    {
        const double Rate = 6 * Math.PI, Pitch = Math.PI / 18;
        static Vec3 Helix(double t) =>
            new(Math.Cos(Pitch) / Rate * Math.Cos(Rate * t), Math.Cos(Pitch) / Rate * Math.Sin(Rate * t), Math.Sin(Pitch) * t);
        var end = Support.ClampedAt(Helix(1) + 0.3 * Vec3.UnitZ, new(0, Math.Cos(Pitch), Math.Sin(Pitch)));
        var spring = Solved(Clamped(Round with { Rest = RestShape.Sketch }, end), Sketch.Open(Helix, 0, 1));
        Relative(15.4749057904, spring.Energy().Total, 2e-6);
        Near(new(0, -9.731289698, 112.0726777), spring.Reactions[1].Force, 1e-2);
    }

    [Fact]
    public void A_steel_wire_has_the_deflection_and_the_stress_of_beam_theory()
    {
        var steel = new Rod(CrossSection.Circle(2, new(210000, 0.3)));
        var wire = Solved(Clamped(steel, Support.Free, Load.Point(-0.001 * Vec3.UnitZ, 1)), Cases.Straight(100));
        Relative(-0.001 * 1e6 / (3 * 210000 * Math.PI / 4), wire.Tip().Z, 1e-6);
        Relative(0.1 / (Math.PI / 4), (double)wire.MaxStress, 1e-6);
        Relative(210000 * Math.PI / 4 / 0.1, wire.MinBendRadius, 1e-6);
    }

    [Fact]
    public void A_shaft_under_a_torque_twists_by_it_over_GJ()
    {
        var shaft = Solved(Clamped(Round, Support.Clamped with { Torque = 6 }), Cases.Straight());
        Relative(6 / 0.8 / Cases.TwoPi, shaft.Wound().Twist, 1e-9);
        Relative(-0.5 * 36 / 0.8, shaft.Energy().Total, 1e-9);
        Near(-6 * Vec3.UnitX, shaft.Reactions[0].Moment, 1e-8);
    }

    [Fact]
    public void A_tapered_wire_bends_as_shooting_says()
    {
        var problem = Cases.Cantilever(Load.Point(6 * Vec3.UnitZ, 1));
        var taper = Profile.Of(s => Math.Pow(2 - 1.5 * s, 4));
        var wire = Finely(problem with { Energy = problem.Energy with { StiffnessAlong = taper } }, Cases.Straight());
        Relative(-1.2207746539, wire.Energy().Total, 1e-7);
        Near(new(0.8855060135, 0, 0.3496156822), wire.Tip(), 1e-7);
    }

    [Fact]
    public void A_wire_of_two_stiffnesses_has_a_node_where_they_meet()
    {
        var problem = Cases.Cantilever(Load.Point(3 * Vec3.UnitZ, 1));
        var wire = Finely(problem with { Energy = problem.Energy with { Segments = [new(0, 0.37) { Stiffness = 4 }] } }, Cases.Straight());
        Relative(-0.585655376216, wire.Energy().Total, 1e-7);
        Near(new(0.9057496377, 0, 0.3542110381), wire.Tip(), 1e-7);
        Assert.Contains(0.37, wire.Curve.Partition.Points);
    }

    [Fact]
    public void A_beam_on_a_sliding_pin_sags_under_half_a_load_as_beam_theory_says()
    {
        var held = new ConstraintSet { Start = Support.Pinned, End = Support.Pinned with { Slide = Vec3.UnitX } };
        var halfLoad = Load.PerLength(-1e-3 * Vec3.UnitZ) with { From = 0.5 };
        var beam = Solved(new() { Constraints = held, Energy = new() { Loads = [halfLoad] } }, Cases.Straight());
        Relative(-5e-3 / 768, beam.Curve.PositionAt(0.5).Z, 1e-5);
        Near(3e-3 / 8 * Vec3.UnitZ, beam.Reactions[1].Force, 1e-9);
    }

    private static double Critical(double[] values, Func<double, Problem> problem, Sketch sketch)
    {
        var points = Sweep.Follow(values, value => new SweepCase(problem(value), sketch) { Options = new() { Stable = false } });
        return Assert.Single(points, point => point.Event != BranchEvent.None).EventValue.Value;
    }
}

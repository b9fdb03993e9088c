using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Moments of fixed direction, and the supports within a curve that take them.</summary>
public class AppliedMoments
{
    private static readonly Rod Round = new(CrossSection.Of(1, 0.8));

    [Theory]
    [InlineData(false, true, 9)]
    [InlineData(false, false, 3)]
    [InlineData(true, false, 2)]
    [InlineData(true, false, 6)]
    [InlineData(true, true, 14)]
    public void A_moment_rolls_a_cantilever_into_an_arc_and_its_angle_counts_whole_turns(bool isRod, bool isInPlane, double moment)
    {
        var problem = new Problem
        {
            Constraints = new() { Start = Support.Clamped, Surface = isInPlane ? new Plane(default, Vec3.UnitZ) : null },
            Energy = new() { Rod = isRod ? Round : null, Loads = [Load.Couple(moment * Vec3.UnitZ, 1)] },
        };
        var rest = Solved(problem, Cases.Straight());
        Near(new Vec3(Math.Sin(moment), 1 - Math.Cos(moment), 0) / moment, rest.Curve.PositionAt(1), 5e-6);
        Relative(moment * moment / 2, rest.Energy().Bending, 1e-5);
        Relative(-moment * moment, rest.Energy().Loads, 1e-5);
        Assert.Equal(isInPlane, rest.IsConservative);
        Assert.Equal(!isInPlane, rest.Notes.Any(note => note.Contains("flutter", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(2.4, 0)]
    [InlineData(2.7, 1)]
    public void The_modes_are_those_of_the_symmetric_part(double moment, int modes)
    {
        var problem = Cases.Cantilever(Load.Couple(moment * Vec3.UnitZ, 1));
        Assert.Equal(modes, Solved(problem with { Energy = problem.Energy with { Rod = Round } }, Cases.Straight()).NegativeModes);
    }

    [Spec(8)]
    public void An_oblique_moment_winds_a_round_rod_into_a_helix_about_itself(Seed seed)
    {
        var random = seed.Random();
        var moment = (0.5 + 3 * random.NextDouble()) * random.NextVector().Normalized();
        var problem = Cases.Cantilever(Load.Couple(moment, 1));
        var rest = Solved(problem with { Energy = problem.Energy with { Rod = Round } }, Cases.Straight());
        Near(Vec3.UnitX.RotatedBy(moment), rest.Curve.TangentAt(1), 2e-5);
        Near(-moment, rest.Reactions[0].Moment, 1e-5);
        AtMost(60, rest.Steps);
    }

    [Fact]
    public void A_wire_warns_that_it_carries_no_torque() => Assert.Contains(
        Solved(Cases.Cantilever(Load.Couple(new(0.1, 0, 0.1), 1)), Cases.Straight()).Warnings,
        warning => warning.Contains("no torque", StringComparison.Ordinal));

    [Fact]
    public void A_slight_moment_does_not_hide_that_a_column_buckles()
    {
        var column = Cases.Cantilever(Load.Point(new(-4, 0, 0), 1) with { Moment = new(1e-3, 0, 0) });
        var flat = new Rod(CrossSection.Of(1, 3, 0.8)) { Director = Vec3.UnitZ };
        AtMost(0.5, Solved(column with { Energy = column.Energy with { Rod = flat } }, Cases.Straight()).Curve.PositionAt(1).X);
    }

    [Fact]
    public void A_moment_within_a_beam_on_two_supports_makes_its_curvature_jump()
    {
        var problem = Cases.Cantilever(Load.Couple(new(0, 0, 1e-3), 0.3)) with
        {
            Constraints = new() { Start = Support.Pinned with { Hinge = Vec3.UnitZ }, End = Support.Pinned with { Slide = Vec3.UnitX } },
        };
        var rest = Solved(problem, Cases.Straight());
        Relative(1e-3, rest.Reactions[0].Force.Y, 1e-5);
        Relative(1e-6 * (0.027 + 0.343) / 6, rest.Energy().Bending, 1e-5);
    }

    [Fact]
    public void A_hinged_pin_takes_the_torque_and_a_turned_one_twists_the_rod()
    {
        var twisted = new Problem
        {
            Constraints = new() { Pins = [new(0.25) { Hinge = Vec3.UnitY }], Start = Support.Pinned with { Slide = Vec3.UnitX } },
            Energy = new() { Rod = Round, Loads = [Load.Couple(new(0.4, 0, 0), 1)] },
        };
        var rest = Solved(twisted, Cases.Straight());
        Near(new Vec3(-0.4, 0, 0), rest.Reactions[1].Moment, 1e-7);
        Relative(0.75 * 0.4 * 0.4 / 1.6, rest.Energy().Twist, 1e-6);

        var turned = new ConstraintSet { Start = Support.Clamped, Pins = [new(0.5) { Rotation = new(4, 0, 0), Slide = Vec3.UnitX }] };
        rest = Solved(new() { Constraints = turned, Energy = new() { Rod = Round } }, Cases.Straight());
        Relative(0.8 * 4 / 0.5, rest.Reactions[1].Moment.X, 1e-6);
    }

    [Fact]
    public void A_tendon_bends_a_lath_within_its_plane()
    {
        var problem = new Problem
        {
            Constraints = new() { Start = Support.Clamped, Surface = new Plane(default, Vec3.UnitZ) },
            Energy = new() { Rod = Round with { LiesFlat = true }, Tendons = [new(0, 0.02, 100)] },
        };
        Relative(2, Solved(problem, Cases.Straight()).Curve.TangentAt(1).AngleTo(Vec3.UnitX), 1e-5);
    }
}

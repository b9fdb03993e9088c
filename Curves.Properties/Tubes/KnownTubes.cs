using static Curves.Properties.Expect;
using static Curves.Properties.TubeCases;

namespace Curves.Properties;

/// <summary>Tubes in contact with themselves, whose answers are known from elsewhere.</summary>
public class KnownTubes
{
    /// <summary>The values are by shooting, with the ring's symmetry imposed.</summary>
    [Fact]
    public void A_twisted_ring_touches_itself_at_one_point()
    {
        var eight = Sketch.Closed(t => new(Math.Cos(t), 0.4 * Math.Sin(2 * t), 0.06 * Math.Sin(t)), 0, Math.Tau) with { Length = 1 };
        var mirrored = Sketch.Closed(t => new(Math.Cos(t), 0.4 * Math.Sin(2 * t), -0.06 * Math.Sin(t)), 0, Math.Tau) with { Length = 1 };
        foreach (var (sketch, hand) in new[] { (eight, 1), (mirrored, -1) })
        {
            var ring = Solved(RodCases.Ring(new(CrossSection.Of(1, 1.5)) { Link = 1.4 * hand }).WithRadius(0.005), sketch);
            Relative(61.03661822, ring.Energy().Total, 1e-6);
            Relative(112.0246695, Assert.Single(ring.Touching().PointForces).Force.Norm, 1e-4);
            Relative(1.04595948 * hand, ring.Wound().Writhe, 1e-5);
            Assert.Equal([true, true], ring.Touching().Intervals.Select(each => each.From == each.To));
        }
    }

    /// <summary>U = (8π²/L) (1 + 2.1865 (4πr/L)²) to leading order, and the contact force is its derivative by the diameter.</summary>
    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-5)]
    public void A_thin_trefoil_is_a_circle_run_through_twice_in_contact_all_along(double radius)
    {
        var knot = Solved(Tube(radius), Trefoil());
        double circle = 8 * Math.PI * Math.PI, excess = 2.1865 * Math.Pow(4 * Math.PI * radius, 2);
        Relative(circle * (1 + excess), knot.Energy().Total, 1e-6);
        Relative(circle * excess / radius, knot.Touching().NormalForce, 1e-3);
        Assert.Equal(new Interval(0, 1), Assert.Single(knot.Touching().Intervals));
    }

    /// <summary>The energy is by a Ritz method, and the pattern of contact is Audoly, Clauvelin and Neukirch's.</summary>
    [Fact]
    public void A_pulled_overhand_knot_touches_along_a_stretch_between_two_points()
    {
        var held = new ConstraintSet { Radius = 0.01, Start = Support.Clamped, End = Support.Clamped with { Slide = Vec3.UnitX } };
        var knot = Solved(new() { Constraints = held, Energy = new() { Loads = [Load.Point(0.5 * Vec3.UnitX, 1)] } }, Overhand(16));
        double taken = knot.Curve.Length - (knot.Tip() - knot.Curve.Nodes[0].Position).X;
        Relative(6.5109, knot.Energy().Bending + 0.5 * taken, 1e-4);
        Assert.Equal([false, true, false, false, true, false], knot.Touching().Intervals.Select(each => each.From < each.To));
        Assert.Equal(3, Knots.Signature(knot.Curve).Determinant);
    }

    /// <summary>No trefoil is shorter than 32.743 radii (Przybył and Pierański).</summary>
    [Fact]
    public void A_trefoil_is_eased_apart_up_to_its_ropelength_and_refused_beyond()
    {
        var tight = Solved(Tube(1 / 36.0), Trefoil());
        Assert.Null(TubeCheck.Objection(tight));
        Assert.Equal(3, Knots.Signature(tight.Curve).Determinant);

        var error = Failure(Solver.Solve(Tube(0.1), Trefoil()), "too short for its knot");
        Assert.Matches(@"a length of about 3\.(2[89]|3\d?)\.", error.Remedy);
    }

    [Fact]
    public void A_long_loop_on_a_sphere_packs_against_itself()
    {
        var band = Solved(Cases.OnSphere.WithRadius(0.2), Cases.TwoLobes with { Length = 19 });
        AtLeast(0.999, TubeCheck.Closest(band.Curve, 0.2));
        AtLeast(1, band.Touching().NormalForce);
        AtMost(1e-6, band.Violation().Surface);
    }

    /// <summary>Each tip rests on the other's turn, which lifts the two apart by a diameter.</summary>
    [Fact]
    public void A_curled_rod_rests_its_tips_on_itself()
    {
        var curled = new Rod(CrossSection.Of(1, 1)) { Rest = RestShape.Of(1.5, 0, 0), Director = Vec3.UnitZ };
        var problem = RodCases.Clamped(curled, Support.Free).WithRadius(0.05);
        var result = Solved(problem, Sketch.Open(t => new(Math.Sin(t), 1 - Math.Cos(t), 0.004 * t), 0, 5));
        Assert.Null(TubeCheck.Objection(result));
        Assert.Contains(result.Touching().PointForces, pair => pair.Other == result.Curve.Length);
        Near(Vec3.Zero, result.Reactions[0].Force, 1e-4 * result.Touching().NormalForce);
    }

    [Fact]
    public void A_tube_that_does_not_touch_itself_tells_its_gap_and_moves_nothing()
    {
        var (thin, thick) = (Solved(new(), RodCases.Circle), Solved(Tube(0.01), RodCases.Circle));
        Relative(thin.Energy().Total, thick.Energy().Total, 1e-12);
        Assert.True(thin.SelfContact.IsNone);
        Assert.Empty(thick.Touching().Intervals);

        var coil = new Rod(CrossSection.Of(1, 1)) { Rest = RestShape.Sketch };
        var helix = Sketch.Open(t => new(Math.Cos(t), Math.Sin(t), 0.05 * t), 0, 15);
        var spring = Solved(RodCases.Clamped(coil, Support.Free).WithRadius(0.01), helix);
        static double Chord(double t) => Math.Sqrt(2 - 2 * Math.Cos(t) + 0.0025 * t * t);
        double nearest = Enumerable.Range(0, 10_000).Min(i => Chord(Math.Tau - 1e-5 * i));
        Relative(nearest - 0.02, spring.Touching().Gap, 1e-5);
    }

    [Fact]
    public Task The_trefoil_is_as_before()
    {
        FormattableString[] lines = [.. new[] { 0.005, 0.01, 0.02 }.Select(radius => Line(radius, Solved(Tube(radius), Trefoil())))];
        return Verify(string.Join('\n', lines.Select(FormattableString.Invariant)))
            .UseDirectory(Path.Combine(Root, "snapshots")).UseFileName("trefoil");

        static FormattableString Line(double radius, Equilibrium knot) =>
            $"radius {radius}: energy {knot.Energy().Total:G6}, {Contact(knot.Touching())}, {Shape(knot)}";

        static string Contact(SelfContact contact) =>
            FormattableString.Invariant($"force {contact.NormalForce:G4} over {contact.Intervals.Sum(each => each.To - each.From):F2}");

        static string Shape(Equilibrium knot) => FormattableString.Invariant($"least radius {knot.MinBendRadius:G3}, {Kind(knot)}");

        static string Kind(Equilibrium knot) =>
            $"determinant {Knots.Signature(knot.Curve).Determinant}, {knot.NegativeModes} unstable modes";
    }
}

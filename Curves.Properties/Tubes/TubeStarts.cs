using static Curves.Properties.Expect;
using static Curves.Properties.TubeCases;

namespace Curves.Properties;

/// <summary>A tube's first curve has the crossings of its sketch, or the sketch is refused.</summary>
public class TubeStarts
{
    [Spec(12)]
    public void The_first_curve_has_the_knot_type_of_the_straight_segments_between_a_few_points(Seed seed)
    {
        var trial = RandomKnots.Make(4 * (seed.Value / 4) + 1);
        var first = Solver.Iterate(trial.Problem, trial.Sketch).First().ThrowIfFail().Curve;
        Assert.Equal(Knots.Signature(((PointSketch)trial.Sketch).Points), Knots.Signature(first));
        AtLeast(0.999, TubeCheck.Closest(first, trial.Problem.Constraints.Radius.Value));
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(-1e-3)]
    public void A_diagram_that_is_all_but_flat_is_eased_apart_with_its_crossings(double height)
    {
        var knot = Solved(Tube(0.01), Trefoil(height));
        Relative(Solved(Tube(0.01), Trefoil()).Energy().Total, knot.Energy().Total, 1e-6);
        Assert.Equal(Math.Sign(height), Math.Sign(Winding.Writhe(knot.Curve) * Winding.Writhe(Solved(Tube(0.01), Trefoil()).Curve)));
    }

    [Theory]
    [InlineData(600, 2e-3)]
    [InlineData(20_000, 1e-3)]
    public void The_noise_of_a_dense_scan_makes_no_crossings(int points, double noise)
    {
        var (clean, random) = (Flow.Start(new(), Trefoil()).ThrowIfFail().Curve, new Random(1));
        var scan = Enumerable.Range(0, points).Select(i => clean.PositionAt((double)i / points) + noise * random.NextVector());
        var knot = Solved(Tube(0.01), Sketch.Through(scan, closed: true) with { Length = 1 });
        Relative(Solved(Tube(0.01), Trefoil()).Energy().Total, knot.Energy().Total, 1e-6);
    }

    [Fact]
    public void A_large_perturbation_does_not_untie_a_knot() => Assert.All(Enumerable.Range(1, 4), seed => Assert.Equal(
        (3, 1, 0),
        Knots.Signature(Solver.Iterate(Tube(0.003), Trefoil(0.2) with { Perturbation = 0.03, Seed = seed }).First().ThrowIfFail().Curve)));

    [Fact]
    public void Clamps_that_are_moved_apart_draw_a_knot_tight()
    {
        var held = new ConstraintSet { Radius = 0.05, Start = Support.Clamped, End = Support.ClampedAt(new(14, 0, 0), Vec3.UnitX) };
        var knot = Solved(new() { Constraints = held }, Overhand(8));
        Assert.Equal((3, 1, 0), Knots.Signature(knot.Curve));
        Assert.Null(TubeCheck.Objection(knot));
    }

    [Fact]
    public void A_sketch_that_meets_itself_is_refused_with_the_place()
    {
        var eight = Sketch.Closed(t => new(2 + Math.Sin(t), Math.Sin(2 * t), 3), 1, 1 + Math.Tau);
        var error = Failure(Solver.Solve(Tube(0.01), eight), "meets itself near");
        string[] coordinates = error.Message.Split('(', ')')[1].Split(',');
        double[] place = [.. coordinates.Select(x => double.Parse(x, System.Globalization.CultureInfo.InvariantCulture))];
        Near(new Vec3(2, 0, 3), new Vec3(place[0], place[1], place[2]), 1e-2);
    }

    [Fact]
    public void What_leaves_a_tube_no_room_is_refused()
    {
        var teardrop = Sketch.Open(t => new(Math.Sin(t), 0.5 * Math.Sin(2 * t), 0.001 * t), 0, Math.PI);
        var pinned = new ConstraintSet { Radius = 0.01, Start = Support.Pinned, End = Support.Pinned };
        Failure(Solver.Solve(new() { Constraints = pinned }, teardrop), "diameter");
        var caged = new ConstraintSet { Radius = 2, Obstacles = [new(new Sphere(1), Side.Inside)] };
        Failure(Solver.Solve(new() { Constraints = caged }, Cases.Straight()), "no room");
        Failure(Solver.Solve(Tube(-1), Trefoil()), "The radius is -1");
        Failure(Flow.Start(Tube(0.01), Trefoil()), "cannot keep a tube out of itself");
    }
}

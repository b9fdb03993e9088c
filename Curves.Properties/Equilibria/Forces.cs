using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Reactions, tension and contact against statics.</summary>
public class Forces
{
    [Fact]
    public void A_clamp_balances_the_load_and_the_tension_is_its_part_along_the_curve()
    {
        Vec3 tip = new(1, 4, 0), weight = new(0, 0, -3);
        var energy = new Energy { Loads = [Load.Point(tip, 1), Load.PerLength(weight)] };
        var beam = Solved(new() { Constraints = new() { Start = Support.Clamped }, Energy = energy }, Cases.Straight());
        var centre = Enumerable.Range(0, 2000).Aggregate(Vec3.Zero, (sum, i) => sum + beam.Curve.PositionAt((i + 0.5) / 2000)) / 2000;
        var clamp = Assert.Single(beam.Reactions);
        Near(-tip - weight, clamp.Force, 1e-6);
        Near(-beam.Curve.PositionAt(1).Cross(tip) - centre.Cross(weight), clamp.Moment, 1e-6);
        Assert.All(beam.Curve.Partition.Points.Index(), at =>
        {
            var loadBeyond = tip + (1 - at.Item) * weight;
            Near(loadBeyond.Dot(beam.Curve.Nodes[at.Index].Tangent), beam.Tension[at.Index], 1e-6);
        });
    }

    [Fact]
    public void An_interior_pin_under_an_overhanging_load_obeys_the_lever_rule()
    {
        var load = -2 * Vec3.UnitZ;
        var problem = new Problem
        {
            Constraints = new() { Start = Support.Pinned, Pins = [new(0.37, new(0.36, 0, 0))] },
            Energy = new() { Loads = [Load.Point(load, 1)] },
        };
        var beam = Solved(problem, Cases.Straight());
        Assert.Equal([0, 0.37], beam.Reactions.Select(reaction => reaction.Fraction));
        Near(-load, beam.Reactions[0].Force + beam.Reactions[1].Force, 1e-6);
        Relative(2 * beam.Curve.PositionAt(1).X / 0.36, beam.Reactions[1].Force.Z, 1e-6);
        Near(new(0.36, 0, 0), beam.Curve.PositionAt(0.37), 1e-12);
    }

    /// <summary>
    /// A heavy beam clamped a height d above a floor lifts off over (72 EI d/q)^¼, and the clamp carries ⅔ of that stretch.
    /// </summary>
    [Fact]
    public void A_heavy_beam_lies_down_on_the_floor_where_beam_theory_says()
    {
        const double Height = 1e-3, Weight = 2;
        double lifted = Math.Pow(72 * Height / Weight, 0.25);
        var problem = Cases.Cantilever(Load.PerLength(-Weight * Vec3.UnitZ));
        var floor = new Plane(-Height * Vec3.UnitZ, Vec3.UnitZ);
        var beam = Solved(problem with { Constraints = problem.Constraints with { Obstacles = [new(floor)] } }, Cases.Straight());
        var interval = Assert.Single(beam.Contacts[0].Intervals);
        Near(lifted, interval.From, 0.01);
        Assert.Equal(1, interval.To);
        Relative(2 * Weight * lifted / 3, beam.Reactions[0].Force.Z, 1e-3);
        Near(-Weight * Vec3.UnitZ, beam.Contacts[0].Force - beam.Reactions[0].Force, 1e-6);
    }

    [Fact]
    public void On_a_surface_the_reaction_is_the_energys_derivative_by_the_held_position()
    {
        static Equilibrium Between(double angle)
        {
            var end = Support.PinnedAt(new(Math.Cos(angle), Math.Sin(angle), 0));
            var problem = Cases.OnSphere with { Constraints = new() { Surface = new Sphere(1), Start = Support.Clamped, End = end } };
            var sketch = Sketch.Open(t => new(Math.Cos(t), Math.Sin(t), 0.3 * Math.Sin(Math.PI * t / 2)), 0, 2);
            return Solved(problem, sketch with { Length = 2.3, Elements = 96 });
        }

        double slope = Derivatives.Slope(by => Between(2 + by).Energy().Total, 1e-3);
        Relative(slope, Between(2).Reactions[1].Force.Dot(new(-Math.Sin(2), Math.Cos(2), 0)), 1e-6);
    }

    [Fact]
    public void A_taut_wire_and_a_ring_lying_wholly_on_an_obstacle_are_solved_although_their_constraints_are_dependent()
    {
        var taut = Solved(new() { Constraints = new() { Start = Support.Clamped, End = Support.Clamped } }, Cases.Straight());
        Near(0, taut.Energy().Total, 1e-20);

        var floor = new Problem
        {
            Constraints = new() { Obstacles = [new(new Plane(default, Vec3.UnitZ))] },
            Energy = new() { Loads = [Load.PerLength(-Vec3.UnitZ)] },
        };
        var tilted = Sketch.Closed(t => new(Math.Cos(t), Math.Sin(t), 0.3 + 0.2 * Math.Sin(t)), 0, Cases.TwoPi);
        var ring = Solved(floor, tilted with { Length = Cases.TwoPi });
        Relative(Math.PI, ring.Energy().Total, 1e-6);
        Near(-Cases.TwoPi * Vec3.UnitZ, ring.Contacts[0].Force, 1e-6);
        Assert.Equal(new(0, Cases.TwoPi), Assert.Single(ring.Contacts[0].Intervals));
    }

    [Fact]
    public void Rounding_does_not_swamp_the_forces_in_an_all_but_rigid_beam()
    {
        var along = new Vec3(2, 3, 6) / 7;
        var beam = Solved(Cases.Cantilever(Load.Point(1e-9 * along, 1)), Sketch.Through([default, along]) with { Elements = 400 });
        Assert.All(beam.Tension, tension => Relative(1e-9, tension, 1e-4));
        Near(-1e-9 * along, beam.Reactions[0].Force, 1e-13);
    }

    /// <summary>
    /// Each flat is held at its ends alone. The free arcs are rectangular elasticae, 1.198 √(EI/P) high and 2.622 √(EI/P) long for P = F/4.
    /// </summary>
    [Fact]
    public void A_squeezed_ring_lies_flat_on_its_plates_where_it_does_not_press()
    {
        Obstacle[] plates = [new(new Plane(-0.5 * Vec3.UnitY, Vec3.UnitY)), new(new Plane(0.5 * Vec3.UnitY, -Vec3.UnitY))];
        var problem = new Problem { Constraints = new() { Surface = new Plane(default, Vec3.UnitZ), Obstacles = [.. plates] } };
        var ring = Solved(problem, Sketch.Closed(t => new(Math.Cos(t), Math.Sin(t), 0), 0, Cases.TwoPi));
        Assert.All(ring.Contacts, contact =>
        {
            Relative(4 * 1.19814023 * 1.19814023, contact.NormalForce, 1e-4);
            Near(Math.PI - 2.62205755 / 1.19814023, contact.Intervals.Sum(each => each.To - each.From), 0.03);
        });
    }

    [Fact]
    public void A_wire_does_not_slip_through_a_thin_peg()
    {
        var problem = Cases.Cantilever(Load.Point(-8 * Vec3.UnitZ, 1));
        var peg = new Cylinder(0.004, new(0.51, 0, -0.05), Vec3.UnitY);
        var beam = Solved(problem with { Constraints = problem.Constraints with { Obstacles = [new(peg)] } }, Cases.Straight());
        AtLeast(8, beam.Contacts[0].Force.Norm);
        AtLeast(-1e-6, Enumerable.Range(0, 5000).Min(i => beam.ClearanceAt(i / 5000.0)));
    }

    [Theory]
    [InlineData(1e-4, null)]
    [InlineData(0.01, 20)]
    public void A_peg_that_fits_between_two_nodes_holds_the_solvers_curve_and_stops_a_flow(double radius, int? elements)
    {
        var problem = Cases.Cantilever(Load.Point(-8 * Vec3.UnitZ, 1));
        var peg = new Cylinder(radius, new(0.52, 0, -0.05), Vec3.UnitY);
        problem = problem with { Constraints = problem.Constraints with { Obstacles = [new(peg)] } };
        var sketch = Cases.Straight() with { Elements = elements };
        AtLeast(8, Solved(problem, sketch).Contacts[0].Force.Norm);
        var start = Flow.Start(problem, sketch, new() { Tau = 0.003 }).ThrowIfFail();
        Failure(start.TryEvolve().Take(300).Last(), "goes through a thin obstacle");
    }

    [Fact]
    public void A_rod_balanced_on_a_ball_is_unstable_although_its_nodes_straddle_the_contact()
    {
        var problem = new Problem
        {
            Constraints = new() { Obstacles = [new(new Sphere(0.2, new(0.5, 0, -0.2)))] },
            Energy = new() { Loads = [Load.PerLength(-Vec3.UnitZ)] },
        };
        Assert.Equal(2, Solved(problem, Cases.Straight() with { Elements = 41 }, stable: false).NegativeModes);
    }

    [Spec(120)]
    public void A_random_problem_converges_to_what_an_independent_check_calls_an_equilibrium(Seed seed)
    {
        var trial = RandomProblems.Make(seed.Value);
        var result = Solver.Solve(trial.Problem, trial.Sketch)
            .Match(found => found, error => throw new InvalidOperationException($"{trial.Label}: {error.Message}"));
        Assert.Null(trial.Objection(result));
        Assert.Equal(0, result.NegativeModes);
        AtMost(1e-6, result.ErrorEstimate);
    }

    [Fact]
    public void The_independent_check_denies_a_curve_that_is_not_at_rest()
    {
        var beam = Solved(Cases.Cantilever(Load.Point(10 * Vec3.UnitY, 1)), Cases.Straight());
        var heavier = beam.Problem with { Energy = new() { Loads = [Load.Point(10.01 * Vec3.UnitY, 1)] } };
        Assert.Contains("unbalanced", IndependentCheck.Objection(new SolverState(heavier, beam.Curve)), StringComparison.Ordinal);

        var firstIterate = Solver.Iterate(Cases.Cone(0.25), Cases.ConeSketch(0.25)).First().ThrowIfFail();
        Assert.Contains("unbalanced", IndependentCheck.Objection(firstIterate), StringComparison.Ordinal);
    }
}

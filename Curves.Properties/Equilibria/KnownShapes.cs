using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Equilibria with a known answer: their orders of convergence, their stability and their scaling.</summary>
public class KnownShapes
{
    private const double Euler = Math.PI * Math.PI / 4, Greenhill = 7.8373474389;

    [Theory]
    [InlineData(1, 0.0564332363, 0.3017207738, 3)]
    [InlineData(10, 0.5549955978, 0.8106090249, 10)]
    public void The_cantilevers_tip_converges_at_fourth_order(double force, double shortening, double deflection, int coarsest)
    {
        var problem = Cases.Cantilever(Load.Point(force * Vec3.UnitY, 1));
        Vec3 Tip(int elements) => Solved(problem, Cases.Straight() with { Elements = elements }).Curve.PositionAt(1);
        HasOrderFour(coarsest, elements => (Tip(elements) - new Vec3(1 - shortening, deflection, 0)).Norm);
    }

    [Fact]
    public void The_loop_on_the_sphere_converges_at_fourth_order() =>
        HasOrderFour(24, elements => Solved(Cases.OnSphere, Cases.TwoLobes with { Elements = elements }).Energy().Total - 3.73474822);

    [Fact]
    public void The_figure_eight_converges_at_fourth_order()
    {
        static Equilibrium Eight(int elements) => Solved(Cases.OnPlane, Cases.FigureEight with { Elements = elements });
        HasOrderFour(40, elements => 2 * Eight(elements).Energy().Total - 112.4396097413);
    }

    [Fact]
    public void The_figure_eight_crosses_itself_and_in_space_is_a_saddle_that_opens_to_a_circle()
    {
        var eight = Solved(new(), Cases.FigureEight, stable: false);
        Relative(112.4396097413, 2 * eight.Energy().Total, 1e-6);
        Assert.Equal(1, eight.NegativeModes);
        Assert.True(eight.SelfCrossing().IsSome);

        var circle = Solved(new(), Cases.FigureEight);
        Relative(4 * Math.PI * Math.PI, 2 * circle.Energy().Total, 1e-6);
        Assert.True(circle.SelfCrossing().IsNone);
    }

    [Theory]
    [InlineData(EnergyKind.Bending, 4.772695)]
    [InlineData(EnergyKind.Geodesic, 1.815608)]
    public void The_symmetric_torus_curves_are_saddles_and_are_left(EnergyKind kind, double energy)
    {
        var (problem, sketch) = (Cases.OnTorus(new() { Kind = kind }, true), Cases.TorusCurve(2, 3, true));
        var saddle = Solved(problem, sketch, stable: false);
        Near(31.898600666412, saddle.Curve.Length, 1e-11);
        Near(energy, saddle.Energy().Total, 2e-6);
        AtLeast(1, saddle.NegativeModes);

        var rest = Solved(problem, sketch);
        AtMost(energy - 0.15, rest.Energy().Total);
        Assert.Equal(0, rest.NegativeModes);
    }

    [Theory]
    [InlineData(false, null)]
    [InlineData(true, null)]
    [InlineData(false, 20)]
    [InlineData(true, 1280)]
    public void Stability_changes_at_both_buckling_loads_to_1e_4(bool ownWeight, int? elements)
    {
        var axis = new Vec3(2, 3, 6) / 7;
        var upright = Sketch.Through([default, axis]) with { Elements = elements };
        Load Critical(double factor) => ownWeight ? Load.PerLength(-factor * Greenhill * axis) : Load.Point(-factor * Euler * axis, 1);
        Equilibrium Column(double factor, bool stable) => Solved(Cases.Cantilever(Critical(factor)), upright, stable);
        Assert.Equal(0, Column(1 - 1e-4, stable: false).NegativeModes);
        Assert.Equal(2, Column(1 + 1e-4, stable: false).NegativeModes);
        AtMost(1e-6, Column(1 - 1e-4, stable: true).Curve.PositionAt(1).Cross(axis).Norm);
        Assert.InRange(Column(1 + 1e-4, stable: true).Curve.PositionAt(1).Cross(axis).Norm, 0.01, 0.03);
    }

    [Fact]
    public void On_a_cylinder_the_geodesic_energy_finds_a_helix()
    {
        var problem = new Problem { Energy = Energy.Geodesic, Constraints = new() { Surface = new Cylinder(1), Start = Support.Clamped } };
        var curve = Solved(problem, Sketch.Open(t => new(Math.Cos(t), Math.Sin(t), 0.75 * t + 0.3 * (1 - Math.Cos(2 * t))), 0, 6)).Curve;
        Assert.All(curve.Partition.Points, s => Near(new Vec3(Math.Cos(0.8 * s), Math.Sin(0.8 * s), 0.6 * s), curve.PositionAt(s), 1e-4));
    }

    [Theory]
    [InlineData(5e-8, 2e-28)]
    [InlineData(4e4, 3e12)]
    public void Units_do_not_matter(double length, double stiffness)
    {
        static Equilibrium Wire(double l, double ei) => Solved(
            new()
            {
                Constraints = new() { Start = Support.Clamped, Obstacles = [new(new Plane(-0.4 * l * Vec3.UnitZ, Vec3.UnitZ))] },
                Energy = new()
                {
                    Stiffness = ei,
                    Loads = [Load.PerLength(-90 * ei / (l * l * l) * Vec3.UnitZ), Load.Point(2 * ei / (l * l) * Vec3.UnitY, 1)],
                },
            },
            Cases.Straight(l));
        static Equilibrium Sheet(double r, double ei)
        {
            var held = new ConstraintSet { Surface = new Sphere(r), Obstacles = [new(new Plane(0.25 * r * Vec3.UnitZ, Vec3.UnitZ))] };
            var sketch = Sketch.Closed(t => r * new Vec3(Math.Cos(t), Math.Sin(t), 0.4 + 0.2 * Math.Cos(t)), 0, Cases.TwoPi);
            return Solved(new() { Energy = new() { Stiffness = ei }, Constraints = held }, sketch with { Length = Cases.TwoPi * r });
        }

        var (unit, scaled) = (Wire(1, 1), Wire(length, stiffness));
        Relative(unit.Energy().Total, scaled.Energy().Total * length / stiffness, 1e-9);
        Near(unit.Curve.PositionAt(1), scaled.Curve.PositionAt(length) / length, 1e-7);
        Near(unit.Contacts[0].Force, scaled.Contacts[0].Force * (length * length / stiffness), 1e-6);
        Relative(3.697936893177 + Math.PI, Sheet(length, stiffness).Energy().Total * length / stiffness, 1e-6);
    }

    [Fact]
    public void A_problem_far_from_the_origin_gives_the_same_energy()
    {
        var centre = new Vec3(1e4, -2e4, 3e3);
        var problem = Cases.OnSphere with { Constraints = new() { Surface = new Sphere(1, centre) } };
        var sketch = Sketch.Closed(t => centre + new Vec3(Math.Cos(t), Math.Sin(t), 0.9 * Math.Cos(2 * t)), 0, Cases.TwoPi);
        Relative(3.73474822, Solved(problem, sketch with { Length = 3 * Math.PI }).Energy().Total, 1e-6);
    }

    [Fact]
    public void A_users_own_surface_gives_what_its_formula_gives()
    {
        double On(Surface surface) => Solved(
            new() { Energy = Energy.Geodesic, Constraints = new() { Surface = surface, Start = Support.Clamped, End = Support.Clamped } },
            Sketch.Open(t => new(t, Math.Sin(t), 0), 0, 4)).Energy().Total;
        Relative(On(FormulaSurface.Parse("z - sin(x)*cos(y)/4").ThrowIfFail()), On(new Derivatives.Bumpy()), 1e-9);
    }

    [Fact]
    public void The_iterates_are_a_lazy_sequence_that_ends_in_the_equilibrium()
    {
        var states = Solver.Iterate(Cases.OnSphere, Cases.TwoLobes).Select(state => state.ThrowIfFail());
        Assert.Equal([0, 1, 2], states.Take(3).Select(state => state.Step));
        Assert.Equal(Solved(Cases.OnSphere, Cases.TwoLobes), (Equilibrium)states.Single(state => state.Equilibrium.IsSome).Equilibrium);
    }

    [Fact]
    public void A_tolerance_out_of_reach_is_a_failure_that_keeps_the_best_equilibrium()
    {
        // Eight turns of a helix on a cylinder are a geodesic, which would take over 10,000 elements for twelve digits.
        var problem = new Problem { Energy = Energy.Geodesic, Constraints = new() { Surface = new Cylinder(1), Start = Support.Clamped } };
        var helix = Sketch.Open(t => new(Math.Cos(t), Math.Sin(t), 0.1 * t), 0, 8 * Cases.TwoPi);
        var states = Solver.Iterate(problem, helix, new() { Tolerance = 1e-12 }).ToList();
        Assert.Equal(ErrorKind.NotConverged, Failure(states[^1], "error estimate is still").Kind);
        Near(0, ((Equilibrium)states[^2].ThrowIfFail().Equilibrium).Energy().Total, 1e-8);
    }

    private static void HasOrderFour(int coarsest, Func<int, double> error) =>
        Assert.All(Orders(error(coarsest), error(2 * coarsest), error(4 * coarsest)), order => AtLeast(3.8, order));
}

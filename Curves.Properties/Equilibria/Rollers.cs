using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Stiff beams on round supports, where the contact lies between nodes and straddling it would gain more than the whole energy.</summary>
public class Rollers
{
    private static readonly Plane Upright = new(Vec3.Zero, Vec3.UnitY);

    [Theory]
    [InlineData(1e-3)]
    [InlineData(10)]
    public void A_three_point_bend_is_symmetric_and_has_the_energy_of_beam_theory_or_of_shooting(double force)
    {
        var problem = new Problem
        {
            Constraints = new() { Surface = Upright, Obstacles = [Roller(-40, 5), Roller(40, 5)] },
            Energy = new() { Stiffness = 1e5, Loads = [Load.Point(-force * Vec3.UnitZ, 0.5)] },
        };
        var beam = Solved(problem, Sketch.Through([new(-60, 0, 0), new(60, 0, 0)]));
        Relative(force < 1 ? -force * force * Math.Pow(80, 3) / 96e5 : -5.29847, beam.Energy().Total, 2e-6);
        Assert.All(beam.Contacts, contact => Relative(-force / 2, contact.Force.Z, 1e-5));
        Assert.Equal(0, beam.NegativeModes);
    }

    /// <summary>The beam's slope θ at the roller tilts the force N by θ and moves the contact by r θ, which costs N r θ²/2.</summary>
    [Theory]
    [InlineData(null)]
    [InlineData(96)]
    public void A_propped_cantilever_rolls_off_the_top_although_a_node_sits_there(int? elements)
    {
        const double Force = 1e-3, Load = 0.5, Prop = 0.75, Radius = 0.05;
        var problem = Cases.Cantilever(Domain.Load.Point(-Force * Vec3.UnitZ, Load));
        var beam = Solved(problem with { Constraints = problem.Constraints with { Surface = Upright, Obstacles = [Roller(Prop, Radius)] } }, Cases.Straight() with { Elements = elements });

        double reaction = Force * Load * Load * (3 * Prop - Load) / (2 * Math.Pow(Prop, 3)), slope = (reaction * Prop * Prop - Force * Load * Load) / 2;
        double sag = Force * Math.Pow(Load, 3) / 3 - reaction * Load * Load * (3 * Prop - Load) / 6;
        Relative(-Force * sag / 2 + reaction * Radius * slope * slope / 2, beam.Energy().Total, 1e-7);
        Relative(-reaction, beam.Contacts[0].Force.Z, 1e-4);
        Relative(reaction * slope, beam.Contacts[0].Force.X, 1e-2);
    }

    [Fact]
    public void A_roller_as_a_formula_or_a_mesh_gives_the_same()
    {
        var problem = Cases.Cantilever(Load.Point(-Vec3.UnitZ, 1));
        double On(Surface ball) => Solved(problem with { Constraints = problem.Constraints with { Surface = Upright, Obstacles = [new(ball)] } }, Sketch.Through([new(-0.5, 0, 0.1), new(0.5, 0, 0.1)])).Energy().Bending;
        Relative(On(new Sphere(0.1)), On(FormulaSurface.Parse("exp(x^2 + y^2 + z^2) - exp(0.01)").ThrowIfFail()), 1e-6);
        Relative(On(new Sphere(0.1)), On(Meshes.Sphere(0.1, 96).Surface()), 3e-3);
    }

    [Fact]
    public void A_free_rod_on_a_wavy_floor_slides_to_rest_on_the_crests()
    {
        var floor = new Obstacle(FormulaSurface.Parse("z - 0.1*cos(2*pi*x)").ThrowIfFail());
        var rod = Solved(new() { Constraints = new() { Surface = Upright, Obstacles = [floor] }, Energy = new() { Loads = [Load.PerLength(-Vec3.UnitZ)] } }, Sketch.Through([new(-2.2, 0, 0.3), new(2.2, 0, 0.3)]));
        Near(-4.4 * Vec3.UnitZ, rod.Contacts[0].Force, 1e-5);
        Assert.Null(IndependentCheck.Objection(rod));
    }

    /// <summary>The post's walls are straight, so nothing pushes the band along it, and a long step must not take it off the end.</summary>
    [Fact]
    public void A_band_stays_on_a_meshed_post()
    {
        Vec3[] corners = [.. Enumerable.Range(0, 12).Select(k => new Vec3(Math.Cos(k * Math.PI / 3), Math.Sin(k * Math.PI / 3), k < 6 ? -1 : 1))];
        int[][] faces = [.. Enumerable.Range(0, 6).Select(k => new[] { k, (k + 1) % 6, 6 + (k + 1) % 6, 6 + k }), [5, 4, 3, 2, 1, 0], [6, 7, 8, 9, 10, 11]];
        var post = new Obstacle(TriangleMesh.Create(corners, faces).Bind(mesh => MeshSurface.Create(mesh)).ThrowIfFail());
        var band = Solved(new() { Constraints = new() { Obstacles = [post] } }, Sketch.Closed(t => new(1.2 * Math.Cos(t), 1.2 * Math.Sin(t), 0), 0, Cases.TwoPi) with { Length = 6.15 });
        AtLeast(6, band.Contacts[0].Intervals.Length);
    }

    private static Obstacle Roller(double x, double radius) => new(new Cylinder(radius, new(x, 0, -radius), Vec3.UnitY));
}

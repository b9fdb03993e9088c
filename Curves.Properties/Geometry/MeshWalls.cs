using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Meshes as thin walls that a wire presses on and must not pass.</summary>
public class MeshWalls
{
    [Fact]
    public void A_heavy_wire_does_not_fall_through_a_thin_plate()
    {
        static Equilibrium Over(Surface floor) => Solved(
            new()
            {
                Constraints = new() { Start = Support.Clamped, Obstacles = [new(floor)] },
                Energy = new() { Loads = [Load.PerLength(-300 * Vec3.UnitZ)] },
            },
            Sketch.Through([new(-1, 0, 0.2), new(1, 0, 0.2)]));
        var (onPlane, onPlate) = (Over(new Plane(0.0005 * Vec3.UnitZ, Vec3.UnitZ)), Over(Meshes.Box(4, 4, 0.001).Surface()));
        Relative(onPlane.Energy().Total, onPlate.Energy().Total, 1e-6);
    }

    [Fact]
    public void A_wire_pushed_inside_a_bent_tube_from_an_STL_file_presses_on_its_wall()
    {
        byte[] file = Meshes.BentTube(1, 0.15, 48, 32).BinaryStl();
        var tube = MeshFile.Parse("tube.stl", file).Bind(mesh => MeshSurface.Create(mesh)).ThrowIfFail();
        static Equilibrium Within(Surface wall) => Solved(
            new() { Constraints = new() { Start = Support.Clamped, End = Support.Clamped, Obstacles = [new(wall, Side.Inside)] } },
            Sketch.Open(t => new(Math.Cos(t), Math.Sin(t), 0), -0.1, Math.PI / 2 + 0.1) with { Length = 2 });
        var (exact, meshed) = (Within(new Torus(1, 0.15)), Within(tube));
        Relative(exact.Energy().Total, meshed.Energy().Total, 0.02);
        Relative(exact.Contacts[0].Force.Norm, meshed.Contacts[0].Force.Norm, 0.05);
    }

    /// <summary>Past the mouth the wire is straight and carries nothing, so it has the energy of one that ends at the rim.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_wire_stays_within_a_thin_hose_and_rests_on_the_rim_of_its_mouth(bool walled)
    {
        var inner = Meshes.BentTube(1, 0.15, 48, 32);
        static Polygons Rim(double end) =>
            Meshes.Grid(1, 32, (u, v) => Meshes.OnTorus(1, 0.15 + 0.02 * u, end * Math.PI / 2, Cases.TwoPi * v));
        var ring = Rim(0.0) + Rim(1.0);
        var hose = walled ? new Obstacle((inner + Meshes.BentTube(1, 0.17, 48, 32) + ring).Surface()) : new(inner.Surface(), Side.Inside);
        static Equilibrium Wire(Obstacle obstacle, double length) => Solved(
            new() { Constraints = new() { Start = Support.Clamped, Obstacles = [obstacle] } },
            Sketch.Open(t => new(Math.Cos(t), Math.Sin(t), 0), 0, length));
        var through = Wire(hose, 2.2);
        double rim = through.Contacts[0].Intervals[^1].To;
        Near(new(0, 1.15, 0), through.Curve.PositionAt(rim), 0.04);
        Relative(Wire(new(new Torus(1, 0.15), Side.Inside), rim).Energy().Total, through.Energy().Total, 0.03);
    }

    [Fact]
    public void A_wire_pushed_against_a_curved_wall_thinner_than_its_steps_stays_inside()
    {
        static Equilibrium Within(Obstacle wall) => Solved(
            new() { Constraints = new() { Start = Support.Clamped, End = Support.Clamped, Obstacles = [wall] } },
            Cases.Straight(0.5) with { Length = 2.6 });
        var shell = (Meshes.Sphere(0.8, 32) + Meshes.Sphere(0.804, 32)).Surface();
        Relative(Within(new(new Sphere(0.8), Side.Inside)).Energy().Total, Within(new(shell)).Energy().Total, 0.01);
    }

    [Fact]
    public void A_flow_whose_penalty_lets_it_through_a_thin_plate_says_so()
    {
        var problem = new Problem
        {
            Constraints = new() { Start = Support.Clamped, Obstacles = [new(Meshes.Box(4, 4, 0.001).Surface())] },
            Energy = new() { Loads = [Load.PerLength(-30 * Vec3.UnitZ)] },
        };
        var start = Flow.Start(problem, Sketch.Through([new(-1, 0, 0.2), new(1, 0, 0.2)]), new() { Penalty = 1 }).ThrowIfFail();
        Failure(start.TryEvolve().Take(1000).Last(), "through a thin obstacle");
    }
}

using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Meshes as bodies: polyhedra, sheets, rims and thin pegs, and the side that a curve keeps to.</summary>
public class MeshObstacles
{
    private static readonly Polygons Pipe =
        Meshes.Grid(24, 1, (u, v) => Meshes.OnTorus(1, 0, Cases.TwoPi * u, 0) + 10 * v * Vec3.UnitZ);

    private static readonly Polygons InwardPipe =
        Pipe with { Faces = [.. Pipe.Faces.Select(face => Enumerable.Reverse(face).ToArray())] };

    /// <summary>The depth is checked against the cube's own formula at 20,000 points.</summary>
    [Spec(2)]
    public void A_cable_over_a_cube_is_no_deeper_in_it_than_is_said_however_both_are_turned(Seed seed)
    {
        var (motion, cube) = (Motion.Any(seed.Random()), Meshes.Box(10, 10, 10));
        var surface = (cube with { Vertices = [.. cube.Vertices.Select(motion.Move)] }).Surface();
        Vec3[] points = [new(-9, 0, 1), new(-5, 0, 6), new(5, 0, 6), new(9, 0, 1)];
        var cable = Solved(Hung(new(surface), -motion.Z), Sketch.Through([.. points.Select(motion.Move)]) with { Length = 23.6 });
        double Depth(Vec3 p) => 5 - new[] { motion.X, motion.Y, motion.Z }.Max(axis => Math.Abs(axis.Dot(p - motion.Shift)));
        double deepest = Enumerable.Range(0, 20_000).Max(i => Depth(cable.Curve.PositionAt(23.6 * i / 20_000)));
        Assert.InRange(cable.DepthInTriangles(0), deepest, 1.1 * deepest + 2e-3);
        AtMost(0.1 * surface.Smoothing, deepest);
        Relative(200.3 - 5 * 23.6, cable.Energy().Total - 23.6 * motion.Z.Dot(motion.Shift), 0.02);
    }

    /// <summary>The pins are beneath the sheet, so the cable goes round both rims to its other side.</summary>
    [Fact]
    public void A_cable_hangs_round_the_rims_of_a_sheet_as_round_those_of_a_thin_plate()
    {
        var sketch = Sketch.Through([new(-0.8, 0, -0.8), new(-1.2, 0, -0.1), new(0, 0, 0.25), new(1.2, 0, -0.1), new(0.8, 0, -0.8)]);
        Equilibrium Over(Polygons mesh) =>
            Solved(Hung(new(mesh.Surface(0.05), Side.Sketch), -60 * Vec3.UnitZ), sketch with { Length = 4.1 });
        var (sheet, plate) = (Over(Meshes.Grid(1, 1, (u, v) => new(2 * u - 1, 2 - 4 * v, 0))), Over(Meshes.Box(2, 4, 0.004)));
        Relative(plate.Energy().Bending, sheet.Energy().Bending, 0.02);
        AtLeast(0, sheet.Curve.PositionAt(2.05).Z + 0.005);
        AtLeast(1, sheet.Contacts[0].NormalForce);
    }

    [Fact]
    public void A_wire_that_slides_on_a_floor_is_caught_by_a_peg_much_thinner_than_the_smoothing()
    {
        var board = (Meshes.Box(6, 6, 1) + Meshes.Cylinder(0.01, 1.4, 8)).Surface(0.4);
        var problem = new Problem
        {
            Constraints = new() { Start = Support.Clamped, Obstacles = [new(board)] },
            Energy = new() { Loads = [Load.PerLength(new(0, -2, -5))] },
        };
        var wire = Solved(problem, Sketch.Through([new(-1.5, 0.3, 0.5), new(0.53, 0.3, 0.5)]));
        Near(0.01, wire.Curve.Nodes.MinBy(node => Math.Abs(node.Position.X)).Position.Y, 0.01);
    }

    /// <summary>The core is 0.05 deep in the plate, and 0.008 deep in the sheet.</summary>
    [Theory]
    [InlineData(false, 0.04)]
    [InlineData(true, 0.006)]
    public void A_move_into_a_deep_dip_is_barred_and_one_out_of_it_is_free(bool isSheet, double depth)
    {
        var mesh = (isSheet ? Meshes.Grid(1, 1, (u, v) => new(4 * u - 2, 4 * v - 2, 0.05)) : Meshes.Box(4, 4, 0.1)).Surface(0.2);
        var body = new MeshBody(mesh, new(mesh) { IsSheet = isSheet });
        static HermiteCurve At(double depth) =>
            new(Partition.Uniform(1, 1), [new(new(0, 0, 0.05 - depth), Vec3.UnitX), new(new(1, 0, 0.05 - depth), Vec3.UnitX)]);
        Assert.NotNull(body.Barring(At(0), At(depth)));
        Assert.Null(body.Barring(At(depth), At(0)));
        Assert.NotNull(body.Barring(At(depth), At(2 * depth)));
    }

    [Fact]
    public void The_sketchs_side_is_the_side_that_it_is_on()
    {
        var sketch = Sketch.Through([new(0, 0, 1), new(0, 0, 9)]);
        Problem Within(Obstacle wall) => new()
        {
            Constraints = new() { Start = Support.Clamped, Obstacles = [wall] },
            Energy = new() { Loads = [Load.PerLength(0.1 * Vec3.UnitX)] },
        };
        double exact = Solved(Within(new(new Cylinder(1), Side.Inside)), sketch).Energy().Total;
        Assert.Equal(exact, Solved(Within(new(new Cylinder(1), Side.Sketch)), sketch).Energy().Total);
        Assert.All(
            [Pipe, InwardPipe], pipe => Relative(exact, Solved(Within(new(pipe.Surface(), Side.Sketch)), sketch).Energy().Total, 0.01));
        Failure(Solver.Solve(Within(new(Pipe.Surface())), sketch), "lies within an obstacle");

        var flow = Flow.Start(Within(new(Pipe.Surface(), Side.Sketch)), sketch).ThrowIfFail();
        Assert.Equal(Side.Inside, flow.Problem.Constraints.Obstacles[0].Keep);
    }

    [Fact]
    public void A_file_that_names_no_side_keeps_the_sketchs_only_where_the_mesh_has_no_inside()
    {
        using var run = new Run();
        string Problem(Polygons mesh) => run.Write("wire.toml", $$"""
            curve = { points = [[0, 0, 1], [0, 0, 9]] }
            ends = { start = "clamped" }
            load = [{ per_length = [0.1, 0, 0] }]
            obstacle = [{ kind = "mesh", file = '{{run.Write("wall.obj", mesh.Obj())}}' }]
            """);
        var summary = run.Json("solve", Problem(Pipe));
        AtMost(1.01, run.Column("curve.csv", "x").Max());
        AtLeast((double)summary["obstacles"][0]["mesh"]["depth"], (double)summary["obstacles"][0]["mesh"]["distance"]);
        AtLeast(1e-5, (double)summary["tolerance"]);

        Assert.Equal(2, run.Curves("solve", Problem(Meshes.Cylinder(1, 20, 24))));
        Assert.Contains("lies within an obstacle", run.Messages, StringComparison.Ordinal);
    }

    [Fact]
    public void A_sketch_that_dips_through_an_open_floor_is_lifted_onto_it()
    {
        var floor = Meshes.Grid(1, 1, (u, v) => new(8 * u - 4, 8 * v - 4, 0)).Surface();
        var sketch = Sketch.Through([new(-1, 0, 0.3), new(0, 0, -0.1), new(1, 0, 0.3)]);
        double On(Surface surface) => Solved(Hung(new(surface), -100 * Vec3.UnitZ), sketch).Energy().Total;
        Relative(On(new Plane(default, Vec3.UnitZ)), On(floor), 1e-5);
    }

    [Fact]
    public void A_scan_with_a_hole_has_an_inside_and_a_long_pipe_has_none()
    {
        var ball = Meshes.Sphere(1, 24);
        Assert.True((ball with { Faces = [.. ball.Faces.Where((_, k) => k % 97 != 12)] }).Surface().HasInside);
        Assert.False((Pipe with { Vertices = [.. Pipe.Vertices.Select(v => v with { Z = 10 * v.Z })] }).Surface().HasInside);
    }

    private static Problem Hung(Obstacle obstacle, Vec3 weight) => new()
    {
        Constraints = new() { Start = Support.Pinned, End = Support.Pinned, Obstacles = [obstacle] },
        Energy = new() { Loads = [Load.PerLength(weight)] },
    };
}

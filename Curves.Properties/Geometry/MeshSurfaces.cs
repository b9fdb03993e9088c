using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Meshes as smooth level sets, taken as they come.</summary>
public class MeshSurfaces
{
    private static readonly MeshSurface CoarseTorus = Meshes.Torus(3000).Surface();

    [Fact]
    public void The_torus_of_25000_triangles_gives_the_true_energy_to_a_thousandth_and_finer_meshes_come_closer()
    {
        static double On(Surface surface)
        {
            var problem = new Problem { Constraints = new() { Surface = surface } };
            return Solver.Solve(problem, Cases.TorusCurve(1, 2, true), new() { Tolerance = 1e-5 }).ThrowIfFail().Energy().Total;
        }

        double exact = On(Cases.PaperTorus);
        double[] errors = [.. Enumerable.Range(0, 3).Select(k => Math.Abs(On(Meshes.Torus(6250 << (2 * k)).Surface()) / exact - 1))];
        AtMost(1e-3, errors[1]);
        Assert.Equal(errors.OrderDescending(), errors);
    }

    [Spec]
    public void The_derivatives_match_finite_differences(Seed seed)
    {
        var random = seed.Random();
        var point = (Vec3)Cases.PaperTorus.Project(3 * random.NextVector()) + 0.05 * random.NextVector();
        Vec3 along = random.NextVector(), other = random.NextVector();
        var sample = CoarseTorus.Sample(point);
        Near(Derivatives.Slope(by => CoarseTorus.ValueAndGradient(point + by * along).Value, 1e-3), sample.Gradient.Dot(along), 1e-8);
        double second = Derivatives.Slope(by => CoarseTorus.ValueAndGradient(point + by * along).Gradient.Dot(other), 1e-3);
        Near(second, other.Dot(sample.Hessian * along), 1e-7);
    }

    [Spec(200)]
    public void Near_and_far_the_value_is_about_the_signed_distance(Seed seed)
    {
        var point = 4 * seed.Random().NextVector();
        double distance = double.Hypot(double.Hypot(point.X, point.Y) - 2, point.Z) - 1;
        Near(distance, CoarseTorus.Sample(point).Value, 0.015 + 0.25 * Math.Abs(distance));
        Near(Math.Abs(distance), CoarseTorus.DistanceToTriangles(point), 0.015);
    }

    [Spec(10)]
    public void Flipped_repeated_and_flat_faces_and_loose_or_unused_vertices_change_nothing(Seed seed)
    {
        var random = seed.Random();
        var clean = Meshes.Torus(3000).Mesh;
        var flipped = clean.Triangles.Select(t => random.Next(3) > 0 ? new[] { t.C, t.B, t.A } : [t.A, t.B, t.C]);
        var repeated = clean.Triangles.Take(50).Select(t => new[] { t.A, t.B, t.C });
        var faces = flipped.Concat(repeated).Append([5, 5, 9]).ToArray();
        random.Shuffle(faces);
        var messy = new Polygons(
            [.. faces.SelectMany(face => face).Select(i => clean.Vertices[i] + 1e-8 * random.NextVector()), new(900, 0, 0)],
            [.. faces.Select((_, k) => new[] { 3 * k, 3 * k + 1, 3 * k + 2 })]).Surface();
        Relative(CoarseTorus.Smoothing, messy.Smoothing, 0.02);
        Assert.False(messy.HasOpenEdges);
        Assert.All(Enumerable.Range(0, 50).Select(_ => 3 * random.NextVector()), point =>
        {
            double expected = CoarseTorus.Sample(point).Value;
            Near(expected, messy.Sample(point).Value, 2e-3 + 0.1 * Math.Abs(expected));
        });
    }

    [Spec(3)]
    public void A_soup_of_loose_triangles_turned_either_way_is_the_solid_that_it_bounds(Seed seed)
    {
        var random = seed.Random();
        var soup = RoughMeshes.Loosened(Meshes.Torus(3000), 1e-3, random).Surface(CoarseTorus.Smoothing);
        Assert.True(soup.HasInside);
        Assert.All(
            Enumerable.Range(0, 30).Select(_ => 4 * random.NextVector()),
            point => Near(CoarseTorus.Sample(point).Value, soup.Sample(point).Value, 0.01));
    }

    [Fact]
    public void Parts_that_overlap_are_their_union_and_one_within_another_is_left_as_it_is()
    {
        var spouted = RoughMeshes.Spouted().Surface();
        Vec3[] buried = [new(0, 0, 1), new(0.1, 0, 1.02), new(0.3, 0, 0.7), new(0, 0.33, 0.75)];
        Assert.All(buried, point => AtMost(-0.05, spouted.Sample(point).Value));
        Assert.All<Vec3>([new(0.3, 0, 1.5), new(0, 0.8, 0.6)], point => Near(0, spouted.Sample(point).Value, 0.01));

        static Polygons Pipe(double radius, double length) =>
            Meshes.Grid(32, 1, (u, v) => Meshes.OnTorus(radius, 0, Cases.TwoPi * u, 0) + (v - 0.5) * length * Vec3.UnitZ);
        Near(0, (Pipe(1, 8) + Pipe(3, 20)).Surface(0.5).Sample(Vec3.UnitX).Value, 0.01);
    }

    /// <summary>The rod is a hundredth as thick as the smoothing. The ear's tips have the radius 0.12.</summary>
    [Fact]
    public void Thin_parts_keep_their_shape()
    {
        var rod = (Meshes.Box(4, 4, 4) + Meshes.Cylinder(0.005, 8, 24)).Surface(smoothing: 1);
        Near(new(0.005, 0, 3), (Vec3)rod.Project(new(0.02, 0, 3)), 5e-4);
        var ear = RoughMeshes.Ear(40).Surface();
        Assert.All(Enumerable.Range(0, 40), k => Near(0, ear.Sample(RoughMeshes.EarSection(Cases.TwoPi * k / 40)).Value, 0.015));
    }

    [Fact]
    public void A_band_drawn_taut_round_a_cube_comes_to_rest_and_a_taut_line_on_its_face_gets_no_slack()
    {
        var problem = new Problem { Constraints = new() { Surface = Meshes.Box(2, 2, 2).Surface() } };
        var band = Solved(problem, Sketch.Through([new(-1, -1, 0), new(1, -1, 0), new(1, 1, 0), new(-1, 1, 0)], closed: true));
        Near(8, band.Curve.Length, 0.05);
        Assert.Equal(0, band.NegativeModes);
        Near(1, Solved(problem, Sketch.Through([new(-0.5, 0, 1), new(0.5, 0, 1)])).Curve.Length, 1e-12);
    }

    /// <summary>No point of the sketch is near the rim, so the way round it must be found.</summary>
    [Fact]
    public void A_ribbon_goes_round_the_rim_of_a_thin_plate()
    {
        var constraints = new ConstraintSet { Surface = Meshes.Box(2, 2, 0.02).Surface(0.1), Start = Support.Pinned };
        var sketch = Sketch.Through([new(0, -0.3, 0.01), new(0.7, -0.1, 0.01), new(0.7, 0.1, -0.01), new(0, 0.3, -0.01)]);
        var curve = Solved(new() { Energy = Energy.Geodesic, Constraints = constraints }, sketch).Curve;
        Near(2.1, curve.Length, 0.1);
    }

    [Fact]
    public void A_tolerance_that_is_given_is_kept_and_the_default_is_the_meshs_fidelity()
    {
        var problem = new Problem { Constraints = new() { Surface = CoarseTorus } };
        var sketch = Cases.TorusCurve(1, 2, true);
        double tolerance = new SolveOptions().For(problem).Tolerance;
        double exact = Solved(new() { Constraints = new() { Surface = Cases.PaperTorus } }, sketch).Energy().Total;
        double error = Math.Abs(Solved(problem, sketch).Energy().Total / exact - 1);
        Assert.InRange(tolerance, error / 5, 5 * error);
        AtMost(1e-6, Solver.Solve(problem, sketch, new() { Tolerance = 1e-6 }).ThrowIfFail().ErrorEstimate);
        Assert.Equal(1e-6, new SolveOptions().For(Cases.OnSphere).Tolerance);
    }

    [Fact]
    public void Options_compare_and_print_by_their_values_whether_given_or_not()
    {
        SolveOptions unset = new(), given = new() { Tolerance = 1e-6 };
        Assert.Single(new HashSet<SolveOptions> { unset, given });
        Assert.NotEqual(unset, given with { Stable = false });
        Assert.NotEqual(unset, given with { Tolerance = 1e-7 });
        Assert.Equal("SolveOptions { Tolerance = 1E-06, Stable = True }", unset.ToString());
    }

    [Spec(2)]
    public void A_mesh_that_is_turned_in_space_gives_the_same_energy_to_within_its_fidelity(Seed seed)
    {
        var ball = Meshes.Sphere(1, 16);
        Relative(On(Motion.None), On(Motion.Any(seed.Random())), ball.Surface(0.6).Fidelity);

        double On(Motion motion)
        {
            var surface = (ball with { Vertices = [.. ball.Vertices.Select(motion.Move)] }).Surface(0.6);
            Vec3 Path(double t) => motion.Move(new Vec3(Math.Cos(t), Math.Sin(t), 0.3 * Math.Sin(2 * t)).Normalized());
            var held = new ConstraintSet { Surface = surface, Start = Support.Clamped, End = Support.Clamped };
            var rest = Solver.Solve(new() { Constraints = held }, Sketch.Open(Path, 0, 3), new() { Tolerance = 1e-5 });
            return rest.ThrowIfFail().Energy().Total;
        }
    }

    [Fact]
    public void A_default_smoothing_that_closes_the_sketchs_hole_is_lowered_and_a_given_one_gets_that_advice()
    {
        using var run = new Run();
        run.Write("ring.obj", Meshes.Grid(12, 12, (u, v) => Meshes.OnTorus(1, 0.95, Cases.TwoPi * u, Cases.TwoPi * v)).Obj());
        var points = Enumerable.Range(0, 24).Select(k => Meshes.OnTorus(1, 0.95, 0, Cases.TwoPi * k / 24));
        string Problem(string more) => run.Write("ring.toml", $$"""
            surface = { kind = "mesh", file = "ring.obj"{{more}} }
            curve = { closed = true, points = [{{string.Join(", ", points).Replace('(', '[').Replace(')', ']')}}] }
            """);
        AtMost(0.7, (double)run.Json("solve", Problem(""))["mesh"]["smoothing"]);
        Assert.Contains("does not fit the mesh when that is smoothed over 1.23", run.Messages, StringComparison.Ordinal);
        Assert.Equal(2, run.Curves("solve", Problem(", smoothing = 1.23")));
        Assert.Contains("lower the smoothing", run.Messages, StringComparison.Ordinal);
    }

    [Fact]
    public void Long_thin_triangles_give_the_cylinders_answer()
    {
        static double On(Surface surface) => Solved(
            new() { Constraints = new() { Surface = surface, Start = Support.Clamped, End = Support.Clamped } },
            Sketch.Open(t => new(Math.Cos(t), Math.Sin(t), 0.5 * t + 0.2 * Math.Sin(t)), 0, 6)).Energy().Total;
        Relative(On(new Cylinder(1)), On(Meshes.Cylinder(1, 40, 48).Surface()), 3e-3);
    }

    [Fact]
    public void A_ribbon_crosses_a_sharp_edge_along_the_unfolded_straight_line()
    {
        var cube = Meshes.Box(2, 2, 2).Surface();
        var clamp = Support.ClampedAt(new(0, -0.4, 1), new(2, 0.8, 0));
        var problem = new Problem { Energy = Energy.Geodesic, Constraints = new() { Surface = cube, Start = clamp } };
        var sketch = Sketch.Through([new(0, -0.4, 1), new(1, 0.2, 1), new(1, 0.1, 0)]) with { Length = double.Hypot(2, 0.8) };
        var curve = Solved(problem, sketch).Curve;
        Near(new(1, 0.4, 0), curve.Nodes[^1].Position, 0.3 * cube.Smoothing);
        AtMost(0.2 * cube.Smoothing, curve.Nodes.Max(node => cube.DistanceToTriangles(node.Position)));
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(0.98)]
    public void A_curve_keeps_to_its_own_side_of_a_wall_much_thinner_than_the_smoothing(double radius)
    {
        var shell = (Meshes.Sphere(1, 32) + Meshes.Sphere(0.98, 32)).Surface();
        var problem = Cases.OnSphere with { Constraints = new() { Surface = shell } };
        var lobes = Sketch.Closed(t => radius * new Vec3(Math.Cos(t), Math.Sin(t), 0.9 * Math.Cos(2 * t)).Normalized(), 0, Cases.TwoPi);
        var loop = Solver.Solve(problem, lobes with { Length = 3 * Math.PI * radius }, new() { Tolerance = 1e-4 }).ThrowIfFail();
        AtLeast(0.2, shell.Smoothing);
        Relative(3.73474822 / radius, loop.Energy().Total, 5e-3);
        Assert.All(loop.Curve.Nodes, node => Near(radius, node.Position.Norm, 3e-3));
        Assert.Equal([1, -1, 1], new[] { 0.5, 0.988, 1.5 }.Select(r => Math.Sign(shell.Sample(r * new Vec3(0.48, 0.6, 0.64)).Value)));
    }

    [Fact]
    public void A_curve_that_runs_off_an_open_edge_stops_with_a_message_that_says_where()
    {
        var sheet = Meshes.Grid(20, 20, (u, v) => new(2 * u - 1, 2 * v - 1, 0.2 * u * u)).Surface();
        var patch = new Problem { Constraints = new() { Surface = sheet, Start = Support.Clamped } };
        var curl = Sketch.Open(t => new(0.7 * Math.Cos(t), 0.7 * Math.Sin(t), 0.05), 0, 4);
        Failure(Solver.Solve(patch, curl), "runs off an open edge of the surface near (");
        Failure(Flow.Start(patch, curl).ThrowIfFail().TryEvolve().Take(10_000).Last(), "runs off an open edge of the surface near (-1.0");
    }

    [Fact]
    public void A_hole_elsewhere_does_no_harm_and_an_inside_out_scan_is_turned()
    {
        var sphere = Meshes.Sphere(1, 24);
        var reversed = sphere.Faces.Where((_, k) => k != 3).Select(face => Enumerable.Reverse(face).ToArray());
        var holed = (sphere with { Faces = [.. reversed] }).Surface();
        Assert.True(holed.HasOpenEdges);
        Near(2, holed.Sample(3 * Vec3.UnitZ).Value, 1e-9);
        var problem = Cases.OnSphere with { Constraints = new() { Surface = holed } };
        var loop = Solver.Solve(problem, Cases.TwoLobes, new() { Tolerance = 1e-4 }).ThrowIfFail();
        Relative(3.73474822, loop.Energy().Total, 0.01);
    }

    [Fact]
    public void The_papers_flow_runs_on_a_mesh()
    {
        static double On(Surface surface)
        {
            var problem = new Problem { Constraints = new() { Surface = surface } };
            var start = Flow.Start(problem, Cases.TorusCurve(1, 2, true), new() { Tau = 0.08 }).ThrowIfFail();
            return start.Evolve().ElementAt(160).Energy().Total;
        }
        Relative(On(Cases.PaperTorus), On(CoarseTorus), 0.01);
    }

    [Fact]
    public void A_smoothing_that_does_not_suit_the_mesh_is_refused_with_the_range_that_does()
    {
        Failure(MeshSurface.Create(Meshes.Box(1, 1, 1).Mesh, 1e-6), "Give a length from");
        Failure(MeshSurface.Create(Meshes.Box(1, 1, 1).Mesh, 50), "Give a length from");
        Failure(MeshSurface.Create(Meshes.Box(1, 0, 0).Mesh), "has an area");
    }
}

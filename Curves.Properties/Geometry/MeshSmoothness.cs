using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>
/// What Newton's method needs of a mesh's level set: two continuous derivatives and a normal, wherever a curve can be.
/// </summary>
public class MeshSmoothness
{
    /// <summary>
    /// A jump lies between two steps of the walk, and stays between the ends of the half that changes more. After 30 halvings a
    /// smooth function's change is a billionth of what it was, and a jump's is as large as ever.
    /// </summary>
    [Spec(2)]
    public void Along_a_walk_on_a_rough_mesh_the_level_set_has_a_normal_and_no_jump_up_to_its_Hessian(Seed seed)
    {
        var random = seed.Random();
        foreach (var shape in Enum.GetValues<RoughShape>())
        {
            var mesh = RoughMeshes.Draw(shape, random).Surface();
            var walk = Walk(mesh, random);
            AtLeast(10, walk.Count);
            foreach (var (from, to) in walk.Zip(walk.Skip(1)))
            {
                var (a, b) = Steepest(mesh, from, to);
                AtMost(1e-5 * (1 + mesh.Smoothing * mesh.Sample(a).Hessian.Norm), Change(mesh, a, b));
                AtLeast(0.05, mesh.Sample(to).Gradient.Norm);
                AtMost(0.6 * mesh.Smoothing, mesh.Covers(to) ? mesh.DistanceToTriangles(to) : 0);
            }
        }
    }

    [Spec(1)]
    public void On_a_rough_mesh_the_derivatives_are_those_of_the_value(Seed seed)
    {
        var random = seed.Random();
        foreach (var shape in Enum.GetValues<RoughShape>())
        {
            var mesh = RoughMeshes.Draw(shape, random).Surface();
            foreach (var point in Walk(mesh, random))
            {
                var (sample, along) = (mesh.Sample(point), random.NextVector());
                double bend = sample.Hessian.Norm + 1 / mesh.Smoothing, step = 1e-4 / bend;
                SurfaceSample ahead = mesh.Sample(point + step * along), behind = mesh.Sample(point - step * along);
                Near((ahead.Value - behind.Value) / (2 * step), sample.Gradient.Dot(along), 1e-5);
                Near((ahead.Gradient - behind.Gradient) / (2 * step), sample.Hessian * along, 1e-3 * bend);
            }
        }
    }

    [Fact]
    public void The_level_set_does_not_depend_on_what_was_asked_before_or_on_other_threads()
    {
        var random = new Random(1);
        var mesh = RoughMeshes.Draw(RoughShape.Spouted, random);
        MeshSurface first = mesh.Surface(), second = mesh.Surface();
        var points = Walk(first, random);
        points.Reverse();
        Assert.Equal(points.Select(first.Sample), points.AsParallel().AsOrdered().Select(second.Sample));
    }

    [Fact]
    public void A_rounded_edge_is_straight_however_it_lies_in_space()
    {
        var (motion, cube) = (Motion.Any(new(2)), Meshes.Box(10, 10, 10));
        var surface = (cube with { Vertices = [.. cube.Vertices.Select(motion.Move)] }).Surface();
        var edge = Enumerable.Range(0, 200).Select(i => (Vec3)surface.Project(motion.Move(new(5, 5, 0.01 * i))));
        AtMost(2e-3, edge.Max(point => Math.Abs(surface.NormalAt(point).Dot(motion.Z))));
    }

    /// <summary>Steps along the surface, short beside its radius of curvature, until a rim or the count is reached.</summary>
    private static List<Vec3> Walk(MeshSurface mesh, Random random)
    {
        var starts = mesh.Shell.Spread();
        List<Vec3> walk = [];
        for (int tries = 0; tries < 5 && walk.Count < 10; tries++)
        {
            var way = random.NextVector();
            walk = [(Vec3)mesh.Project(starts[random.Next(starts.Length)].Point)];
            while (walk.Count < 150 && mesh.Covers(walk[^1]))
            {
                var sample = mesh.Sample(walk[^1]);
                double radius = 1 / (sample.Hessian.Norm / sample.Gradient.Norm + 1 / mesh.Smoothing);
                way = way.Across(sample.Gradient.Normalized()).Normalized();
                walk.Add((Vec3)mesh.Project(walk[^1] + 0.3 * radius * way));
            }
        }

        return walk;
    }

    private static (Vec3, Vec3) Steepest(MeshSurface mesh, Vec3 from, Vec3 to)
    {
        for (int halving = 0; halving < 30; halving++)
        {
            var middle = (Vec3)mesh.Project(0.5 * (from + to));
            (from, to) = Change(mesh, from, middle) > Change(mesh, middle, to) ? (from, middle) : (middle, to);
        }

        return (from, to);
    }

    private static double Change(MeshSurface mesh, Vec3 from, Vec3 to)
    {
        SurfaceSample a = mesh.Sample(from), b = mesh.Sample(to);
        return (from - to).Norm / mesh.Smoothing + (a.Gradient - b.Gradient).Norm + mesh.Smoothing * (a.Hessian - b.Hessian).Norm;
    }
}

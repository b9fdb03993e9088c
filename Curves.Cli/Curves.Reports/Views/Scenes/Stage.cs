namespace Curves.Reports;

/// <summary>A surface or an obstacle, and how it is drawn.</summary>
internal sealed record Prop(Surface Surface, Layer Layer);

/// <summary>What the scenes of a run share: their scales, and the triangles of the surfaces about them.</summary>
internal sealed class Stage
{
    private const int MostExported = 200_000, MostObstacles = 100;
    private readonly Dictionary<Surface, Solid> made = [];

    public Stage(List<Pose> poses)
    {
        Region = Region.Around([.. poses.ConvertAll(pose => pose.Points(50))]);
        Gauge = Gauge.Of(poses);
    }

    /// <summary>About all of the curves.</summary>
    public Region Region { get; }

    public Gauge Gauge { get; }

    /// <summary>The surface, and at most some of the obstacles.</summary>
    public static List<Prop> PropsOf(Pose pose, int most = MostObstacles)
    {
        var constraints = pose.Problem.Constraints;
        List<Prop> props = [];
        if (constraints.Surface is { } surface)
        {
            // The sheet lies within its sphere, and a plane mostly serves to keep a problem flat.
            double opacity = pose.Apex is not null ? 0.1 : surface is Plane ? 0.25 : Layer.Surface.Opacity;
            props.Add(new(surface, Layer.Surface with { Opacity = opacity }));
        }

        for (int i = 0; i < Math.Min(most, constraints.Obstacles.Length); i++)
        {
            props.Add(new(constraints.Obstacles[i].Surface, pose.Apex is null ? Layer.Obstacle : Layer.Obstacle with { Opacity = 0.17 }));
        }

        return props;
    }

    /// <summary>The mean normal of the surface under a curve, toward the side to look from; zero if any side will do.</summary>
    public static Vec3 Facing(Pose pose)
    {
        const int Samples = 50;
        if (pose.Problem.Constraints.Surface is not ({ } surface and not Plane) || pose.Apex is not null)
        {
            return default;
        }

        Vec3 mean = default;
        foreach (var point in Sampling.Evenly(pose.Curve, Samples - 1))
        {
            mean += surface.NormalAt(point) is { IsFinite: true } normal ? normal / Samples : default;
        }

        bool mayFaceEitherWay = surface is FormulaSurface or MeshSurface { HasInside: false };
        return mayFaceEitherWay && mean.Z < 0 ? -mean : mean;
    }

    /// <summary>The triangles that an export has made serve the report too, unless they are too many.</summary>
    public Solid SolidOf(Surface surface, int mostTriangles) =>
        made.TryGetValue(surface, out var solid) && solid.Triangles.Length <= mostTriangles
            ? solid
            : made[surface] = Tessellation.Of(surface, Region, mostTriangles);

    /// <summary>All triangles of a scene, by layer. Each obstacle is a layer of its own.</summary>
    public List<Figurine> Figurines(Scene scene)
    {
        List<Figurine> figurines = [];
        foreach (var layer in scene.Extrusions.GroupBy(extrusion => extrusion.Layer))
        {
            figurines.Add(new(layer.Key, Solid.Join([.. layer.Select(extrusion => extrusion.ToSolid())])));
        }

        if (scene.Pose.Apex is { } apex)
        {
            figurines.Add(new(Layer.Sheet, Solids.Sheet(scene.Pose.Curve, apex, 360)));
        }

        int obstacles = 0;
        foreach (var (surface, layer) in PropsOf(scene.Pose, int.MaxValue))
        {
            var named = layer.Name == Layer.Obstacle.Name ? layer with { Name = $"obstacle {++obstacles}" } : layer;
            figurines.Add(new(named, SolidOf(surface, MostExported)));
        }

        return figurines.FindAll(figurine => figurine.Solid.Triangles.Length > 0);
    }
}

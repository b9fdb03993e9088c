namespace Curves.Properties;

public enum Body
{
    Plane,
    Sphere,
    Cylinder,
    Ellipsoid,
    Torus,
    Formula,
    CurvedMesh,
    FlatMesh,
}

/// <summary>Each built-in surface, placed by its own constructor. Unmoved, its top is at (0, 0, 1).</summary>
internal static class Bodies
{
    public static Surface At(this Body body, Motion motion) => body switch
    {
        Body.Plane => new Plane(motion.Move(Vec3.UnitZ), motion.Z),
        Body.Sphere => new Sphere(1, motion.Shift),
        Body.Cylinder => new Cylinder(1, motion.Shift, motion.Y),
        Body.Ellipsoid => new Ellipsoid(Absolute(motion.Turn(new(1.4, 1.2, 1))), motion.Shift),
        Body.Torus => new Torus(2, 1, motion.Move(-2 * Vec3.UnitZ), motion.Y),
        Body.Formula => Dome(motion),
        Body.CurvedMesh => Ball(motion),
        Body.FlatMesh => Meshes.Grid(1, 1, (u, v) => motion.Move(new(6 * u - 3, 6 * v - 3, 1))).Surface(smoothing: 0.8),
        _ => throw new ArgumentOutOfRangeException(nameof(body)),
    };

    /// <summary>A motion under which the body stays the same surface.</summary>
    public static Motion RandomMotion(this Body body, Random random) => body switch
    {
        // Its radii lie along the axes, so no other turn of it can be stated.
        Body.Ellipsoid => Motion.KeepingAxes(random),

        // A mesh is smoothed on a grid along the axes. Turned, it is the same only up to its fidelity, unless it is flat.
        Body.CurvedMesh => Motion.None with { Shift = Motion.Any(random).Shift },
        _ => Motion.Any(random),
    };

    private static Vec3 Absolute(Vec3 v) => new(Math.Abs(v.X), Math.Abs(v.Y), Math.Abs(v.Z));

    private static FormulaSurface Dome(Motion motion)
    {
        string Along(Vec3 axis) =>
            FormattableString.Invariant($"(({axis.X})*x + ({axis.Y})*y + ({axis.Z})*z - ({axis.Dot(motion.Shift)}))");
        return FormulaSurface.Parse($"{Along(motion.Z)} - cos({Along(motion.X)}) + 0.2*{Along(motion.Y)}^2").ThrowIfFail();
    }

    private static MeshSurface Ball(Motion motion)
    {
        // The poles, where the faces are slivers, go to the sides.
        var ball = Meshes.Sphere(1, rings: 16);
        return (ball with { Vertices = [.. ball.Vertices.Select(v => motion.Move(new(v.Y, v.Z, v.X)))] }).Surface();
    }
}

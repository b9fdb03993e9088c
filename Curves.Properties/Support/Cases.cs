namespace Curves.Properties;

/// <summary>The named problems that tests and benchmarks share.</summary>
internal static class Cases
{
    public const double TwoPi = 2 * Math.PI;

    public static readonly Torus PaperTorus = new(2, 1);

    /// <summary>The curve of the paper's example 4.1, which winds a times round the axis and b times round the tube.</summary>
    public static Sketch TorusCurve(int a, int b, bool closed)
    {
        Vec3 At(double x) => new(Math.Sin(a * x) * (2 + Math.Sin(b * x)), Math.Cos(a * x) * (2 + Math.Sin(b * x)), Math.Cos(b * x));
        return closed ? Sketch.Closed(At, 0, TwoPi) : Sketch.Open(At, 0, TwoPi);
    }

    /// <summary>An open curve is clamped at its start, as in the paper.</summary>
    public static Problem OnTorus(Energy energy, bool closed) =>
        new() { Energy = energy, Constraints = new() { Surface = PaperTorus, Start = closed ? Support.Free : Support.Clamped } };

    public static Problem Cone(double depth) =>
        new() { Constraints = new() { Surface = new Sphere(1), Obstacles = [new(new Plane(depth * Vec3.UnitZ, Vec3.UnitZ))] } };

    /// <summary>A latitude circle with some bumps; none leaves the plain circle.</summary>
    public static Sketch ConeSketch(double depth, int folds = 1, double height = 0.6) =>
        Sketch.Closed(t => new(Math.Cos(t), Math.Sin(t), depth + height * Math.Pow((1 + Math.Cos(folds * t)) / 2, 4)), 0, TwoPi) with { Length = TwoPi };

    public static Sketch LatitudeCircle(double depth) =>
        Sketch.Closed(t => new(Math.Sqrt(1 - depth * depth) * Math.Cos(t), Math.Sqrt(1 - depth * depth) * Math.Sin(t), depth), 0, TwoPi) with { Length = TwoPi };

    public static Sketch Straight(double length = 1) => Sketch.Through([Vec3.Zero, length * Vec3.UnitX]);

    /// <summary>Clamped at the start and free at the end.</summary>
    public static Problem Cantilever(Load load, double stiffness = 1) =>
        new() { Constraints = new() { Start = Support.Clamped }, Energy = new() { Stiffness = stiffness, Loads = [load] } };

    public static Problem OnSphere { get; } = new() { Constraints = new() { Surface = new Sphere(1) }, Energy = Energy.Geodesic };

    public static Sketch TwoLobes { get; } = Sketch.Closed(t => new(Math.Cos(t), Math.Sin(t), 0.9 * Math.Cos(2 * t)), 0, TwoPi) with { Length = 3 * Math.PI };

    public static Problem OnPlane { get; } = new() { Constraints = new() { Surface = new Plane(Vec3.Zero, Vec3.UnitZ) } };

    public static Sketch FigureEight { get; } = Sketch.Closed(t => new(Math.Sin(t), 0.5 * Math.Sin(2 * t), 0), 0, TwoPi) with { Length = 1 };
}

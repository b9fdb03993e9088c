namespace Curves.Properties;

/// <summary>A change of units, then a turn about an axis, then a shift. None of them changes the physics.</summary>
internal sealed record Similarity(double Length, double Stiffness, Vec3 Axis, double Angle, Vec3 Shift)
{
    public static Similarity Identity { get; } = new(1, 1, Vec3.UnitZ, 0, default);

    /// <summary>The factor on energies.</summary>
    public double Energy => Stiffness / Length;

    /// <summary>The factor on forces.</summary>
    public double Force => Energy / Length;

    public static Similarity Draw(Draw draw, bool turns)
    {
        double length = draw.Chance(0.5) ? 1 : draw.Decades(-6, 4);
        var shift = draw.Chance(0.5) ? default : length * draw.Decades(1, 6) * draw.Direction();
        return new(length, draw.Decades(-12, 12), draw.Direction(), turns ? draw.Between(0, 6) : 0, shift);
    }

    public Vec3 Turn(Vec3 v, int sign = 1) =>
        Math.Cos(Angle) * v + sign * Math.Sin(Angle) * Axis.Cross(v) + (1 - Math.Cos(Angle)) * Axis.Dot(v) * Axis;

    public Vec3 Point(Vec3 point) => Length * Turn(point) + Shift;

    public Vec3 Back(Vec3 point) => Turn(point - Shift, -1) / Length;

    public Problem Of(Problem problem) => problem with
    {
        Constraints = problem.Constraints with
        {
            Surface = problem.Constraints.Surface is { } surface ? Of(surface) : null,
            Start = Of(problem.Constraints.Start),
            End = Of(problem.Constraints.End),
            Pins = [.. problem.Constraints.Pins.Select(pin => pin with { Position = pin.Position is { } at ? Point(at) : null })],
            Obstacles = [.. problem.Constraints.Obstacles.Select(obstacle => obstacle with { Surface = Of(obstacle.Surface) })],
        },
        Energy = problem.Energy with { Stiffness = Stiffness * problem.Energy.Stiffness, Loads = [.. problem.Energy.Loads.Select(Of)] },
    };

    public Sketch Of(Sketch sketch) => sketch switch
    {
        FunctionSketch function => function with { Path = t => Point(function.Path(t)), Length = Length * sketch.Length },
        PointSketch points => points with { Points = [.. points.Points.Select(Point)], Length = Length * sketch.Length },
        _ => throw new ArgumentException("An exact sketch is not placed.", nameof(sketch)),
    };

    public override string ToString() => $"{Length:0e0} times as long, {Shift.Norm / Length:0e0} away{(Angle == 0 ? "" : ", turned")}";

    private Load Of(Load load) => load.Fraction is { } at
        ? Load.Point(Force * Turn(load.Force), at)
        : Load.PerLength(Force / Length * Turn(load.Force));

    private Support Of(Support support) => support.Position is not { } position ? support
        : support.Tangent is { } tangent ? Support.ClampedAt(Point(position), Turn(tangent)) : Support.PinnedAt(Point(position));

    private Surface Of(Surface surface) => surface switch
    {
        Plane plane => new Plane(Point(plane.Point), Turn(plane.Normal)),
        Sphere sphere => new Sphere(Length * sphere.Radius, Point(sphere.Center)),
        Cylinder cylinder => new Cylinder(Length * cylinder.Radius, Point(cylinder.Center), Turn(cylinder.Axis)),
        Torus torus => new Torus(Length * torus.MajorRadius, Length * torus.MinorRadius, Point(torus.Center), Turn(torus.Axis)),
        Ellipsoid ellipsoid when Angle == 0 => new Ellipsoid(Length * ellipsoid.Radii, Point(ellipsoid.Center)),
        _ => throw new ArgumentException("This surface cannot be placed so.", nameof(surface)),
    };
}

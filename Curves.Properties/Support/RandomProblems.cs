namespace Curves.Properties;

/// <summary>Seeded problems across surfaces, ends, energies, loads and obstacles. Each has a solution by construction.</summary>
internal sealed class RandomProblems(int seed)
{
    private readonly Random random = new(seed);

    public static (Problem Problem, Sketch Sketch, string Label) Make(int seed) => seed % 10 == 9 ? new RandomProblems(seed).BeamOnRollers() : new RandomProblems(seed).Make();

    private (Problem, Sketch, string) Make()
    {
        bool closed = Chance(0.35);
        var (surface, path) = SurfaceAndPath(closed);
        Vec3[] points = [.. Enumerable.Range(0, 201).Select(i => path(i / 200.0))];
        double length = points.Zip(points.Skip(1), (a, b) => (b - a).Norm).Sum();
        Support[] supports = [Support.Free, Support.Pinned, Support.Clamped];
        var constraints = new ConstraintSet
        {
            Surface = surface,
            Start = closed ? Support.Free : supports[random.Next(3)],
            End = closed ? Support.Free : supports[random.Next(3)],
            Pins = Chance(0.25) ? [new(Between(0.25, 0.75))] : [],
        };
        bool held = constraints.Start.HoldsPosition || constraints.End.HoldsPosition || !constraints.Pins.IsEmpty;
        bool bounded = held || surface is Sphere or Ellipsoid or Torus;
        double force = Between(2, 40) / (length * length);
        var energy = new Energy
        {
            Kind = surface is not null && Chance(0.5) ? EnergyKind.Geodesic : EnergyKind.Bending,
            Loads = !bounded || Chance(0.5) ? [] : Chance(0.5) ? [Load.PerLength(force / length * Direction())] : [Load.Point(force * Direction(), Chance(0.5) ? 1 : Between(0.2, 0.8))],
        };
        constraints = constraints with { Obstacles = Chance(0.5) ? [ObstacleBeside(points, length, energy.Loads.IsEmpty ? Direction() : -energy.Loads[0].Force.Normalized())] : [] };
        var shape = Chance(0.3) ? Sketch.Through(points.Where((_, i) => i % 10 == 0), closed) : closed ? Sketch.Closed(path, 0, 1) : Sketch.Open(path, 0, 1);
        var sketch = shape with { Length = Chance(0.4) ? length * Between(1.01, 1.3) : null };
        string label = $"{surface?.GetType().Name ?? "Space"}, {(closed ? "closed" : $"{constraints.Start}-{constraints.End}")}, {energy.Kind}"
            + (constraints.Pins.IsEmpty ? "" : ", pin") + (energy.Loads.IsEmpty ? "" : ", load")
            + string.Concat(constraints.Obstacles.Select(obstacle => $", {obstacle.Keep} a {obstacle.Surface.GetType().Name}"));
        return (new() { Constraints = constraints, Energy = energy }, sketch, label);
    }

    /// <summary>From all but rigid to well bent, on supports from blunt to sharp, often at round places where a node may sit on top.</summary>
    private (Problem, Sketch, string) BeamOnRollers()
    {
        double force = Math.Pow(10, Between(-3, 0.7)), radius = Math.Pow(10, Between(-2.3, 0));
        bool free = Chance(0.4), round = Chance(0.5);
        double Place(double low, double high) => round ? Math.Round(24 * Between(low, high)) / 24 : Between(low, high);
        Obstacle Roller(double x) => new(Chance(0.7) ? new Cylinder(radius, new(x, 0, -radius), Vec3.UnitY) : new Sphere(radius, new(x, 0, -radius)));
        double right = Place(0.7, 0.85);
        var constraints = new ConstraintSet
        {
            Surface = new Plane(Vec3.Zero, Vec3.UnitY),
            Start = free ? Support.Free : Chance(0.5) ? Support.Clamped : Support.Pinned,
            Obstacles = free ? [Roller(1 - right), Roller(right)] : [Roller(right)],
        };
        var load = free ? Load.Point(-force * Vec3.UnitZ, 0.5) : Chance(0.5) ? Load.PerLength(-force * Vec3.UnitZ) : Load.Point(-force * Vec3.UnitZ, Place(0.3, 0.6));
        return (new() { Constraints = constraints, Energy = new() { Loads = [load] } }, Cases.Straight(), $"Beam on rollers, {constraints.Start}");
    }

    private (Surface, Func<double, Vec3>) SurfaceAndPath(bool closed)
    {
        double span = closed ? Cases.TwoPi : Between(1.5, 5), phase = Between(0, Cases.TwoPi);
        Func<double, double> first = Wiggle(span), second = Wiggle(span);
        Vec3 Round(double x) => new(Math.Cos(phase + span * x), Math.Sin(phase + span * x), 0);
        switch (random.Next(6))
        {
            case 0:
                return (null, x => (1 + 0.5 * first(x)) * Round(x) + second(x) * Vec3.UnitZ);
            case 1:
                return (new Plane(Vec3.Zero, Vec3.UnitZ), x => (1 + 0.6 * first(x)) * Round(x));
            case 2:
                return (new Sphere(1), x => (Round(x) + (0.3 + first(x)) * Vec3.UnitZ).Normalized());
            case 3:
                double pitch = closed ? 0 : Between(0, 3);
                return (new Cylinder(1), x => Round(x) + (pitch * x + first(x)) * Vec3.UnitZ);
            case 4:
                var radii = new Vec3(Between(0.7, 1.5), Between(0.7, 1.5), Between(0.6, 1.5));
                return (new Ellipsoid(radii), x => (Round(x) + (0.2 + first(x)) * Vec3.UnitZ).Normalized() is var p ? new(radii.X * p.X, radii.Y * p.Y, radii.Z * p.Z) : p);
            default:
                double tube = Between(0.5, 1), start = Between(0, Cases.TwoPi), turns = closed ? random.Next(3) : Between(0, 1.5);
                return (new Torus(2, tube), x => Math.SinCos(start + Cases.TwoPi * turns * x + first(x)) is var (sin, cos) ? (2 + tube * cos) * Round(x) + tube * sin * Vec3.UnitZ : default);
        }
    }

    /// <summary>An obstacle that just clears the sketch, so that the curve is likely to meet it as it relaxes.</summary>
    private Obstacle ObstacleBeside(Vec3[] points, double length, Vec3 up)
    {
        double margin = Between(0.003, 0.03) * length;
        var middle = points.Aggregate((a, b) => a + b) / points.Length;
        var centre = middle + Between(0, 0.1) * length * Direction();
        double ball = points.Min(p => (p - centre).Norm) - margin, peg = points.Min(p => (p - centre).Cross(up).Norm) - margin;
        return random.Next(4) switch
        {
            0 when ball > 0.03 * length => new(new Sphere(ball, centre)),
            1 when peg > 0.03 * length => new(new Cylinder(peg, centre, up)),
            2 => new(new Sphere(points.Max(p => (p - centre).Norm) + margin + 0.03 * length, centre), Side.Inside),
            _ => new(new Plane((points.Min(up.Dot) - margin) * up, up)),
        };
    }

    private Func<double, double> Wiggle(double span)
    {
        (double Size, double Phase)[] waves = [.. Enumerable.Range(1, 4).Select(k => (Between(0, 0.45) / k, Between(0, Cases.TwoPi)))];
        return x => waves.Select((wave, k) => wave.Size * Math.Sin((k + 1) * span * x + wave.Phase)).Sum();
    }

    private Vec3 Direction() => new Vec3(Between(-1, 1), Between(-1, 1), Between(-1, 1)).Normalized();

    private double Between(double low, double high) => low + (high - low) * random.NextDouble();

    private bool Chance(double probability) => random.NextDouble() < probability;
}

namespace Curves.Properties;

/// <summary>Seeded problems across surfaces, ends, energies, loads and obstacles. Each has a solution by construction.</summary>
internal sealed class RandomProblems(Draw draw)
{
    /// <summary>
    /// Half are general, and half of the kinds in <see cref="HardProblems"/>. A third are then put far away, turned or rescaled.
    /// </summary>
    public static Trial Make(int seed)
    {
        var draw = new Draw(seed);
        var hard = new HardProblems(draw);
        var trial = (seed % 12) switch
        {
            6 => hard.BetweenWalls(),
            7 => hard.OverThinPegs(),
            8 => hard.ThroughRing(),
            9 => hard.BeamOnRollers(),
            10 => hard.SymmetricStrut(),
            11 => hard.HeavyCable(),
            _ => new RandomProblems(draw).General(),
        };
        bool mayTurn = trial.Problem.Constraints.Surface is not Ellipsoid;
        return draw.Chance(1.0 / 3) ? trial.Placed(Similarity.Draw(draw, turns: mayTurn)) : trial;
    }

    private Trial General()
    {
        bool closed = draw.Chance(0.35);
        var (surface, path) = SurfaceAndPath(closed);
        Vec3[] points = [.. Enumerable.Range(0, 201).Select(i => path(i / 200.0))];
        double length = points.Zip(points.Skip(1), (a, b) => (b - a).Norm).Sum();
        Support[] supports = [Support.Free, Support.Pinned, Support.Clamped];
        var constraints = new ConstraintSet
        {
            Surface = surface,
            Start = closed ? Support.Free : supports[draw.Below(3)],
            End = closed ? Support.Free : supports[draw.Below(3)],
            Pins = draw.Chance(0.25) ? [new(draw.Between(0.25, 0.75))] : [],
        };
        bool held = constraints.Start.HoldsPosition || constraints.End.HoldsPosition || !constraints.Pins.IsEmpty;
        bool bounded = held || surface is Sphere or Ellipsoid or Torus;
        double force = (draw.Chance(0.5) ? draw.Between(2, 40) : draw.Decades(-6, 10)) / (length * length);
        Load AnyLoad() => draw.Chance(0.5)
            ? Load.PerLength(force / length * draw.Direction())
            : Load.Point(force * draw.Direction(), draw.Chance(0.5) ? 1 : draw.Between(0.2, 0.8));
        var energy = new Energy
        {
            Kind = surface is not null && draw.Chance(0.5) ? EnergyKind.Geodesic : EnergyKind.Bending,
            Loads = !bounded || draw.Chance(0.5) ? [] : [AnyLoad()],
        };
        Vec3 Up() => energy.Loads.IsEmpty ? draw.Direction() : -energy.Loads[0].Force.Normalized();
        constraints = constraints with { Obstacles = draw.Chance(0.5) ? [ObstacleBeside(points, length, Up())] : [] };
        bool isNoisy = draw.Chance(0.15);
        double noise = draw.Decades(-4, -2.7) * length;
        var shape = isNoisy ? Sketch.Through(points.Select((point, i) => i % 200 == 0 ? point : point + noise * draw.Direction()), closed)
            : draw.Chance(0.3) ? Sketch.Through(points.Where((_, i) => i % 10 == 0), closed)
            : closed ? Sketch.Closed(path, 0, 1) : Sketch.Open(path, 0, 1);
        var sketch = shape with { Length = draw.Chance(0.4) ? length * draw.Between(1.01, 1.3) : null };
        string ends = closed ? "closed" : $"{constraints.Start}-{constraints.End}";
        string label = $"{surface?.GetType().Name ?? "Space"}, {ends}, {energy.Kind}"
            + (constraints.Pins.IsEmpty ? "" : ", pin")
            + (energy.Loads.IsEmpty ? "" : $", load {force * length * length:0e0}")
            + (isNoisy ? ", noisy" : "")
            + string.Concat(constraints.Obstacles.Select(obstacle => $", {obstacle.Keep} a {obstacle.Surface.GetType().Name}"));
        return new(new() { Constraints = constraints, Energy = energy }, sketch, label);
    }

    private (Surface, Func<double, Vec3>) SurfaceAndPath(bool closed)
    {
        double span = closed ? Cases.TwoPi : draw.Between(1.5, 5), phase = draw.Between(0, Cases.TwoPi);
        Func<double, double> first = Wiggle(span), second = Wiggle(span);
        Vec3 Round(double x) => new(Math.Cos(phase + span * x), Math.Sin(phase + span * x), 0);
        switch (draw.Below(6))
        {
            case 0:
                return (null, x => (1 + 0.5 * first(x)) * Round(x) + second(x) * Vec3.UnitZ);
            case 1:
                return (new Plane(Vec3.Zero, Vec3.UnitZ), x => (1 + 0.6 * first(x)) * Round(x));
            case 2:
                return (new Sphere(1), x => (Round(x) + (0.3 + first(x)) * Vec3.UnitZ).Normalized());
            case 3:
                double pitch = closed ? 0 : draw.Between(0, 3);
                return (new Cylinder(1), x => Round(x) + (pitch * x + first(x)) * Vec3.UnitZ);
            case 4:
                var radii = new Vec3(draw.Between(0.7, 1.5), draw.Between(0.7, 1.5), draw.Between(0.6, 1.5));
                Vec3 Stretched(Vec3 p) => new(radii.X * p.X, radii.Y * p.Y, radii.Z * p.Z);
                return (new Ellipsoid(radii), x => Stretched((Round(x) + (0.2 + first(x)) * Vec3.UnitZ).Normalized()));
            default:
                double tube = draw.Between(0.5, 1), start = draw.Between(0, Cases.TwoPi);
                double turns = closed ? draw.Below(3) : draw.Between(0, 1.5);
                Vec3 OnTorus(double x)
                {
                    var (sin, cos) = Math.SinCos(start + Cases.TwoPi * turns * x + first(x));
                    return (2 + tube * cos) * Round(x) + tube * sin * Vec3.UnitZ;
                }

                return (new Torus(2, tube), OnTorus);
        }
    }

    /// <summary>An obstacle that just clears the sketch, so that the curve is likely to meet it as it relaxes.</summary>
    private Obstacle ObstacleBeside(Vec3[] points, double length, Vec3 up)
    {
        double margin = draw.Between(0.003, 0.03) * length;
        var middle = points.Aggregate((a, b) => a + b) / points.Length;
        var centre = middle + draw.Between(0, 0.1) * length * draw.Direction();
        double ball = points.Min(p => (p - centre).Norm) - margin, peg = points.Min(p => (p - centre).Cross(up).Norm) - margin;
        return draw.Below(4) switch
        {
            0 when ball > 0.03 * length => new(new Sphere(ball, centre)),
            1 when peg > 0.03 * length => new(new Cylinder(peg, centre, up)),
            2 => new(new Sphere(points.Max(p => (p - centre).Norm) + margin + 0.03 * length, centre), Side.Inside),
            _ => new(new Plane((points.Min(up.Dot) - margin) * up, up)),
        };
    }

    private Func<double, double> Wiggle(double span)
    {
        (double Size, double Phase)[] waves =
            [.. Enumerable.Range(1, 4).Select(k => (draw.Between(0, 0.45) / k, draw.Between(0, Cases.TwoPi)))];
        return x => waves.Select((wave, k) => wave.Size * Math.Sin((k + 1) * span * x + wave.Phase)).Sum();
    }
}

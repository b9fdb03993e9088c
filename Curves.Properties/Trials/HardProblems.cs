namespace Curves.Properties;

/// <summary>
/// The kinds of problem that general random ones miss: flat walls, thin pegs and rings, exact symmetry and extreme loads.
/// </summary>
internal sealed class HardProblems(Draw draw)
{
    private static readonly Plane Upright = new(Vec3.Zero, Vec3.UnitY);

    /// <summary>How often a path, closed by its chord, winds round an axis along y or through a point of it.</summary>
    public static int Winding(Func<double, Vec3> path, Vec3 centre, double size)
    {
        double Angle(double from, double to, int depth)
        {
            Vec3 a = path(from) - centre, b = path(to) - centre;
            double angle = Math.Atan2(a.X * b.Z - a.Z * b.X, a.X * b.X + a.Z * b.Z);
            bool isClear = Math.Min(double.Hypot(a.X, a.Z), double.Hypot(b.X, b.Z)) > 2 * size * (to - from);
            return isClear || depth == 40 ? angle : Angle(from, 0.5 * (from + to), depth + 1) + Angle(0.5 * (from + to), to, depth + 1);
        }

        Vec3 end = path(1) - centre, start = path(0) - centre;
        double alongChord = Math.Atan2(end.X * start.Z - end.Z * start.X, end.X * start.X + end.Z * start.Z);
        return (int)Math.Round((Angle(0, 1, 0) + alongChord) / Cases.TwoPi);
    }

    /// <summary>How often a path goes through the disc of a ring about the x axis, forward less backward.</summary>
    public static int Threadings(Func<double, Vec3> path, Vec3 centre, double radius)
    {
        const double Samples = 2000;
        int Between(double from, double to) => path(from).X < centre.X == path(to).X < centre.X ? 0
            : to - from > 1e-12 ? Between(from, 0.5 * (from + to)) + Between(0.5 * (from + to), to)
            : (path(from) - centre).Norm > radius ? 0 : path(from).X < centre.X ? 1 : -1;
        return Enumerable.Range(0, (int)Samples).Sum(i => Between(i / Samples, (i + 1) / Samples));
    }

    /// <summary>
    /// From all but rigid to well bent, on supports from blunt to sharp, often at round places where a node may sit on top.
    /// </summary>
    public Trial BeamOnRollers()
    {
        double force = draw.Decades(-6, 0.7), radius = draw.Decades(-2.3, 0);
        bool free = draw.Chance(0.4), round = draw.Chance(0.5);
        double Place(double low, double high) => round ? Math.Round(24 * draw.Between(low, high)) / 24 : draw.Between(low, high);
        Obstacle Roller(double x) =>
            new(draw.Chance(0.7) ? new Cylinder(radius, new(x, 0, -radius), Vec3.UnitY) : new Sphere(radius, new(x, 0, -radius)));
        double right = Place(0.7, 0.85);
        var constraints = new ConstraintSet
        {
            Surface = Upright,
            Start = free ? Support.Free : draw.OneOf(Support.Clamped, Support.Pinned),
            Obstacles = free ? [Roller(1 - right), Roller(right)] : [Roller(right)],
        };
        var down = -force * Vec3.UnitZ;
        var load = free ? Load.Point(down, 0.5) : draw.Chance(0.5) ? Load.PerLength(down) : Load.Point(down, Place(0.3, 0.6));
        return new(Loaded(constraints, load), Cases.Straight(), $"Beam on rollers, {constraints.Start}, load {force:0e0}");
    }

    /// <summary>A ring between plates, a strip between walls, or a rod that is lifted off a floor.</summary>
    public Trial BetweenWalls()
    {
        static ImmutableArray<Obstacle> Walls(double low, double high) =>
            [new(new Plane(low * Vec3.UnitZ, Vec3.UnitZ)), new(new Plane(high * Vec3.UnitZ, -Vec3.UnitZ))];
        switch (draw.Below(3))
        {
            case 0:
                double gap = draw.Decades(-1.3, 0.2);
                var ring = Sketch.Closed(t => new(1.5 * Math.Cos(t), 0, 0.5 * gap * Math.Sin(t)), 0, Cases.TwoPi);
                var plates = new ConstraintSet { Surface = Upright, Obstacles = Walls(-gap / 2, gap / 2) };
                return new(new() { Constraints = plates }, ring with { Length = Cases.TwoPi }, $"Ring between plates {gap:G2} apart");
            case 1:
                double height = draw.Decades(-2.5, -1), span = 1 - draw.Between(1, 8) * height * height;
                var ends = draw.OneOf(Support.Clamped, Support.Pinned);
                var strip = Sketch.Open(t => new(span * t, 0, height * Math.Pow(Math.Sin(Math.PI * t), 2)), 0, 1) with { Length = 1 };
                var walls = Walls(draw.OneOf(0, -height), height);
                var walled = new ConstraintSet { Surface = Upright, Start = ends, End = ends, Obstacles = walls };
                return new(new() { Constraints = walled }, strip, $"Strip between walls {height:G2} apart, {ends}");
            default:
                double lift = draw.Decades(-2.5, -0.7), weight = draw.Decades(0, 8);
                var rod = Sketch.Through([-Vec3.UnitX, -3 * lift * Vec3.UnitX, lift * Vec3.UnitZ]);
                var lifted = draw.OneOf(Support.Pinned, Support.Clamped);
                var floor = new ConstraintSet { End = lifted, Obstacles = [new(new Plane(default, Vec3.UnitZ))] };
                string label = $"Rod lifted {lift:G2} off a floor, {floor.End}, load {weight:0e0}";
                return new(Loaded(floor, Load.PerLength(-weight * Vec3.UnitZ)), rod, label);
        }
    }

    /// <summary>A cable that falls on one peg or two, and must stay on top.</summary>
    public Trial OverThinPegs()
    {
        double radius = draw.Decades(-5, -1.5), weight = draw.Decades(2.5, 8);
        Vec3 Peg(int i) => new(draw.OneOf(0.3, draw.Between(0.25, 0.35)) + 0.2 * i, 0, draw.Between(0.04, 0.12));
        Vec3[] pegs = [.. Enumerable.Range(0, 1 + draw.Below(2)).Select(Peg)];
        var constraints = new ConstraintSet
        {
            Surface = draw.OneOf<Surface>(Upright, null),
            Start = Support.Pinned,
            End = Support.Pinned,
            Obstacles = [.. pegs.Select(peg => new Obstacle(new Cylinder(radius, peg, Vec3.UnitY)))],
        };
        var arch = Sketch.Open(t => new(0.8 * t, 0, 0.3 * Math.Sin(Math.PI * t)), 0, 1);
        var problem = Loaded(constraints, Load.PerLength(-weight * Vec3.UnitZ));
        return new(problem, arch, $"Cable over {pegs.Length} pegs of {radius:0e0}, load {weight:0e0}")
        {
            Expectation = (path, _) => Array.TrueForAll(pegs, peg => Winding(path, peg, 1.1) == -1) ? null : "it has passed a peg",
        };
    }

    /// <summary>A loaded cantilever through a ring, as often as not through its very centre.</summary>
    public Trial ThroughRing()
    {
        double ring = draw.Decades(-1.8, -1), wire = ring * draw.Decades(-3, -0.5), force = draw.Decades(0, 6);
        var centre = new Vec3(draw.OneOf(0.25, 0.4, draw.Between(0.2, 0.5)), 0, 0) + draw.OneOf(0, 0.3 * ring) * draw.Direction();
        var constraints = new ConstraintSet { Start = Support.Clamped, Obstacles = [new(new Torus(ring, wire, centre, Vec3.UnitX))] };
        var pull = force * draw.OneOf(-Vec3.UnitZ, draw.Direction().Across(Vec3.UnitX).Normalized());
        var problem = Loaded(constraints, Load.Point(pull, 1));
        return new(problem, Cases.Straight(), $"Through a ring of {ring:0e0} by {wire:0e0}, load {force:0e0}")
        {
            Expectation = (path, _) => Threadings(path, centre, ring) == 1 ? null : "it has left the ring",
        };
    }

    /// <summary>An exactly straight strut, free or on a table under a weight that does no work. Its answer is Euler's elastica.</summary>
    public Trial SymmetricStrut()
    {
        // The elastica with the modulus k carries K², and stores 2 K (E − (1 − k²) K).
        double modulus = draw.Chance(0.2) ? 0 : draw.Between(0.001, 0.95);
        var (first, second) = CompleteEllipticIntegrals(modulus);
        double force = first * first * (modulus == 0 ? draw.Between(0, 0.999) : 1);
        double stored = 2 * first * (second - (1 - modulus * modulus) * first);
        var (table, kind) = (new Plane(default, Vec3.UnitZ), draw.Below(3));
        double weight = kind == 0 ? 0 : draw.Decades(-6, 10);
        var constraints = new ConstraintSet
        {
            Start = Support.Clamped,
            Surface = kind == 1 ? table : null,
            Obstacles = kind == 2 ? [new(table)] : [],
        };
        var problem = Loaded(constraints, Load.Point(-force * Vec3.UnitX, 1), Load.PerLength(-weight * Vec3.UnitZ));
        double allowed = 1e-5 * Math.Max(stored, 1e-4 * force);
        return new(problem, Cases.Straight(), $"Strut {kind}, modulus {modulus:G2}, weight {weight:0e0}")
        {
            Expectation = (_, energy) => Math.Abs(energy - stored) <= allowed ? null : $"it stores {energy}, not {stored}",
        };
    }

    /// <summary>A cable between clamps or pins, or a rope on a pulley, with layers down to 1e-5 of its length.</summary>
    public Trial HeavyCable()
    {
        double weight = draw.Decades(2, 10);
        if (draw.Chance(0.3))
        {
            double radius = draw.Between(0.02, 0.08), drop = 0.4 * Math.Min(1, draw.Between(0.8, 1.6));
            Vec3[] over = [new(-1, 0, 0), new(-0.7, 0, 0.75), new(0, 0, 1), new(0.7, 0, 0.75), new(1, 0, 0)];
            Vec3[] points = [new(-1, 0, -drop / radius), .. over, new(1, 0, -drop / radius)];
            var pulley = new Cylinder(radius, axis: Vec3.UnitY);
            var constraints = new ConstraintSet { Surface = Upright, Start = Support.Pinned, Obstacles = [new(pulley)] };
            var problem = Loaded(constraints, Load.Point(-10 * weight * Vec3.UnitZ, 1));
            return new(problem, Sketch.Through(points.Select(point => radius * point)), $"Rope on a pulley, load {weight:0e0}")
            {
                Expectation = (path, _) => Winding(path, default, 1.2) == -1 ? null : "it has left the pulley",
            };
        }

        var far = new Vec3(1 - draw.Decades(-4, -0.3), 0, 0);
        Support End(Vec3 at) =>
            draw.OneOf(Support.PinnedAt(at), Support.ClampedAt(at, Vec3.UnitX + Math.Sqrt(1 - far.X) * draw.Direction()));
        var held = new ConstraintSet { Start = End(default), End = End(far) };
        Load[] pushes = draw.Chance(0.3) ? [Load.Point(0.3 * weight * draw.Direction(), draw.Between(0.1, 0.9))] : [];
        Load[] loads = [Load.PerLength(-weight * Vec3.UnitZ), .. pushes];
        var cable = Sketch.Through([default, far]) with { Length = 1 };
        return new(Loaded(held, loads), cable, $"Cable with slack {1 - far.X:0e0}, load {weight:0e0}");
    }

    private static Problem Loaded(ConstraintSet constraints, params Load[] loads) =>
        new() { Constraints = constraints, Energy = new() { Loads = [.. loads] } };

    /// <summary>K and E, by the arithmetic-geometric mean.</summary>
    private static (double First, double Second) CompleteEllipticIntegrals(double modulus)
    {
        double a = 1, b = Math.Sqrt(1 - modulus * modulus), sum = 0.5 * modulus * modulus;
        for (int n = 0; n < 8; n++)
        {
            sum += Math.ScaleB(0.25 * (a - b) * (a - b), n);
            (a, b) = (0.5 * (a + b), Math.Sqrt(a * b));
        }

        return (Math.PI / (2 * a), Math.PI / (2 * a) * (1 - sum));
    }
}

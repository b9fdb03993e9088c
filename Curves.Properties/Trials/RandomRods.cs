namespace Curves.Properties;

/// <summary>Seeded rods of about unit length: open, closed and lying flat, with every kind of section, rest shape and end.</summary>
internal sealed class RandomRods(Draw draw)
{
    public static Trial Make(int seed)
    {
        var rods = new RandomRods(new(seed));
        return (seed % 6) switch
        {
            0 => rods.Ring(),
            1 => rods.Lath(),
            _ => rods.Open(),
        };
    }

    /// <summary>Clamped at its start, and with any kind of end.</summary>
    public Trial Open(bool mayTouch = true)
    {
        var path = Path();
        bool isSketched = draw.Chance(0.2);
        var rod = new Rod(Section()) { Rest = isSketched ? RestShape.Sketch : Rest(), Director = draw.Direction() with { X = 0 } };
        var (end, kind) = draw.Below(6) switch
        {
            0 => (Support.Pinned, "pinned"),
            1 => (Support.Clamped with { Turn = draw.Between(-6, 6) }, "turned"),
            2 => (Support.Clamped with { Torque = draw.Between(-2, 2) }, "under a torque"),
            3 => (Support.Clamped with { Slide = Vec3.UnitX, Turn = draw.Between(-3, 3) }, "sliding"),
            _ => (Support.Free, "free"),
        };
        var down = draw.Direction();
        Load[] loads =
        [
            Load.PerLength(draw.Decades(-3, 1.7) * down) with { From = draw.OneOf(0, 0.4) },
            Load.Point(draw.Decades(-3, 1.2) * draw.Direction(), draw.OneOf(1, 0.6)),
        ];
        double lowest = Enumerable.Range(0, 101).Max(i => path(i / 100.0).Dot(down));
        Obstacle[] floor = mayTouch && draw.Chance(0.3) ? [new(new Plane((lowest + 0.01) * down, -down))] : [];
        Segment[] segments = draw.Chance(0.2) ? [new(draw.Between(0.1, 0.4), draw.OneOf(0.7, 1)) { Section = Section() }] : [];
        var problem = new Problem
        {
            Constraints = new() { Start = Support.Clamped, End = end, Obstacles = [.. floor] },
            Energy = new() { Rod = rod, Loads = [.. loads.Where(_ => draw.Chance(0.6))], Segments = [.. segments] },
        };
        string label = $"{kind}, {Ratio(rod)}"
            + (isSketched ? ", sketched" : "")
            + (floor.Length > 0 ? ", floor" : "")
            + (segments.Length > 0 ? ", segment" : "");
        return new(problem, Sketch.Open(path, 0, 1), label);
    }

    public Trial Ring()
    {
        double wave = draw.Between(0, 0.2), phase = draw.Between(0, 6);
        var rod = new Rod(Section()) { Rest = draw.Chance(0.7) ? RestShape.Straight : Rest(), Link = draw.OneOf(0, 0.5, -0.5, 1, -1) };
        bool hangs = draw.Chance(0.4);
        var problem = new Problem
        {
            Constraints = new() { Pins = hangs ? [new(0)] : [] },
            Energy = new() { Rod = rod, Loads = hangs ? [Load.PerLength(draw.Decades(0, 3) * draw.Direction())] : [] },
        };
        var sketch = Sketch.Closed(t => new Vec3(Math.Cos(t), Math.Sin(t), wave * Math.Sin(2 * t + phase)) / Cases.TwoPi, 0, Cases.TwoPi);
        return new(problem, sketch, $"ring, link {rod.Link}, {Ratio(rod)}{(hangs ? ", hanging" : "")}");
    }

    public Trial Lath()
    {
        Surface surface = draw.OneOf<Surface>(new Sphere(1), new Cylinder(1), new Torus(0.7, 0.3), new Ellipsoid(new(1, 1.3, 0.8)));
        double slope = draw.Between(-0.2, 0.2), wave = draw.Between(0, 0.08);
        var rod = new Rod(Section()) { LiesFlat = true, Rest = draw.Chance(0.6) ? RestShape.Straight : Rest() };
        var end = draw.OneOf(Support.Free, Support.Pinned, Support.Clamped);
        var problem = new Problem
        {
            Constraints = new() { Surface = surface, Start = Support.Clamped, End = end },
            Energy = new() { Rod = rod, Loads = draw.Chance(0.5) ? [] : [Load.PerLength(draw.Decades(-2, 1.5) * draw.Direction())] },
        };
        var sketch = Sketch.Open(t => new(Math.Cos(t), Math.Sin(t), slope * t + wave * Math.Sin(6 * t)), 0, 1.1);
        return new(problem, sketch, $"lath on a {surface.GetType().Name}, {problem.Constraints.End}, {Ratio(rod)}");
    }

    private static string Ratio(Rod rod) => $"EI₂/EI₁ = {rod.Section.Bending2.At(0) / rod.Section.Bending1.At(0):G2}";

    private CrossSection Section()
    {
        double torsion = draw.Between(0.5, 2), taper = draw.Between(0, 1.5);
        var bending = draw.Chance(0.2) ? Profile.Of(s => Math.Exp(-taper * s)) : 1;
        return draw.Below(4) switch
        {
            0 => CrossSection.Of(bending, torsion),
            1 => CrossSection.Of(bending, draw.Decades(0, 4), torsion),
            2 => CrossSection.Of(draw.Decades(0, 2), bending, torsion),
            _ => CrossSection.Of(bending, draw.Between(1, 4), torsion),
        };
    }

    private RestShape Rest() => draw.Chance(0.4)
        ? RestShape.Straight
        : RestShape.Of(draw.Between(-3, 3), draw.Between(-1, 1), draw.OneOf(0, draw.Between(-6, 6)));

    private Func<double, Vec3> Path()
    {
        Vec3 first = draw.Between(0.08, 0.3) * draw.Direction(), second = draw.Between(0, 0.08) * draw.Direction();
        return t => (Math.Sin(Math.PI * t) * first + Math.Sin(2 * Math.PI * t) * second) with { X = 0.9 * t };
    }
}

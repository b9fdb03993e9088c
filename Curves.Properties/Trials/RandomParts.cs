namespace Curves.Properties;

/// <summary>Seeded wires and rods that stretch or not, on every kind of support, with springs, moments and tendons, in any units.</summary>
internal sealed class RandomParts(int seed)
{
    private readonly Draw draw = new(seed);
    private readonly List<string> words = [];
    private double length, stiffness;

    private double Force => stiffness / (length * length);

    public static Trial Make(int seed) => new RandomParts(seed).Make();

    private Trial Make()
    {
        (length, stiffness) = (draw.Chance(0.5) ? 1 : draw.Decades(-3, 3), draw.Chance(0.5) ? 1 : draw.Decades(-6, 6));
        bool stretches = draw.Chance(0.7), isRod = draw.Chance(0.5);
        double axial = draw.Decades(2.3, 10), size = length;

        // A curve that stretches may be drawn straight, and too long by a strain that takes a moderate force.
        bool isStraight = stretches && draw.Chance(0.4);
        double rise = isStraight ? 0 : 0.2, span = isStraight ? 1 + draw.OneOf(0, 1) * Math.Min(0.5, draw.Decades(0, 3) / axial) : 0.9;
        var sketch =
            Sketch.Open(t => size * new Vec3(span * t, 0, rise * Math.Sin(Math.PI * t)), 0, 1) with { Length = isStraight ? length : null };
        words.AddRange(isRod ? "rod" : "wire", stretches ? $"EA {axial:0e0}" : "no stretch", isStraight ? $"straight to {span}" : "arched");
        var constraints = Supports(isStraight);
        var energy = new Energy
        {
            Stiffness = isRod ? 1 : stiffness,
            Rod = isRod ? new(CrossSection.Of(stiffness, stiffness * draw.Between(1, 3), 0.8 * stiffness)) : null,
            Axial = stretches ? (Profile)(axial * Force) : null,
            Loads = [Load.PerLength(draw.Decades(-2, 1.3) * Force / length * draw.Direction()), .. PointLoads(constraints)],
            Springs = [.. Springs(isHeld: constraints.Start.HoldsPosition)],
            Tendons = isRod && Has(0.3, "tendon")
                ? [new(0.03 * length * draw.Between(-1, 1), 0.01 * length, draw.Between(0, 40) * Force) { To = draw.OneOf(1, 0.6) }]
                : [],
            Segments = stretches && Has(0.2, "segment") ? [new(0.3, 0.55) { Axial = axial * Force * draw.Decades(0, 2) }] : [],
        };
        return new(new() { Constraints = constraints, Energy = energy }, sketch, string.Join(", ", words))
        {
            Equations = ShootingCheck.Objection,
        };
    }

    private bool Has(double chance, string word)
    {
        bool has = draw.Chance(chance);
        words.AddRange(has ? [word] : []);
        return has;
    }

    private ConstraintSet Supports(bool isStraight)
    {
        var (hinge, clamp) = (Support.Pinned with { Hinge = Vec3.UnitY }, Support.Clamped);
        Vec3 along = Vec3.UnitX + 0.2 * draw.Direction(), rotation = draw.Between(0, isStraight ? 0.3 : 3) * draw.Direction();
        double at = draw.Between(0.2, 0.8);
        var floor = new Obstacle(new Plane(new(0, 0, -0.1 * length), Vec3.UnitZ));
        var peg = new Obstacle(new Cylinder(0.05 * length, new(0.45 * length, 0, -0.06 * length), Vec3.UnitY));
        (string Name, ConstraintSet Held)[] all =
        [
            ("hinges", new() { Start = hinge, End = hinge }),
            ("hinge and sliding hinge", new() { Start = hinge, End = hinge with { Slide = Vec3.UnitX } }),
            ("clamp over a floor", new() { Start = clamp, Obstacles = [floor] }),
            ("clamps over a peg", new() { Start = clamp, End = clamp, Obstacles = [peg] }),
            ("roller", new() { Start = clamp, Pins = [new(at) { Slide = draw.Direction() }] }),
            ("sleeve", new() { Start = clamp, End = Support.Pinned, Pins = [new(0.5) { Slides = true, Tangent = Vec3.UnitX }] }),
            ("held tangent", new() { Start = clamp, Pins = [new(0.5) { Tangent = isStraight ? Vec3.UnitX : along }] }),
            ("turned clamp", new() { Start = clamp, End = clamp with { Rotation = rotation } }),
            ("hinged pin", new() { Start = clamp, Pins = [new(at) { Hinge = Vec3.UnitY }] }),
            ("turned pin", new() { Start = Support.Pinned, Pins = [new(0.5) { Rotation = 0.2 * rotation }] }),
            ("springs alone", new()),
        ];
        var (name, held) = draw.OneOf(all);
        words.Add(name);
        return held;
    }

    /// <summary>A moment in space may turn what is free to swing for ever, so it acts on curves with a clamp.</summary>
    private IEnumerable<Load> PointLoads(ConstraintSet constraints) =>
    [
        .. Has(0.4, "force") ? new[] { Load.Point(draw.Decades(-1, 1.3) * Force * draw.Direction(), draw.OneOf(1, 0.37, 0.9)) } : [],
        .. constraints.Start.HoldsTangent && Has(0.4, "moment")
            ? new[] { Load.Couple(draw.Between(0, 1) * Force * length * draw.Direction(), draw.OneOf(1, 0.25, 0.85)) }
            : [],
    ];

    private IEnumerable<Spring> Springs(bool isHeld)
    {
        double stiff = draw.Decades(0, 4) * Force / length;
        Spring spring = new(draw.Between(0.05, 0.95)) { Stiffness = stiff, Direction = draw.Direction(), Turning = 2 * Force * length };
        Spring ground = new(0) { Stiffness = 10 * stiff, Turning = stiff * length * length };
        return !isHeld ? [ground, spring] : Has(0.3, "spring") ? [spring] : [];
    }
}

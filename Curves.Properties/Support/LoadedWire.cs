namespace Curves.Properties;

/// <summary>A short, bowed wire near (0, 0, 1) under a weight and a point force, which can be stated in any placement.</summary>
/// <param name="Bow">How far it bows sideways, which gives it slack between two held ends.</param>
/// <param name="Skew">How far it is from being symmetric.</param>
/// <param name="Weight">The force per length.</param>
/// <param name="Force">The point force.</param>
/// <param name="ForceAt">The fraction at which that acts.</param>
/// <param name="Stiffness">EI. The loads bend the wire visibly, but do not buckle it.</param>
internal sealed record LoadedWire(double Bow, double Skew, Vec3 Weight, Vec3 Force, double ForceAt, double Stiffness)
{
    /// <summary>The accuracy that docs/accuracy.md states for forces, at the default tolerance.</summary>
    public const double ForceAccuracy = 1e-3;

    public static LoadedWire Draw(Random random) => new(
        Bow: 0.2 + 0.1 * random.NextDouble(),
        Skew: 0.1 * random.NextDouble(),
        Weight: random.NextVector().Normalized(),
        Force: 0.5 * random.NextVector().Normalized(),
        ForceAt: 0.6 + 0.3 * random.NextDouble(),
        Stiffness: 1 + random.NextDouble());

    /// <summary>All but straight and heavy: clamped just over the top of a body, it lies down on it.</summary>
    private LoadedWire Drooping => this with { Bow = 0.1 * Bow, Skew = 0.1 * Skew, Weight = Weight - 10 * Vec3.UnitZ };

    public Energy EnergyAt(Motion motion, EnergyKind kind = EnergyKind.Bending) => new()
    {
        Kind = kind,
        Stiffness = Stiffness,
        Loads = [Load.PerLength(motion.Turn(Weight)), Load.Point(motion.Turn(Force), ForceAt)],
    };

    public Sketch Arc(Motion motion, double height = 1) =>
        Sketch.Open(t => motion.Move(new(0.6 * t, (Bow + Skew * t) * (1 - t * t), height)), -1, 1);

    public Sketch Loop(Motion motion) =>
        Sketch.Closed(t => motion.Move(new(0.5 * Math.Cos(t), (Bow + 0.2) * Math.Sin(t) + Skew, 1)), 0, Math.Tau);

    /// <summary>The equilibrium of <see cref="Drooping"/> on a body as its obstacle.</summary>
    public Equilibrium RestingOn(Body body, Motion motion)
    {
        var constraints = new ConstraintSet { Start = Support.Clamped, Obstacles = [new(body.At(motion))] };
        return Expect.Solved(new() { Constraints = constraints, Energy = Drooping.EnergyAt(motion) }, Drooping.Arc(motion, 1.03));
    }
}

namespace Curves.Properties;

/// <summary>Rods that several tests share.</summary>
internal static class RodCases
{
    public static Sketch Circle { get; } = Sketch.Closed(t => new Vec3(Math.Cos(t), Math.Sin(t), 0) / Cases.TwoPi, 0, Cases.TwoPi);

    public static Rod Round { get; } = new(CrossSection.Of(1, 0.8));

    public static Problem Clamped(Rod rod, Support end, params Load[] loads) =>
        new() { Constraints = new() { Start = Support.Clamped, End = end }, Energy = new() { Rod = rod, Loads = [.. loads] } };

    public static Problem Ring(Rod rod) => new() { Energy = new() { Rod = rod } };

    public static Problem ThinStrip { get; } = Clamped(
        new(CrossSection.Of(1, 1e4, 1.5)) { Rest = RestShape.Of(1.5, 0.5, 2), Director = Vec3.UnitY },
        Support.Free,
        Load.PerLength(-Vec3.UnitZ),
        Load.Point(new(-0.5, 1.5, 1), 1));

    public static Problem Curled { get; } = Clamped(
        new(CrossSection.Of(1, 3, 0.8)) { Rest = RestShape.Of(1, 0.5, 2), Director = Vec3.UnitY },
        Support.Free,
        Load.PerLength(-2 * Vec3.UnitZ),
        Load.Point(new(0.5, 1, -1.5), 1));

    /// <summary>Bathe and Bolourchi's bend under a force of 600.</summary>
    public static Equilibrium Bend45() => Finely(
        Clamped(new(CrossSection.Of(1e7 / 12, 5e6 / 6)) { Rest = RestShape.Sketch }, Support.Free, Load.Point(600 * Vec3.UnitZ, 1)),
        Sketch.Open(t => 100 * new Vec3(Math.Sin(t), 1 - Math.Cos(t), 0), 0, Math.PI / 4));

    public static Vec3 Tip(this Equilibrium result) => result.Curve.Nodes[^1].Position;

    public static Topology Wound(this CurveState state) => (Topology)state.Topology();

    public static Equilibrium Finely(Problem problem, Sketch sketch) =>
        Solver.Solve(problem, sketch, new() { Tolerance = 1e-8 }).ThrowIfFail();
}

namespace Curves.Properties;

/// <summary>Knots that tests and benchmarks share.</summary>
internal static class TubeCases
{
    /// <summary>A (2, 3) torus knot of unit length, or its mirror image.</summary>
    public static Sketch Trefoil(double hand = 1) => Sketch.Closed(t => OnTorus(2 * t, 3 * t, hand), 0, Math.Tau) with { Length = 1 };

    /// <summary>A loose overhand knot about the origin, whose tails leave along the x axis and end a distance from it.</summary>
    public static Sketch Overhand(double reach)
    {
        Vec3[] half =
        [
            new(0, 0.6, 0), new(0.7, 0.7, -0.25), new(1.2, 1.3, -0.2), new(1, 2.1, 0.1), new(0.3, 2.4, 0.25), new(-0.4, 1.9, 0.15),
            new(-0.8, 1.2, -0.2), new(-0.6, 0.3, -0.25), new(0.3, 0, -0.2), new(1.5, 0, 0), new(3, 0, 0), new(0.5 * (3 + reach), 0, 0),
            new(reach, 0, 0),
        ];
        return Sketch.Through([.. half[1..].Reverse().Select(point => new Vec3(-point.X, point.Y, -point.Z)), .. half]);
    }

    public static Problem Tube(double radius) => new() { Constraints = new() { Radius = radius } };

    public static Problem WithRadius(this Problem problem, double radius) =>
        problem with { Constraints = problem.Constraints with { Radius = radius } };

    public static SelfContact Touching(this Equilibrium result) => (SelfContact)result.SelfContact;

    private static Vec3 OnTorus(double longitude, double latitude, double hand) =>
        new((2 + Math.Cos(latitude)) * Math.Cos(longitude), (2 + Math.Cos(latitude)) * Math.Sin(longitude), hand * Math.Sin(latitude));
}

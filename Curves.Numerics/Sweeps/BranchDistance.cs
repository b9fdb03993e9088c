namespace Curves.Numerics;

/// <summary>How far two equilibria of a sweep are apart. Only ratios of it are used, so a shallow arch is judged like a deep one.</summary>
internal static class BranchDistance
{
    private const int Samples = 32;

    /// <summary>The share of its curvature and twist by which a tube that presses on itself may change as it slides.</summary>
    private const double Sliding = 1e-3;

    /// <summary>The change of shape, by measures that sliding and turning about an axis of symmetry leave alone.</summary>
    public static double Of(Equilibrium a, Equilibrium b)
    {
        var (first, second) = (a.Curve, b.Curve);
        if (MaySlide(a, b))
        {
            return Math.Abs(Bending(a) - Bending(b)) / (2 * Math.PI) + Math.Abs(Twist(a) - Twist(b));
        }

        if (SlidingGauge.Applies(a.Problem, first))
        {
            return Math.Abs(Bending(a) - Bending(b)) / (2 * Math.PI) + Math.Abs(Spread(first) - Spread(second))
                + (Centre(first) - Centre(second)).Norm / first.Length;
        }

        return Enumerable.Range(0, Samples + 1)
            .Select(i => Sample(first, i) - Sample(second, i))
            .Max(apart => apart.Tangent.Norm / 4 + apart.Position.Norm / first.Length);
    }

    /// <summary>The distance that the errors of two equilibria could explain.</summary>
    public static double Blur(Equilibrium a, Equilibrium b) => MaySlide(a, b)
        ? Sliding * Bending(a) / (2 * Math.PI)
        : 100 * (a.ShapeError + b.ShapeError) + 1e-9;

    /// <summary>A knot or a ply may slide along its curve at almost no cost, so that its place tells nothing of the branch.</summary>
    private static bool MaySlide(Equilibrium a, Equilibrium b) => Presses(a) && Presses(b);

    private static bool Presses(Equilibrium state) => state.SelfContact.Exists(contact => !contact.PointForces.IsEmpty);

    private static double Twist(Equilibrium state) => state.Curve.HasSection ? Winding.Twist(state.Curve) : 0;

    private static HermiteNode Sample(HermiteCurve curve, int index) => curve.NodeAt(index * curve.Length / Samples);

    private static double Bending(Equilibrium state)
    {
        var energy = state.Energy();
        return Math.Sqrt(
            2 * (energy.Bending + energy.Twist + energy.Stretch) * state.Curve.Length / Sections.Least(state.Problem.Energy, state.Curve));
    }

    private static Vec3 Centre(HermiteCurve curve) => Points(curve).Aggregate((sum, point) => sum + point) / (8 * Samples);

    private static double Spread(HermiteCurve curve) =>
        Centre(curve) is var centre ? Math.Sqrt(Points(curve).Average(point => (point - centre).NormSquared)) / curve.Length : 0;

    private static IEnumerable<Vec3> Points(HermiteCurve curve) =>
        Enumerable.Range(0, 8 * Samples).Select(i => curve.PositionAt(i * curve.Length / (8 * Samples)));
}

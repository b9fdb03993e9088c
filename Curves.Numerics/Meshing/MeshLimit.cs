namespace Curves.Numerics;

/// <summary>How many elements the tight constraints can resolve.</summary>
/// <remarks>
/// Rounding grows like the fourth power of the elements that bend as one beam. Supports divide a curve into such beams, and so do coils.
/// </remarks>
internal static class MeshLimit
{
    public const int OfBeam = 8192;

    /// <summary>The turns of a coil that count as one beam.</summary>
    private const double Turns = 16;

    /// <param name="constraints">The supports.</param>
    /// <param name="turning">The integral of the curvature.</param>
    public static int Of(ConstraintSet constraints, double turning)
    {
        double[] held = [0, .. constraints.Pins.Select(pin => pin.Fraction).Concat(constraints.Membership?.Joints ?? []).Order(), 1];
        double longest = held.Zip(held.Skip(1), (from, to) => to - from).Max();
        double beams = Math.Max(1 / longest, turning / (Math.Tau * Turns));
        return (int)Math.Min(OfBeam * Math.Floor(beams + 1e-9), Limits.SolverElements);
    }

    public static int Of(Member member)
    {
        var curve = member.Curve;
        double Turn(int e) => curve.Nodes[e].Tangent.AngleTo(curve.Nodes[curve.RightOf(e)].Tangent);
        return Of(member.Problem.Constraints, Enumerable.Range(0, curve.Elements).Sum(Turn));
    }
}

namespace Curves.Numerics;

/// <summary>A lath's sections are no part of its state, as its surface sets them.</summary>
internal static class Laths
{
    /// <summary>A curve as users see it: a wire's without sections, and a lath's with the surface's normal.</summary>
    public static HermiteCurve Shown(Problem problem, HermiteCurve curve) => problem switch
    {
        { Energy.Rod: null } => curve.Centreline,
        { Energy.Rod.LiesFlat: true, Constraints.Surface: { } surface } =>
            curve with { Frames = Frames.Interpolating(curve, s => (surface.NormalAt(curve.PositionAt(s)), 0)) },
        _ => curve,
    };
}

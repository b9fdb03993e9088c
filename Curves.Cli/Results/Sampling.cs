namespace Curves.Cli;

/// <summary>Where and what to sample of a curve for others to see.</summary>
internal static class Sampling
{
    /// <summary>The nodes and points between them, from 0 to the length: at least two an element and about 600 in all.</summary>
    public static double[] Arclengths(HermiteCurve curve)
    {
        int parts = Math.Max(2, (600 + curve.Elements - 1) / curve.Elements);
        var partition = curve.Partition;
        return [.. Enumerable.Range(0, parts * curve.Elements).Select(k => partition.Points[k / parts] + k % parts * partition.Width(k / parts) / parts), curve.Length];
    }

    /// <summary>Points at equal steps, both ends included.</summary>
    public static Vec3[] Evenly(HermiteCurve curve, int intervals) => [.. Enumerable.Range(0, intervals + 1).Select(i => curve.PositionAt(i * curve.Length / intervals))];

    /// <summary>The curvature; zero where the curve has lost its tangent.</summary>
    public static double Curvature(HermiteCurve curve, double s) => curve.CurvatureAt(s) is var curvature && double.IsFinite(curvature) ? curvature : 0;

    /// <summary>The tension by arclength, linear between the nodes; null where it cannot be had.</summary>
    public static Func<double, double>? Tension(CurveState state)
    {
        var tension = state is Equilibrium equilibrium ? equilibrium.Tension : state.EstimateTension().IfNone(ImmutableArray<double>.Empty);
        var points = state.Curve.Partition.Points;
        return tension.IsEmpty ? null : s =>
        {
            int found = points.BinarySearch(s), e = Math.Clamp(found >= 0 ? found : ~found - 1, 0, points.Length - 2);
            return double.Lerp(tension[e], tension[(e + 1) % tension.Length], (s - points[e]) / (points[e + 1] - points[e]));
        };
    }

    public static bool Touches(CurveState state, double s) => state is Equilibrium equilibrium
        ? equilibrium.Contacts.Any(contact => contact.Intervals.Any(interval => s >= interval.From && s <= interval.To))
        : state.ClearanceAt(s) <= 1e-6 * state.Curve.Length;
}

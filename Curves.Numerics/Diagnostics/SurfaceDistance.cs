namespace Curves.Numerics;

/// <summary>The largest distance of a curve from a surface, between the nodes too.</summary>
internal static class SurfaceDistance
{
    /// <summary>The node, and where the two shapes of error that vanish at both nodes have their peaks.</summary>
    private static ReadOnlySpan<double> Probes => [0, 0.21, 0.5, 0.79];

    /// <summary>Finds the worst probe by |Φ|/|Φ′|, climbs to the peak beside it, and measures that by projection.</summary>
    public static double Largest(Surface surface, HermiteCurve curve)
    {
        double worst = Squared(surface, curve.Nodes[^1].Position), at = curve.Partition.Points[curve.Nodes.Length - 1];
        for (int e = 0; e < curve.Elements; e++)
        {
            var cubic = curve.Element(e);
            foreach (double xi in Probes)
            {
                double squared = Squared(surface, cubic.Position(xi));
                if (double.IsNaN(squared))
                {
                    return squared;
                }

                (worst, at) = squared > worst ? (squared, curve.Partition.Points[e] + xi * cubic.Width) : (worst, at);
            }
        }

        double reach = curve.Partition.Width(curve.Locate(at).Element) / 8;
        for (int round = 0; round < 5; round++, reach /= 2)
        {
            double before = Squared(surface, curve.PositionAt(at - reach)), after = Squared(surface, curve.PositionAt(at + reach));
            (worst, at) = before > Math.Max(worst, after) ? (before, at - reach) : after > worst ? (after, at + reach) : (worst, at);
        }

        var point = curve.PositionAt(at);
        return surface.TryProject(point, out var foot, out _) ? (foot - point).Norm : Math.Sqrt(worst);
    }

    private static double Squared(Surface surface, Vec3 point)
    {
        var (value, gradient) = surface.ValueAndGradient(point);
        return value * (value / gradient.NormSquared);
    }
}

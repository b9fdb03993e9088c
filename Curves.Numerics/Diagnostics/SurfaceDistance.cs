using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>The largest distance of a curve from a surface, between the nodes too.</summary>
internal static class SurfaceDistance
{
    /// <summary>The node, and where the two shapes of error that vanish at both nodes have their peaks.</summary>
    private static Lanes Probes => Vector256.Create(0, 0.21, 0.5, 0.79);

    /// <summary>Finds the worst probe by |Φ|/|Φ′|, climbs to the peak beside it, and measures that by projection.</summary>
    public static double Largest(Surface surface, HermiteCurve curve)
    {
        var (worst, at) = WorstProbe(surface, curve);
        if (double.IsNaN(worst))
        {
            return worst;
        }

        double reach = curve.Partition.Width(curve.Locate(at).Element) / 8;
        for (int round = 0; round < 5; round++, reach /= 2)
        {
            double before = surface.SquaredDistance(curve.PositionAt(at - reach));
            double after = surface.SquaredDistance(curve.PositionAt(at + reach));
            (worst, at) = before > Math.Max(worst, after) ? (before, at - reach) : after > worst ? (after, at + reach) : (worst, at);
        }

        var point = curve.PositionAt(at);
        return surface.TryProject(point, out var foot, out _) ? (foot - point).Norm : Math.Sqrt(worst);
    }

    private static (double Squared, double At) WorstProbe(Surface surface, HermiteCurve curve)
    {
        var nodes = curve.Nodes.AsSpan();
        var points = curve.Partition.Points.AsSpan();
        double worst = surface.SquaredDistance(nodes[^1].Position), at = points[nodes.Length - 1];

        // The shape functions at the probes.
        Lanes xi = Probes, rest = Lanes.One - xi;
        Lanes rise = xi * xi * (Lanes.One + 2 * rest), early = xi * rest * rest, late = xi * xi * rest;
        for (int e = 0; e + 1 < points.Length; e++)
        {
            ref readonly var left = ref nodes[e];
            ref readonly var right = ref nodes[e + 1 == nodes.Length ? 0 : e + 1];
            double h = points[e + 1] - points[e];
            FourPoints start = left.Position, end = right.Position, startTangent = left.Tangent, endTangent = right.Tangent;
            var squared = surface.SquaredDistances(start + (rise * (end - start) + h * early * startTangent - h * late * endTangent));
            if (Vector256.LessThanOrEqualAll(squared, Vector256.Create(worst)))
            {
                continue;
            }

            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                if (squared[lane] > worst || double.IsNaN(squared[lane]))
                {
                    (worst, at) = (squared[lane], points[e] + Probes[lane] * h);
                }
            }
        }

        return (worst, at);
    }
}

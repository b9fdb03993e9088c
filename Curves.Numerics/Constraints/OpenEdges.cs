namespace Curves.Numerics;

/// <summary>Notices a curve that has left a surface with a boundary, such as a mesh with a hole.</summary>
internal static class OpenEdges
{
    public static CurveError? Check(Surface? surface, HermiteCurve curve)
    {
        if (surface is { HasOpenEdges: true })
        {
            for (int j = 0; j < curve.Nodes.Length; j++)
            {
                if (!surface.Covers(curve.Nodes[j].Position))
                {
                    return CurveError.Breakdown(
                        $"The curve runs off an open edge of the surface near {curve.Nodes[j].Position}, at arclength {curve.Partition.Points[j]:G4}.",
                        $"Extend the mesh there, close its hole, or hold the curve with a pin.");
                }
            }
        }

        return null;
    }

    /// <summary>Notices a node that has come round an obstacle's rim to where the obstacle ends.</summary>
    public static CurveError? CheckContact(Iterate iterate)
    {
        var (curve, nodes) = (iterate.Curve, iterate.Curve.Nodes);
        for (int i = 0; i < iterate.At.Gaps.Length; i++)
        {
            var (surface, j) = (iterate.Model.Obstacles[i / nodes.Length].Boundary, i % nodes.Length);
            double s = curve.Partition.Points[j], reach = 0.03 * surface.Resolution.GetValueOrDefault();
            if (surface.HasOpenEdges && iterate.Estimate.Contact[i] > 0 && !(surface.Covers(curve.PositionAt(s - reach)) && surface.Covers(curve.PositionAt(s + reach))))
            {
                return CurveError.Breakdown(
                    $"The curve runs off an open edge of an obstacle near {nodes[j].Position}.",
                    $"Extend the mesh there, or close it so that it bounds a solid.");
            }
        }

        return null;
    }

    /// <summary>
    /// The number of elements that it takes to rest on a rim which the curve has come near or passed; zero if there is none.
    /// Longer elements would hook over the rim's lip, or let it slip between their nodes.
    /// </summary>
    public static double ElementsForRims(Iterate iterate) => iterate.Model.Obstacles.Select(obstacle =>
    {
        var (curve, rounded, size) = (iterate.Curve, obstacle.Boundary, obstacle.Surface.Resolution.GetValueOrDefault());
        double needed = ReferenceEquals(rounded, obstacle.Surface) ? 0 : curve.Length / (0.06 * size);
        int probes = (int)Math.Min(2000, needed / 2);
        bool IsOnLip(Vec3 point) => rounded.ValueAndGradient(point).Value is var value && Math.Abs(value) < 0.3 * size && value != obstacle.Surface.ValueAndGradient(point).Value;
        return needed > curve.Elements
            && (ThinWalls.FirstPiercing([obstacle], curve) is not null || Enumerable.Range(0, probes + 1).Any(i => IsOnLip(curve.PositionAt(i * curve.Length / probes))))
            ? needed
            : 0;
    }).Append(0).Max();
}

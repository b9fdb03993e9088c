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

    /// <summary>Notices a node that presses on an obstacle right where the curve passes the obstacle's rim.</summary>
    public static CurveError? CheckContact(Iterate iterate)
    {
        var (curve, nodes) = (iterate.Curve, iterate.Curve.Nodes);
        for (int i = 0; i < iterate.At.Gaps.Length; i++)
        {
            var (surface, j) = (iterate.Model.Obstacles[i / nodes.Length].Surface, i % nodes.Length);
            double s = curve.Partition.Points[j], reach = 0.2 * surface.Resolution.GetValueOrDefault();
            if (surface.HasOpenEdges && iterate.Estimate.Contact[i] > 0 && !(surface.Covers(curve.PositionAt(s - reach)) && surface.Covers(curve.PositionAt(s + reach))))
            {
                return CurveError.Breakdown(
                    $"The curve runs off an open edge of an obstacle near {nodes[j].Position}; contact with a rim is not modelled.",
                    $"Extend the mesh there, or close it so that it bounds a solid.");
            }
        }

        return null;
    }
}

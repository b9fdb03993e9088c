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
                    var (position, s) = (curve.Nodes[j].Position, curve.Partition.Points[j]);
                    return CurveError.Breakdown(
                        $"The curve runs off an open edge of the surface near {position}, at arclength {s:G4}.",
                        $"Extend the mesh there, close its hole, or hold the curve with a pin.");
                }
            }
        }

        return null;
    }
}

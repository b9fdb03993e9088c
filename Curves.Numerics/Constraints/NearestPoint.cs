namespace Curves.Numerics;

/// <summary>Contact between the nodes, with an obstacle that bulges toward the curve.</summary>
/// <remarks>
/// Kept out at its nodes alone, a curve gains F κ h²/8 by straddling a roller of curvature κ, which for a stiff beam is more than its
/// whole energy. So each node answers for the nearest point about it: its gap is the least of g(s + σ) + μσ²/2. The drag μ keeps that
/// point well defined where the curve lies along the obstacle, and is O(h), so that it costs O(h³).
/// </remarks>
internal static class NearestPoint
{
    /// <summary>How far a node looks into each of its elements. The ranges overlap, so that a point in contact is never at the end of one.</summary>
    private const double Range = 0.75;

    /// <summary>
    /// μ over the node's width, for one obstacle and mesh; null if the nodes alone will do. It is well above the ripple F h/EI in the
    /// curvature of a curve that lies along the obstacle, and far less if the curve plainly parts from it at each contact.
    /// </summary>
    public static double? DragPerWidth(Obstacle obstacle, HermiteCurve curve, Scales scales)
    {
        if (!IsConvex(obstacle, curve))
        {
            return null;
        }

        double full = 4 * (scales.Force - 0.999 * scales.UnitForce) / scales.Stiffness;
        Gap[] gaps = [.. curve.Nodes.Select(node => Gap.Of(obstacle, node.Position, scales.Width))];
        double[] partings =
        [
            .. Enumerable.Range(0, gaps.Length).Where(j => !curve.IsTip(j) && gaps[j].Distance < 0.1 * scales.Width
                    && gaps[j].Distance <= Math.Min(gaps[(j + gaps.Length - 1) % gaps.Length].Distance, gaps[(j + 1) % gaps.Length].Distance))
                .Select(j => Parting(new(curve, j, 0), gaps[j].Normal, Gap.Curvature(obstacle, curve.Nodes[j].Position))),
        ];
        return partings.Length > 0 && partings.Min() > full * scales.Width ? 0.02 * full : full;
    }

    /// <summary>g″: how fast the curve and an obstacle of some shape part from each other.</summary>
    public static double Parting(Site site, Vec3 normal, in SymmetricMatrix shape) => normal.Dot(site.Bend) + site.Point.Tangent.Dot(shape * site.Point.Tangent);

    /// <summary>The gap that a node answers for, given its own.</summary>
    public static Gap About(Obstacle obstacle, HermiteCurve curve, int node, Gap own, double drag, double shallow)
    {
        double slope = own.Normal.Dot(curve.Nodes[node].Tangent), reach = Reach(curve, node, forward: slope < 0);
        if (!(own.Distance < 2 * Math.Abs(reach)) || slope * reach == 0)
        {
            return own;
        }

        // The Illinois method for the zero of the derivative, which has opposite signs at the two ends unless the least is at the far one.
        var (gap, far) = Probe(reach);
        (double At, double Slope) kept = (0, slope), last = (reach, far);
        for (int round = 0; round < 40 && kept.Slope * last.Slope < 0 && Math.Abs(last.Slope) > 1e-15 + 1e-11 * Math.Abs(far - slope); round++)
        {
            double at = (kept.At * last.Slope - last.At * kept.Slope) / (last.Slope - kept.Slope);
            (gap, double next) = Probe(at);
            (kept, last) = (next * last.Slope < 0 ? last : (kept.At, 0.5 * kept.Slope), (at, next));
        }

        return gap.Distance <= own.Distance + 1e-3 * Math.Abs(reach) ? gap : own;

        (Gap, double) Probe(double offset)
        {
            var (position, tangent) = new Site(curve, node, offset).Point;
            var there = Gap.Of(obstacle, position, shallow);
            return (there with { Distance = there.Distance + 0.5 * drag * offset * offset, Offset = offset }, there.Normal.Dot(tangent) + drag * offset);
        }
    }

    /// <summary>Whether a node's point is free to roll, rather than at the end of its range.</summary>
    public static bool IsInterior(HermiteCurve curve, int node, Gap gap) =>
        gap.Offset == 0 ? !curve.IsTip(node) : gap.Offset != Reach(curve, node, gap.Offset > 0);

    /// <summary>Whether an obstacle is convex in some direction, where it is nearest to a curve.</summary>
    private static bool IsConvex(Obstacle obstacle, HermiteCurve curve) => obstacle.MayBeConvex && Enumerable.Range(0, 25).Any(i =>
        obstacle.Surface.TryProject(curve.PositionAt(i * curve.Length / 24), out var foot, out _) && Gap.Curvature(obstacle, foot) is var shape
        && shape.XX + shape.YY + shape.ZZ is var sum && 0.5 * (sum + Math.Sqrt(Math.Max(0, 2 * shape.Norm * shape.Norm - sum * sum))) * curve.Length > 1e-3);

    private static double Reach(HermiteCurve curve, int node, bool forward) => forward
        ? node < curve.Elements ? Range * curve.Partition.Width(node) : 0
        : node > 0 || curve.IsClosed ? -Range * curve.Partition.Width(curve.ElementBefore(node)) : 0;
}

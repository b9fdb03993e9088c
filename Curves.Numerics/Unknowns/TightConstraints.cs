namespace Curves.Numerics;

/// <summary>
/// The part of the tight constraint set that touches one node alone: Φ(u_j) = 0, Φ′(u_j)·t_j = 0 and |t_j| = 1.
/// Every iterate meets it to rounding; <see cref="Stretch"/> is the rest.
/// </summary>
internal static class TightConstraints
{
    /// <summary>Gives each node its motions: three on a surface and five in free space, less what holds it.</summary>
    public static void AddMotions(NullSpace space, Manifold manifold, HermiteCurve curve, ReadOnlySpan<SurfaceSample> samples)
    {
        var holds = manifold.Holds;
        for (int j = 0; j < holds.Length; j++)
        {
            var t = curve.Nodes[j].Tangent;
            var guided = holds[j] == Hold.None ? null : manifold.Guided.GetValueOrDefault(j);
            if (guided?.Slide is { } slide)
            {
                space.Add(j, slide, default);
            }

            if (guided?.Hinge is { } axis)
            {
                space.Add(j, default, axis.Cross(t));
                continue;
            }

            if (samples.IsEmpty)
            {
                var (a, b) = t.Perpendiculars();
                NodalConstraints.AddFreeMotions(space, j, holds[j], a, b);
                continue;
            }

            double inverseSlope = 1 / samples[j].Gradient.Norm;
            Vec3 normal = inverseSlope * samples[j].Gradient, side = normal.Cross(t), tilt = -inverseSlope * (samples[j].Hessian * t);
            if (holds[j] == Hold.None)
            {
                // A node that moves tilts its tangent, to keep it in the surface.
                space.Add(j, t, tilt.Dot(t) * normal);
                space.Add(j, side, tilt.Dot(side) * normal);
            }

            if (holds[j] != Hold.PositionAndTangent)
            {
                space.Add(j, default, side);
            }
        }
    }

    /// <summary>
    /// Adds the second derivatives of μ Φ + ν Φ′·t + η |t|²/2 at each node, with the multipliers that cancel the given gradient
    /// in the directions that these constraints forbid.
    /// </summary>
    public static void AddCurvature(
        HermiteCurve curve, Surface? surface, ReadOnlySpan<SurfaceSample> samples, ReadOnlySpan<HermiteNode> gradient, Assembler assembler)
    {
        var space = assembler.Space;
        for (int j = 0; j < gradient.Length; j++)
        {
            var (position, t) = curve.Nodes[j];
            double eta = -gradient[j].Tangent.Dot(t);
            SymmetricMatrix byPosition = default, mixed = default;
            if (surface is not null)
            {
                var (_, slope, hessian) = samples[j];
                double nu = -gradient[j].Tangent.Dot(slope) / slope.NormSquared;
                double mu = -(gradient[j].Position + nu * (hessian * t)).Dot(slope) / slope.NormSquared;
                (byPosition, mixed) = (mu * hessian + nu * surface.ThirdDerivative(position, t), nu * hessian);
            }

            for (int lane = 0; lane < space.Counts[j]; lane++)
            {
                var (move, turn) = space.Motion(j, lane);
                assembler.AddImage(j, lane, new(byPosition * move + mixed * turn, mixed * move + eta * turn));
            }
        }
    }

    /// <summary>
    /// The curve with its nodes on the surface, its tangents unit and tangent, and its held nodes in place; null if a node has no foot.
    /// </summary>
    public static HermiteCurve? Restored(ConstraintSet constraints, HermiteCurve curve)
    {
        var nodes = new HermiteNode[curve.Nodes.Length];
        for (int j = 0; j < nodes.Length; j++)
        {
            if (!TryRestore(constraints.Surface, curve.Nodes[j], out nodes[j], out _))
            {
                return null;
            }
        }

        foreach (var held in Holds.Of(constraints))
        {
            ref var node = ref nodes[curve.NodeNear(held.At)];
            var turned = held.Hinge is { } axis ? node.Tangent.Across(axis).Normalized() : node.Tangent;
            node = new(held.Place(node.Position), held.Tangent ?? turned);
        }

        return curve.WithNodes(nodes);
    }

    /// <summary>The admissible node next to any node, with the surface's gradient there; false if there is none.</summary>
    public static bool TryRestore(Surface? surface, in HermiteNode node, out HermiteNode restored, out Vec3 slope)
    {
        var (position, tangent) = node;
        (restored, slope) = (node, default);
        if (surface is not null)
        {
            if (!surface.TryProject(node.Position, out position, out slope))
            {
                return false;
            }

            tangent -= (tangent.Dot(slope) / slope.NormSquared) * slope;
        }

        restored = new(position, tangent.Normalized());
        return restored.IsFinite;
    }
}

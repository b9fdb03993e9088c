using System.Runtime.Intrinsics;

namespace Curves.Numerics;

/// <summary>The paper's linearised constraints, the space F_h[u]: Φ′(u_j)·v_j = 0, t_j·v′_j = 0 and zero boundary data.</summary>
internal static class NodalConstraints
{
    /// <summary>Four motions a node on a surface, five in free space.</summary>
    public static NullSpace NullSpaceAt(HermiteCurve curve, ConstraintSet constraints)
    {
        var nodes = curve.Nodes.AsSpan();
        var space = new NullSpace(nodes.Length, constraints.Surface is null ? 5 : 4);
        using var scratch = new Scratch<Hold>(nodes.Length);
        var holds = scratch.Span;
        var all = space.All;
        var counts = space.Counts;
        Holds.Mark(constraints, curve, holds);
        for (int j = 0; j < nodes.Length; j++)
        {
            var (a, b) = nodes[j].Tangent.Normalized().Perpendiculars();
            if (holds[j] == Hold.None && constraints.Surface is { } surface)
            {
                var (p, q) = surface.ValueAndGradient(nodes[j].Position).Gradient.Normalized().Perpendiculars();
                ref var lanes = ref all[j];
                (lanes.PX, lanes.PY, lanes.PZ) = (Vector256.Create(p.X, q.X, 0, 0), Vector256.Create(p.Y, q.Y, 0, 0), Vector256.Create(p.Z, q.Z, 0, 0));
                (lanes.TX, lanes.TY, lanes.TZ) = (Vector256.Create(0, 0, a.X, b.X), Vector256.Create(0, 0, a.Y, b.Y), Vector256.Create(0, 0, a.Z, b.Z));
                counts[j] = 4;
            }
            else
            {
                AddFreeMotions(space, j, holds[j], a, b);
            }
        }

        return space;
    }

    /// <summary>The motions of a node that no surface restricts; a and b lie across its tangent.</summary>
    public static void AddFreeMotions(NullSpace space, int node, Hold hold, Vec3 a, Vec3 b)
    {
        if (hold == Hold.None)
        {
            space.Add(node, Vec3.UnitX, default);
            space.Add(node, Vec3.UnitY, default);
            space.Add(node, Vec3.UnitZ, default);
        }

        if (hold != Hold.PositionAndTangent)
        {
            space.Add(node, default, a);
            space.Add(node, default, b);
        }
    }
}

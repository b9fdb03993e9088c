using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>The paper's linearised constraints, the space F_h[u]: Φ′(u_j)·v_j = 0, t_j·v′_j = 0 and zero boundary data.</summary>
internal static class NodalConstraints
{
    /// <summary>Four motions a node on a surface, five in free space.</summary>
    public static NullSpace NullSpaceAt(HermiteCurve curve, ConstraintSet constraints)
    {
        var nodes = curve.Nodes.AsSpan();
        var surface = constraints.Surface;
        var space = new NullSpace(new(0, nodes.Length, curve.IsClosed), surface is null ? 5 : 4, isSplit: surface is not null);
        using var scratch = new Scratch<Hold>(nodes.Length);
        var holds = scratch.Span;
        var all = space.All;
        var counts = space.Counts;
        Holds.Mark(constraints, curve, holds);
        for (int j = 0; j < nodes.Length; j++)
        {
            if (holds[j] == Hold.None && surface is not null)
            {
                SetAcross(ref all[j], surface.ValueAndGradient(nodes[j].Position).Gradient, nodes[j].Tangent);
                counts[j] = 4;
            }
            else
            {
                all[j * space.Chunks] = default;
                var (a, b) = nodes[j].Tangent.Normalized().Perpendiculars();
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

    /// <summary>The <see cref="Vec3.Perpendiculars"/> of the normal in the low lanes and of the tangent in the high, at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SetAcross(ref Directions motions, Vec3 normal, Vec3 tangent)
    {
        var both = new FourPoints(Halves(normal.X, tangent.X), Halves(normal.Y, tangent.Y), Halves(normal.Z, tangent.Z));
        var unit = Lanes.One / Vector256.Sqrt(both.NormSquared) * both;
        var sign = Lanes.One | (unit.Z & Vector256.Create(-0.0));
        var scale = -Lanes.One / (sign + unit.Z);
        var first = Vector256.Create(-1L, 0, -1, 0).AsDouble();
        var lean = Vector256.ConditionalSelect(first, sign * unit.X, unit.Y);
        var x = (Lanes.One & first) + lean * unit.X * scale;
        var y = Vector256.AndNot(sign, first) + lean * unit.Y * scale;
        var low = Vector256.Create(-1L, -1, 0, 0).AsDouble();
        (motions.PX, motions.PY, motions.PZ) = (x & low, y & low, -lean & low);
        (motions.TX, motions.TY, motions.TZ) = (x & ~low, y & ~low, -lean & ~low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Halves(double low, double high) => Vector256.Create(Vector128.Create(low), Vector128.Create(high));
}

using System.Runtime.CompilerServices;

namespace Curves.Numerics;

/// <summary>
/// The constraint c = (|u′|²/σ² − 1)/2 = 0 at each element's midpoint, where σ = 1 + ε is the speed that the material has there. It
/// enters the Lagrangian as h λ c.
/// </summary>
internal static class Stretch
{
    /// <summary>u′/σ at the midpoint.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 Speed(HermiteCurve curve, int element)
    {
        if (curve.Stretches)
        {
            return StretchedSpeed(curve, element);
        }

        ref readonly HermiteNode left = ref curve.Nodes.ItemRef(element), right = ref curve.Nodes.ItemRef(curve.RightOf(element));
        return (1.5 / curve.Partition.Width(element)) * (right.Position - left.Position) - 0.25 * (left.Tangent + right.Tangent);
    }

    public static double Strain(HermiteCurve curve, int element) => 0.5 * (Speed(curve, element).NormSquared - 1);

    public static double[] Strains(HermiteCurve curve)
    {
        var strains = new double[curve.Elements];
        for (int e = 0; e < strains.Length; e++)
        {
            strains[e] = Strain(curve, e);
        }

        return strains;
    }

    /// <summary>The derivative of h c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ElementLoad Row(HermiteCurve curve, int element)
    {
        if (curve.Stretches)
        {
            return StretchedRow(curve, element);
        }

        var speed = Speed(curve, element);
        var turn = (-0.25 * curve.Partition.Width(element)) * speed;
        return new(new(-1.5 * speed, turn), new(1.5 * speed, turn));
    }

    public static void AddGradient(
        HermiteCurve curve, double factor, ReadOnlySpan<double> multipliers, Span<HermiteNode> byNodes, Span<Vec3> byStrains = default)
    {
        for (int e = 0; e < multipliers.Length; e++)
        {
            if (multipliers[e] == 0)
            {
                continue;
            }

            var row = Row(curve, e);
            byNodes[e] += factor * multipliers[e] * row.Left;
            byNodes[curve.RightOf(e)] += factor * multipliers[e] * row.Right;
            if (!byStrains.IsEmpty)
            {
                byStrains[e] += factor * multipliers[e] * row.ByStrains;
            }
        }
    }

    /// <summary>
    /// The tension, for unit stiffness, with which bending alone resists a strain, since an element's end tangents stay unit. It grows
    /// like 1/h², and in a Hessian would swamp the true tension at any iterate that is not quite feasible.
    /// </summary>
    public static double BendingTension(double strain, double width)
    {
        double speed = Math.Sqrt(1 + 2 * strain), excess = 2 * strain / (1.5 * (speed + 1));
        return 8 * excess / (width * width * speed);
    }

    private static Vec3 StretchedSpeed(HermiteCurve curve, int element)
    {
        var (left, right) = curve.EndsOf(element);
        var speed = (1.5 / curve.Partition.Width(element)) * (right.Position - left.Position) - 0.25 * (left.Tangent + right.Tangent);
        return 1 / (1 + curve.Strains![element].Y) * speed;
    }

    private static ElementLoad StretchedRow(HermiteCurve curve, int element)
    {
        double h = curve.Partition.Width(element), inverse = 1 / (1 + curve.Strains![element].Y);
        Vec3 speed = StretchedSpeed(curve, element), pull = 1.5 * inverse * speed, turn = -0.25 * h * inverse * speed;
        var row = ElementLoad.OfEnds(curve, element, new(-pull, turn), new(pull, turn));
        return row with { ByStrains = row.ByStrains with { Y = -h * inverse * speed.NormSquared } };
    }

    /// <summary>A constant form and the second derivative of h λ c together, so that one pass assembles both.</summary>
    public readonly struct Hessian(SobolevForm constant, Partition partition, double[] multipliers) : IElementForm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ElementMatrix On(int element)
        {
            double h = partition.Width(element), lambda = multipliers[element];
            double pp = 2.25 * lambda / h, pt = 0.375 * lambda, tt = h * lambda / 16;
            var m = constant.On(h);
            return new(m.PP + pp, m.PT + pt, m.TT + tt, m.PPNext - pp, m.PTNext + pt, m.TTNext + tt);
        }
    }
}

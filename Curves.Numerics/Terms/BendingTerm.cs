using System.Runtime.CompilerServices;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>EI/2 ∫|u″|².</summary>
internal sealed class BendingTerm(double stiffness) : WireTerm
{
    public override SobolevForm ConstantHessian => new(0, 0, stiffness);

    public override double Value(HermiteCurve curve)
    {
        var nodes = curve.Nodes.AsSpan();
        var points = curve.Partition.Points.AsSpan();
        double sum = 0;
        for (int e = 0; e + 1 < points.Length; e++)
        {
            double width = points[e + 1] - points[e];
            var (start, end) = Bends(nodes[e], nodes[e + 1 == nodes.Length ? 0 : e + 1], width);
            sum += width * (Coordinates.Sum(start * (start + end)) + Coordinates.Sum(end * end));
        }

        return stiffness / 6 * sum;
    }

    public override double ValueOn(HermiteCurve curve, int element)
    {
        double width = curve.Partition.Width(element);
        var (start, end) = Bends(curve.Nodes[element], curve.Nodes[curve.RightOf(element)], width);
        return stiffness / 6 * width * (Coordinates.Sum(start * (start + end)) + Coordinates.Sum(end * end));
    }

    /// <summary>The sum of <see cref="OnElement"/>, with the coordinates in lanes.</summary>
    public override void AddGradient(HermiteCurve curve, Gradient gradient)
    {
        var nodes = curve.Nodes.AsSpan();
        var points = curve.Partition.Points.AsSpan();
        for (int e = 0; e + 1 < points.Length; e++)
        {
            int right = e + 1 == nodes.Length ? 0 : e + 1;
            double width = points[e + 1] - points[e];
            var (start, end) = Bends(nodes[e], nodes[right], width);
            var shear = (stiffness / width) * (end - start);
            Coordinates.AddTo(ref gradient.Nodes[e], shear, -stiffness * start);
            Coordinates.AddTo(ref gradient.Nodes[right], -shear, stiffness * end);
        }
    }

    /// <summary>By parts, as u⁗ = 0 within an element: (u″, w″) = [u″·w′ − u‴·w].</summary>
    public override ElementLoad OnElement(HermiteCurve curve, int element)
    {
        var cubic = curve.Element(element);
        var shear = (stiffness / cubic.Width) * (cubic.EndBend - cubic.StartBend);
        return new(new(shear, -stiffness * cubic.StartBend), new(-shear, stiffness * cubic.EndBend));
    }

    protected override double StiffnessOf(HermiteCurve curve, int element) => stiffness;

    /// <summary>u″ at both ends of an element, as <see cref="Cubic"/> has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Lanes Start, Lanes End) Bends(in HermiteNode left, in HermiteNode right, double width)
    {
        double inverse = 1 / width;
        var slope = inverse * (Coordinates.OfPosition(right) - Coordinates.OfPosition(left));
        Lanes before = slope - Coordinates.OfTangent(left), after = Coordinates.OfTangent(right) - slope;
        return ((2 * inverse) * (2 * before - after), (2 * inverse) * (2 * after - before));
    }
}

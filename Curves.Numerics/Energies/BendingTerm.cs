using System.Runtime.CompilerServices;

namespace Curves.Numerics;

/// <summary>EI/2 ∫|u″|².</summary>
internal sealed class BendingTerm(double stiffness) : EnergyTerm
{
    public override SobolevForm ConstantHessian => new(0, 0, stiffness);

    public override double Value(HermiteCurve curve)
    {
        double sum = 0;
        for (int e = 0; e < curve.Elements; e++)
        {
            var cubic = curve.Element(e);
            sum += cubic.Width * (cubic.StartBend.Dot(cubic.StartBend + cubic.EndBend) + cubic.EndBend.NormSquared);
        }

        return stiffness / 6 * sum;
    }

    public override void AddGradient(HermiteCurve curve, Span<HermiteNode> gradient)
    {
        for (int e = 0; e < curve.Elements; e++)
        {
            var (left, right) = AtEnds(curve.Element(e));
            gradient[e] += left;
            gradient[curve.RightOf(e)] += right;
        }
    }

    public override ElementLoad OnElement(HermiteCurve curve, int element) => AtEnds(curve.Element(element)) is var (left, right) ? new(left, right) : default;

    public override EnergyTerms Book(EnergyTerms terms, double value) => terms with { Bending = value };

    /// <summary>By parts, as u⁗ = 0 within an element: (u″, w″) = [u″·w′ − u‴·w].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (HermiteNode Left, HermiteNode Right) AtEnds(in Cubic cubic)
    {
        var shear = (stiffness / cubic.Width) * (cubic.EndBend - cubic.StartBend);
        return (new(shear, -stiffness * cubic.StartBend), new(-shear, stiffness * cubic.EndBend));
    }
}

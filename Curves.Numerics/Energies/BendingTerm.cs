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

    /// <summary>By parts, as u⁗ = 0 within an element: (u″, w″) = [u″·w′ − u‴·w].</summary>
    public override void AddGradient(HermiteCurve curve, Span<HermiteNode> gradient)
    {
        for (int e = 0; e < curve.Elements; e++)
        {
            var cubic = curve.Element(e);
            var shear = (stiffness / cubic.Width) * (cubic.EndBend - cubic.StartBend);
            gradient[e] += new HermiteNode(shear, -stiffness * cubic.StartBend);
            gradient[curve.RightOf(e)] += new HermiteNode(-shear, stiffness * cubic.EndBend);
        }
    }

    public override EnergyTerms Book(EnergyTerms terms, double value) => terms with { Bending = value };
}

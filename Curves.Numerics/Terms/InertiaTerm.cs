namespace Curves.Numerics;

/// <summary>
/// factor/2 · ∫ m |u − anchor|² ds. With the anchor where the curve would coast to, its gradient is m times the acceleration.
/// </summary>
internal sealed class InertiaTerm(Masses masses, HermiteNode[] anchor, double factor) : Term
{
    public override SobolevForm ConstantHessian => new(factor * masses.Uniform, 0, 0);

    public override double ValueOn(HermiteCurve curve, int element)
    {
        var (left, right) = DifferenceOn(curve, element);
        var image = masses.Apply(element, left, right);
        return 0.5 * factor * (image.Left.Dot(left) + image.Right.Dot(right));
    }

    public override ElementLoad OnElement(HermiteCurve curve, int element)
    {
        var (left, right) = DifferenceOn(curve, element);
        (left, right) = masses.Apply(element, factor * left, factor * right);
        return ElementLoad.OfEnds(curve, element, left, right);
    }

    public override void AddHessian(HermiteCurve curve, Assembler assembler)
    {
        for (int e = 0; e < masses.Forms?.Length; e++)
        {
            assembler.AddOperator(curve, e, new Scaled(masses.Forms[e], factor));
        }
    }

    private (HermiteNode Left, HermiteNode Right) DifferenceOn(HermiteCurve curve, int element) =>
        curve.EndsOf(element) is var (left, right) ? (left - anchor[2 * element], right - anchor[2 * element + 1]) : default;

    private readonly struct Scaled(MassForm form, double factor) : IElementOperator
    {
        public (HermiteNode Left, HermiteNode Right) Apply(in HermiteNode left, in HermiteNode right) =>
            form.Apply(factor * left, factor * right);
    }
}

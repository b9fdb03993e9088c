namespace Curves.Numerics;

/// <summary>½‖u − anchor‖² in a Sobolev form. With the metric over τ, minimising it with the energy is an implicit Euler step.</summary>
internal sealed class ProximityTerm(HermiteCurve anchor, SobolevForm form) : Term
{
    public override SobolevForm ConstantHessian => form;

    public static HermiteNode[] Difference(HermiteCurve curve, HermiteCurve from, double factor = 1)
    {
        var difference = new HermiteNode[curve.Nodes.Length];
        Vectors.Difference(curve.Nodes.AsSpan(), from.Nodes.AsSpan(), factor, difference);
        return difference;
    }

    public override double Value(HermiteCurve curve) =>
        curve.Stretches ? base.Value(curve) : 0.5 * form.Square(curve.Partition.Points.AsSpan(), Difference(curve, anchor));

    public override double ValueOn(HermiteCurve curve, int element)
    {
        var (left, right) = DifferenceOn(curve, element);
        return 0.5 * form.Square([0, curve.Partition.Width(element)], [left, right]);
    }

    public override ElementLoad OnElement(HermiteCurve curve, int element)
    {
        var (left, right) = DifferenceOn(curve, element);
        (left, right) = form.On(curve.Partition.Width(element)).Apply(left, right);
        return ElementLoad.OfEnds(curve, element, left, right);
    }

    private (HermiteNode Left, HermiteNode Right) DifferenceOn(HermiteCurve curve, int element)
    {
        var (own, other) = (curve.EndsOf(element), anchor.EndsOf(element));
        return (own.Left - other.Left, own.Right - other.Right);
    }
}

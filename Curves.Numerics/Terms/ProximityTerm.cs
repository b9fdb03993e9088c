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

    public override double Value(HermiteCurve curve) => 0.5 * form.Square(curve.Partition, Difference(curve, anchor));

    public override void AddGradient(HermiteCurve curve, Gradient gradient) =>
        form.AddProduct(curve.Partition, Difference(curve, anchor), gradient.Nodes);
}

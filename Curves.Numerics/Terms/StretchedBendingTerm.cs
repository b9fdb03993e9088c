namespace Curves.Numerics;

/// <summary>½ ∫ EI |(u′/σ)′|² of a wire that stretches, with σ = 1 + ε. That is the turn of its tangent per unstretched length.</summary>
internal sealed class StretchedBendingTerm(Energy energy) : WireTerm
{
    private readonly bool isPlain = Sections.IsPlainWire(energy);

    private ImmutableArray<GaussPoint> Rule => isPlain ? GaussPoint.Pair : GaussPoint.Rule;

    /// <summary>(u′/σ)′.</summary>
    public static Vec3 Turning(HermiteCurve curve, int element, in Cubic cubic, double xi)
    {
        var strains = curve.Strains![element];
        double inverse = 1 / (1 + strains.Dot(Straining.Weights(xi))), rate = strains.Dot(Straining.Slopes(xi)) / cubic.Width;
        return inverse * (cubic.Bend(xi) - inverse * rate * cubic.Tangent(xi));
    }

    public override double ValueOn(HermiteCurve curve, int element)
    {
        double sum = 0;
        var cubic = curve.Element(element);
        foreach (var point in Rule)
        {
            sum += 0.5 * Weight(curve, element, point) * Turning(curve, element, cubic, point.Xi).NormSquared;
        }

        return sum;
    }

    public override ElementLoad OnElement(HermiteCurve curve, int element)
    {
        ElementLoad load = default;
        var cubic = curve.Element(element);
        foreach (var point in Rule)
        {
            load += new StretchedSquare(curve, element, cubic, point.Xi, isTurning: true).Gradient(Weight(curve, element, point));
        }

        return load;
    }

    protected override void ExpandBending(Expansion expansion)
    {
        var curve = expansion.Curve;
        var gradient = expansion.Gradient;
        for (int e = 0; e < curve.Elements; e++)
        {
            var cubic = curve.Element(e);
            foreach (var point in Rule)
            {
                var square = new StretchedSquare(curve, e, cubic, point.Xi, isTurning: true);
                double weight = Weight(curve, e, point);
                gradient.Add(curve, e, square.Gradient(weight));
                expansion.AddHessian(e, weight, square);
            }
        }
    }

    protected override double StiffnessOf(HermiteCurve curve, int element) => StiffnessAt(curve, new(element, 0.5));

    private double StiffnessAt(HermiteCurve curve, Site site) =>
        isPlain ? energy.Stiffness : new Sections(energy, curve.Length).StiffnessAt(site.Arclength(curve)).X;

    private double Weight(HermiteCurve curve, int element, GaussPoint point) =>
        point.Weight * curve.Partition.Width(element) * StiffnessAt(curve, new(element, point.Xi));
}

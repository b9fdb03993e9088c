namespace Curves.Numerics;

/// <summary>A wire's ½ ∫ EI |u″|². Unlike a rod's energy it also resists a strain, since an element's end tangents stay unit.</summary>
internal abstract class WireTerm : Term
{
    public sealed override void Expand(Expansion expansion)
    {
        ExpandBending(expansion);
        var curve = expansion.Curve;
        for (int e = 0; e < curve.Elements; e++)
        {
            expansion.LeftOut[e] += StiffnessOf(curve, e) * Stretch.BendingTension(expansion.Strains[e], curve.Partition.Width(e));
        }
    }

    public sealed override EnergyTerms Book(EnergyTerms terms, HermiteCurve curve, double value) => terms with { Bending = value };

    protected virtual void ExpandBending(Expansion expansion) => base.Expand(expansion);

    /// <summary>EI in the middle of an element.</summary>
    protected abstract double StiffnessOf(HermiteCurve curve, int element);
}

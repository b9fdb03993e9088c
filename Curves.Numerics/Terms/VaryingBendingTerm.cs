namespace Curves.Numerics;

/// <summary>½ ∫ EI(s) |u″|² of a wire. A mesh has nodes where EI jumps.</summary>
internal sealed class VaryingBendingTerm(Energy energy) : WireTerm
{
    public override double ValueOn(HermiteCurve curve, int element)
    {
        double sum = 0;
        foreach (var point in GaussPoint.Rule)
        {
            sum += 0.5 * Weight(curve, element, point) * curve.Element(element).Bend(point.Xi).NormSquared;
        }

        return sum;
    }

    public override ElementLoad OnElement(HermiteCurve curve, int element)
    {
        var cubic = curve.Element(element);
        HermiteNode left = default, right = default;
        foreach (var point in GaussPoint.Rule)
        {
            Shape.Bend(point.Xi, cubic.Width).Scatter(Weight(curve, element, point) * cubic.Bend(point.Xi), ref left, ref right);
        }

        return new(left, right);
    }

    public override void AddHessian(HermiteCurve curve, Assembler assembler)
    {
        for (int e = 0; e < curve.Elements; e++)
        {
            foreach (var point in GaussPoint.Rule)
            {
                double weight = Weight(curve, e, point);
                foreach (var axis in (ReadOnlySpan<Vec3>)[Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ])
                {
                    HermiteNode left = default, right = default;
                    Shape.Bend(point.Xi, curve.Partition.Width(e)).Scatter(axis, ref left, ref right);
                    assembler.AddSpring(e, weight, left, right);
                }
            }
        }
    }

    protected override double StiffnessOf(HermiteCurve curve, int element) => StiffnessAt(curve, new(element, 0.5));

    private double StiffnessAt(HermiteCurve curve, Site site) => new Sections(energy, curve.Length).StiffnessAt(site.Arclength(curve)).X;

    private double Weight(HermiteCurve curve, int element, GaussPoint point) =>
        point.Weight * curve.Partition.Width(element) * StiffnessAt(curve, new(element, point.Xi));
}

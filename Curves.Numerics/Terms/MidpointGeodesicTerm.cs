namespace Curves.Numerics;

/// <summary>
/// −weight/2 ∫ (u″·n(ū))², with ū the midpoint of each element: the variant in the paper's Remarks 2.7. The paper's step alone uses it.
/// </summary>
internal sealed class MidpointGeodesicTerm(Surface surface, double weight) : Term
{
    public override double Value(HermiteCurve curve)
    {
        double sum = 0;
        for (int e = 0; e < curve.Elements; e++)
        {
            var cubic = curve.Element(e);
            var normal = surface.NormalAt(cubic.Position(0.5));
            double start = cubic.StartBend.Dot(normal), end = cubic.EndBend.Dot(normal);
            sum += cubic.Width * (start * start + start * end + end * end) / 3;
        }

        return -0.5 * weight * sum;
    }

    public override void AddGradient(HermiteCurve curve, Gradient gradient)
    {
        for (int e = 0; e < curve.Elements; e++)
        {
            var cubic = curve.Element(e);
            var (_, slope, hessian) = surface.Sample(cubic.Position(0.5));
            var normal = slope.Normalized();
            foreach (var point in GaussPoint.Rule)
            {
                var bend = cubic.Bend(point.Xi);
                double factor = -weight * point.Weight * cubic.Width * bend.Dot(normal);
                Shape.Bend(point.Xi, cubic.Width).Scatter(factor * normal, ref gradient.Nodes[e], ref gradient.Nodes[curve.RightOf(e)]);
                var force = (factor / slope.Norm) * (hessian * bend.Across(normal));
                Shape.Value(0.5, cubic.Width).Scatter(force, ref gradient.Nodes[e], ref gradient.Nodes[curve.RightOf(e)]);
            }
        }
    }

    public override EnergyTerms Book(EnergyTerms terms, HermiteCurve curve, double value) =>
        terms with { GeodesicCorrection = value };
}

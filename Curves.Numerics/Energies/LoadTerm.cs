namespace Curves.Numerics;

/// <summary>−F·u at a point, or −∫ f·u, of a dead load.</summary>
internal sealed class LoadTerm(Load load) : EnergyTerm
{
    public override double Value(HermiteCurve curve)
    {
        if (load.Fraction is { } at)
        {
            return -load.Force.Dot(curve.PositionAt(at * curve.Length));
        }

        var integral = Vec3.Zero;
        for (int e = 0; e < curve.Elements; e++)
        {
            integral += Integral(curve.Partition.Width(e)).Gather(curve.Nodes[e], curve.Nodes[curve.RightOf(e)]);
        }

        return -load.Force.Dot(integral);
    }

    public override void AddGradient(HermiteCurve curve, Span<HermiteNode> gradient)
    {
        if (load.Fraction is { } at)
        {
            var (element, xi) = curve.Locate(at * curve.Length);
            Shape.Value(xi, curve.Partition.Width(element)).Scatter(-load.Force, ref gradient[element], ref gradient[curve.RightOf(element)]);
            return;
        }

        for (int e = 0; e < curve.Elements; e++)
        {
            Integral(curve.Partition.Width(e)).Scatter(-load.Force, ref gradient[e], ref gradient[curve.RightOf(e)]);
        }
    }

    public override EnergyTerms Book(EnergyTerms terms, double value) => terms with { Loads = terms.Loads + value };

    private static Shape Integral(double h) => new(h / 2, h * h / 12, h / 2, -h * h / 12);
}

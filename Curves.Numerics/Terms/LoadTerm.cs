namespace Curves.Numerics;

/// <summary>−F·u at a point, or −∫ f·u, of a dead load.</summary>
internal sealed class LoadTerm(Load load) : Term
{
    public override bool IsLoad => true;

    public override double Value(HermiteCurve curve) =>
        load.Fraction is { } at ? -load.Force.Dot(curve.PositionAt(at * curve.Length)) : base.Value(curve);

    public override double ValueOn(HermiteCurve curve, int element)
    {
        if (load.Fraction is { } at)
        {
            return curve.Partition.ElementAt(at * curve.Length) == element ? Value(curve) : 0;
        }

        var part = OnElement(curve, element);
        return part.Left.Dot(curve.Nodes[element]) + part.Right.Dot(curve.Nodes[curve.RightOf(element)]);
    }

    public override void AddGradient(HermiteCurve curve, Gradient gradient)
    {
        if (load.Fraction is { } at)
        {
            var site = Site.At(curve, at * curve.Length);
            gradient.Add(curve, site.Element, site.Load(curve, new(-load.Force, default)));
            return;
        }

        base.AddGradient(curve, gradient);
    }

    /// <summary>Only a curve that stretches gives it a Hessian, which follows from the same pass.</summary>
    public override void Expand(Expansion expansion)
    {
        var curve = expansion.Curve;
        if (!curve.Stretches || load.Fraction is not null)
        {
            base.Expand(expansion);
            return;
        }

        for (int e = 0; e < curve.Elements; e++)
        {
            var part = OnElement(curve, e);
            expansion.Gradient.Add(curve, e, part);
            expansion.AddEnds(e, part);
        }
    }

    /// <summary>A point force counts for an element only if it acts within it.</summary>
    public override ElementLoad OnElement(HermiteCurve curve, int element)
    {
        HermiteNode left = default, right = default;
        double start = curve.Partition.Points[element], h = curve.Partition.Width(element);
        if (load.IsUniform)
        {
            new Shape(h / 2, h * h / 12, h / 2, -h * h / 12).Scatter(-load.Force, ref left, ref right);
        }
        else if (load.Fraction is { } at)
        {
            double xi = (at * curve.Length - start) / h;
            Shape.Value(xi, h).Scatter(xi is > 1e-9 and < 1 - 1e-9 ? -load.Force : default, ref left, ref right);
        }
        else
        {
            foreach (var (xi, s, weight) in load.PointsOn(curve, element))
            {
                Shape.Value(xi, h).Scatter(-weight * load.At(s), ref left, ref right);
            }
        }

        return ElementLoad.OfEnds(curve, element, left, right);
    }

    /// <summary>The resultant, as the curve's mesh integrates it.</summary>
    public Vec3 Net(HermiteCurve curve)
    {
        var gradient = new HermiteNode[curve.Nodes.Length];
        AddGradient(curve, new(gradient));
        return -gradient.Aggregate(Vec3.Zero, (sum, node) => sum + node.Position);
    }
}

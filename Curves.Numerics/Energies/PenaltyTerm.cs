namespace Curves.Numerics;

/// <summary>1/(2ε) ∫ (g)₋² by the trapezoid rule, where g is the gap to an obstacle: u₃ − δ in the paper.</summary>
internal sealed class PenaltyTerm(Obstacle obstacle, double epsilon) : EnergyTerm
{
    public override double Value(HermiteCurve curve)
    {
        double sum = 0;
        for (int j = 0; j < curve.Nodes.Length; j++)
        {
            if (Gap.Penetration(obstacle, curve.Nodes[j].Position) is { } gap)
            {
                sum += curve.WeightOf(j) * gap.Distance * gap.Distance;
            }
        }

        return sum / (2 * epsilon);
    }

    public override void AddGradient(HermiteCurve curve, Span<HermiteNode> gradient)
    {
        for (int j = 0; j < curve.Nodes.Length; j++)
        {
            if (Gap.Penetration(obstacle, curve.Nodes[j].Position) is { } gap)
            {
                gradient[j] += new HermiteNode((curve.WeightOf(j) * gap.Distance / epsilon) * gap.Normal, default);
            }
        }
    }

    /// <summary>The convex half of the splitting (g)₋² = g² − (g)₊². It acts at every node, in contact or not.</summary>
    public override void AddImplicitPart(HermiteCurve curve, double tau, Assembler assembler)
    {
        double stiffness = tau / epsilon;
        for (int j = 0; j < curve.Nodes.Length; j++)
        {
            var gradient = obstacle.Surface.ValueAndGradient(curve.Nodes[j].Position).Gradient;
            double weight = stiffness * curve.WeightOf(j) / gradient.NormSquared;
            if (double.IsFinite(weight))
            {
                assembler.AddSpring(j, weight, new(gradient, default));
            }
        }
    }

    public override EnergyTerms Book(EnergyTerms terms, double value) => terms with { Penalty = terms.Penalty + value };
}

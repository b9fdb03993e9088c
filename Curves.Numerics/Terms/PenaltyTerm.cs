using System.Runtime.CompilerServices;

namespace Curves.Numerics;

/// <summary>1/(2ε) ∫ (g)₋² by the trapezoid rule, where g is the gap to an obstacle: u₃ − δ in the paper.</summary>
/// <param name="obstacle">The obstacle.</param>
/// <param name="epsilon">ε.</param>
/// <param name="exact">
/// Whether to differentiate the |Φ′| in g = Φ/|Φ′| too. The paper's scheme takes the normal alone; for a plane they agree.
/// </param>
internal sealed class PenaltyTerm(Obstacle obstacle, double epsilon, bool exact) : Term
{
    private readonly Surface boundary = obstacle.Boundary;

    public override double Value(HermiteCurve curve)
    {
        double sum = 0;
        for (int j = 0; j < curve.Nodes.Length; j++)
        {
            if (GapAt(curve.Nodes[j].Position) is { } gap)
            {
                sum += curve.WeightOf(j) * gap.Distance * gap.Distance;
            }
        }

        return sum / (2 * epsilon);
    }

    public override void AddGradient(HermiteCurve curve, Gradient gradient)
    {
        for (int j = 0; j < curve.Nodes.Length; j++)
        {
            if (GapAt(curve.Nodes[j].Position) is { } gap)
            {
                var direction = exact ? Slope(gap, curve.Nodes[j].Position) : gap.Normal;
                gradient.Nodes[j] += new HermiteNode((curve.WeightOf(j) * gap.Distance / epsilon) * direction, default);
            }
        }
    }

    /// <summary>The second derivative of g is taken as the obstacle's curvature, which is true to first order in the depth.</summary>
    public override void AddHessian(HermiteCurve curve, Assembler assembler)
    {
        for (int j = 0; j < curve.Nodes.Length; j++)
        {
            var position = curve.Nodes[j].Position;
            if (GapAt(position) is { } gap)
            {
                var form = SymmetricMatrix.Outer(Slope(gap, position)) + gap.Distance * Penetration.Curvature(obstacle, position);
                assembler.AddAtPosition(j, (curve.WeightOf(j) / epsilon) * form);
            }
        }
    }

    /// <summary>The convex half of the splitting (g)₋² = g² − (g)₊². It acts at every node, in contact or not.</summary>
    public override void AddImplicitPart(HermiteCurve curve, double tau, Assembler assembler)
    {
        double stiffness = tau / epsilon;
        for (int j = 0; j < curve.Nodes.Length; j++)
        {
            var gradient = boundary is Plane plane ? plane.Normal : boundary.ValueAndGradient(curve.Nodes[j].Position).Gradient;
            double weight = stiffness * curve.WeightOf(j) / gradient.NormSquared;
            if (double.IsFinite(weight))
            {
                assembler.AddSpring(j, weight, new(gradient, default));
            }
        }
    }

    public override EnergyTerms Book(EnergyTerms terms, HermiteCurve curve, double value) =>
        terms with { Penalty = terms.Penalty + value };

    /// <summary>Most nodes are clear, which a plane can tell without a call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Penetration? GapAt(Vec3 position) => boundary is Plane plane && obstacle.Sign * plane.Normal.Dot(position - plane.Point) >= 0
        ? null
        : Penetration.FirstOrder(obstacle, position);

    private Vec3 Slope(Penetration gap, Vec3 position)
    {
        var (_, gradient, hessian) = boundary.Sample(position);
        return gap.Normal - (gap.Distance / gradient.NormSquared) * (hessian * gradient);
    }
}

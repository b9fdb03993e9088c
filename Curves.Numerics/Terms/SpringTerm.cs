namespace Curves.Numerics;

/// <summary>k/2 |u − u₀|² + c/2 θ² at a spring's node, where θ is the angle between the tangents t and t₀.</summary>
/// <remarks>On unit tangents θ is a function of t·t₀, with dθ²/2 = −θ/sin θ d(t·t₀).</remarks>
internal sealed class SpringTerm(Spring spring) : Term
{
    /// <summary>Below this angle the series are exact to rounding.</summary>
    private const double SmallAngle = 1e-3;

    private readonly double stiffness = spring.Stiffness ?? 0, turning = spring.Turning ?? 0;

    public override double Value(HermiteCurve curve)
    {
        var (extension, angle) = StrainsOf(curve);
        return 0.5 * (stiffness * extension.NormSquared + turning * angle * angle);
    }

    public override void AddGradient(HermiteCurve curve, Gradient gradient)
    {
        var (extension, angle) = StrainsOf(curve);
        double slope = angle < SmallAngle ? 1 + angle * angle / 6 : angle / Math.Sin(angle);
        gradient.Nodes[curve.NodeNear(spring.Fraction)] += new HermiteNode(stiffness * extension, -turning * slope * spring.Anchor.Tangent);
    }

    public override void AddHessian(HermiteCurve curve, Assembler assembler)
    {
        int node = curve.NodeNear(spring.Fraction);
        double angle = StrainsOf(curve).Angle;
        var (sin, cos) = Math.SinCos(angle);
        double curvature = angle < SmallAngle ? 1.0 / 3 : (sin - angle * cos) / (sin * sin * sin);
        assembler.AddSpring(node, turning * curvature, new(default, spring.Anchor.Tangent));
        assembler.AddAtPosition(
            node, stiffness * (spring.Direction is { } axis ? SymmetricMatrix.Outer(axis.Normalized()) : SymmetricMatrix.Identity));
    }

    public override EnergyTerms Book(EnergyTerms terms, HermiteCurve curve, double value) => terms with { Springs = terms.Springs + value };

    private (Vec3 Extension, double Angle) StrainsOf(HermiteCurve curve)
    {
        var (position, tangent) = curve.Nodes[curve.NodeNear(spring.Fraction)];
        return (spring.Extension(position - spring.Anchor.Position), turning > 0 ? tangent.AngleTo(spring.Anchor.Tangent) : 0);
    }
}

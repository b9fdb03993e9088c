namespace Curves.Numerics;

/// <summary>Rules out a loop's sliding along itself, which costs nothing but the mesh's error.</summary>
/// <remarks>
/// On a graded mesh a loop would slide until its sharpest bend lay in the longest elements. The motions are kept across y, which is u′
/// less its rigid part, so that sliding combined with any rigid motion is ruled out too, and y exerts no net force or moment.
/// </remarks>
internal static class SlidingGauge
{
    /// <summary>On a circle sliding is itself a rotation. Below this share of its square, what is left is not worth a gauge.</summary>
    private const double Distinct = 1e-3;

    /// <summary>Whether a curve may slide along itself at no cost.</summary>
    public static bool Applies(Problem problem, HermiteCurve curve) =>
        curve.IsClosed && problem.Constraints is { Pins.IsEmpty: true, Membership: null or { Joints.IsEmpty: true } }
        && Sections.IsSeamless(problem.Energy);

    /// <summary>y as a load on each node; null if sliding is a rigid motion.</summary>
    public static HermiteNode[]? Of(HermiteCurve curve)
    {
        Vec3 centre = default, drift = default, spin = default;
        for (int j = 0; j < curve.Nodes.Length; j++)
        {
            double weight = curve.WeightOf(j) / curve.Length;
            (centre, drift) = (centre + weight * curve.Nodes[j].Position, drift + weight * curve.Nodes[j].Tangent);
        }

        SymmetricMatrix inertia = default;
        for (int j = 0; j < curve.Nodes.Length; j++)
        {
            var arm = (curve.Nodes[j].Position - centre) / curve.Length;
            inertia += curve.WeightOf(j) * (arm.NormSquared * SymmetricMatrix.Identity - SymmetricMatrix.Outer(arm));
            spin += curve.WeightOf(j) * arm.Cross(curve.Nodes[j].Tangent);
        }

        var turn = inertia.Solve(spin);
        var loads = new HermiteNode[curve.Nodes.Length];
        double square = 0;
        for (int j = 0; j < loads.Length; j++)
        {
            var rest = curve.Nodes[j].Tangent - drift - turn.Cross((curve.Nodes[j].Position - centre) / curve.Length);
            loads[j] = new(curve.WeightOf(j) * rest, default);
            square += curve.WeightOf(j) * rest.NormSquared;
        }

        return square > Distinct * curve.Length ? loads : null;
    }
}

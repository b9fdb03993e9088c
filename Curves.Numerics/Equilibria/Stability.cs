using MathNet.Numerics.LinearAlgebra;

namespace Curves.Numerics;

/// <summary>Counts the unstable modes of a stationary curve from the inertia of its Hessian.</summary>
/// <remarks>
/// Three things would pass for instabilities and are not. Rigid symmetries are exact zero modes, which a small threshold covers.
/// A loop's sliding along itself is a zero mode that the mesh disturbs, so it is taken out. Contact at nodes disturbs rolling
/// by O(1), so <see cref="RollingContact"/> restates it as the continuous curve has it.
/// </remarks>
internal static class Stability
{
    /// <summary>The eigenvalue, as a force, above minus which a mode counts as neutral.</summary>
    public static double Threshold(Scales scales) => 3e-6 * scales.Force + 60 * scales.RoundingShift;

    /// <summary>Whether rounding is small enough on this mesh to trust a count of zero.</summary>
    public static bool IsSharp(Scales scales) => 60 * scales.RoundingShift < 1e-5 * scales.Force;

    /// <summary>The number of unstable modes, and the most unstable one if it is wanted.</summary>
    public static (int Count, LowestMode? Lowest) Of(Linearisation expansion, bool slides, bool withMode)
    {
        var contact = new RollingContact(expansion.Iterate);

        // A mode that is to be followed needs no margin: whether the energy falls along it settles the matter.
        double threshold = Threshold(expansion.Iterate.Model.Scales) + contact.Rounding + (withMode ? 0 : contact.Uncertainty);
        int count = Math.Max(0, expansion.Factorise(threshold, contact.AddSprings) ?? expansion.Factorise(1.1 * threshold, contact.AddSprings) ?? 0);
        if (count > 0 && slides && IsSlidingNegative(expansion))
        {
            count--;
        }

        return (count, count > 0 && withMode ? LowestMode.Of(expansion, contact.AddSprings, threshold) : null);
    }

    /// <summary>The iterate with springs so stiff that their give does not show in an eigenvalue.</summary>
    public static Linearisation Expand(Iterate iterate) =>
        new(iterate with { Model = iterate.Model with { Hardening = Math.Max(10, iterate.Model.Hardening) } }, iterate.Model.Scales.Metric, withRolling: false);

    /// <summary>Whether the curve may slide along itself at no cost.</summary>
    public static bool Slides(Problem problem, HermiteCurve curve) =>
        curve.IsClosed && problem.Constraints.Pins.IsEmpty && problem.Energy.Loads.All(load => load.Fraction is null);

    /// <summary>
    /// Restricting K to the motions across y removes a negative eigenvalue exactly if yᵀK⁻¹y &lt; 0. Here y is sliding, u′, less its
    /// rigid part, so that the restriction rules out sliding combined with any rigid motion.
    /// </summary>
    private static bool IsSlidingNegative(Linearisation expansion)
    {
        var curve = expansion.Iterate.Curve;
        HermiteNode[] sliding = [.. curve.Nodes.Select((node, j) => new HermiteNode(node.Tangent, curve.SecondDerivativeAt(curve.Partition.Points[j])))];
        Vec3[] axes = [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ];
        HermiteNode[][] rigid =
        [
            .. axes.Select(axis => Array.ConvertAll(sliding, _ => new HermiteNode(axis, default))),
            .. axes.Select(axis => curve.Nodes
                .Select(node => (1 / curve.Length) * new HermiteNode(axis.Cross(node.Position - curve.Nodes[0].Position), axis.Cross(node.Tangent))).ToArray()),
        ];
        var images = Array.ConvertAll(rigid, field =>
        {
            var image = new HermiteNode[field.Length];
            expansion.Metric.AddProduct(curve.Partition, field, image);
            return image;
        });
        var shares = Matrix<double>.Build.Dense(6, 6, (a, b) => Vectors.Dot(images[a], rigid[b]))
            .Solve(Vector<double>.Build.Dense(6, a => Vectors.Dot(images[a], sliding)));
        HermiteNode[] rest = [.. sliding.Select((node, j) => Enumerable.Range(0, 6).Aggregate(node, (sum, a) => sum - shares[a] * rigid[a][j]))];

        // On a circle sliding is itself a rotation, and what is left is only the error of u″.
        if (expansion.Metric.Square(curve.Partition, rest) < 1e-3 * expansion.Metric.Square(curve.Partition, sliding))
        {
            return false;
        }

        double[] load = expansion.MetricTimes(rest), response = [.. load];
        expansion.Solve(response);
        return Vectors.Dot(load, response) < 0;
    }
}

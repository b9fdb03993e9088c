namespace Curves.Numerics;

/// <summary>The force within a curve, from its multipliers and its bending moment.</summary>
internal static class Tension
{
    /// <summary>The internal force along the tangent: within the curve from the elements on both sides, at an end from what acts on it.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="iterate">The curve with its multipliers.</param>
    /// <param name="imbalance">The Lagrangian's gradient.</param>
    /// <param name="pushes">The contact forces.</param>
    /// <param name="corrections">What to add to each element's force, if anything.</param>
    public static ImmutableArray<double> Of(Problem problem, Iterate iterate, HermiteNode[] imbalance, Pushes pushes, Vec3[]? corrections = null)
    {
        var curve = iterate.Curve;
        Vec3[] inside = [.. Enumerable.Range(0, curve.Elements).Select(e => InternalForce(problem, iterate, e) + (corrections?[e] ?? default))];
        return [.. curve.Nodes.Select((node, j) => node.Tangent.Dot(
            !curve.IsTip(j) ? Between(curve.ElementBefore(j), j) : j == 0 ? -OnEnd(0, 0) : OnEnd(j, 1)))];

        Vec3 Between(int before, int after)
        {
            double first = curve.Partition.Width(before), second = curve.Partition.Width(after);
            return (second * inside[before] + first * inside[after]) / (first + second);
        }

        Vec3 OnEnd(int node, double at)
        {
            var force = problem.Energy.Loads.Where(load => load.Fraction == at).Aggregate(imbalance[node].Position, (sum, load) => sum + load.Force);
            for (int i = 0; i < pushes.Touches.Length; i++)
            {
                var touch = pushes.Touches[i];
                force += touch.Site == Site.OfNode(curve, node) && touch.Lever == 0 ? pushes.Forces[i] * touch.Gap.Normal : default;
            }

            return force;
        }
    }

    /// <summary>
    /// Rounding a position by δ puts a force of 12 EI δ/h³ into an element, which may swamp a light load, and leaves its nodes out of
    /// balance. These are the forces, one an element, that restore the balance of all free nodes: by statics toward a free end, and
    /// between held nodes with the least compliance h³.
    /// </summary>
    public static Vec3[] Corrections(HermiteCurve curve, Hold[] holds, Func<int, Vec3> residualAt)
    {
        var corrections = new Vec3[curve.Elements];
        foreach (int[] span in Holds.Spans(curve, holds))
        {
            int[] elements = span[..^1];
            var sum = Vec3.Zero;
            foreach (int e in elements)
            {
                corrections[e] = sum += holds[e] == Hold.None ? residualAt(e) : default;
            }

            double Compliance(int e) => Math.Pow(curve.Partition.Width(e) / curve.Length, 3);
            var excess = !curve.IsClosed && holds[span[0]] == Hold.None ? default
                : !curve.IsClosed && holds[span[^1]] == Hold.None ? sum + residualAt(span[^1])
                : elements.Aggregate(Vec3.Zero, (total, e) => total + Compliance(e) * corrections[e]) / elements.Sum(Compliance);
            Array.ForEach(elements, e => corrections[e] -= excess);
        }

        return corrections;
    }

    /// <summary>The mean over an element of the force across a cut: the stretch multiplier's pull less the derivative of the bending moment.</summary>
    private static Vec3 InternalForce(Problem problem, Iterate iterate, int element)
    {
        var cubic = iterate.Curve.Element(element);
        var force = iterate.Multipliers.Stretch[element] * Stretch.Row(iterate.Curve, element).Right.Position;
        double gamma = problem.Energy.EffectiveGamma;
        foreach (var point in GaussPoint.Rule)
        {
            var bend = cubic.Bend(point.Xi);
            var normal = gamma > 0 && problem.Constraints.Surface is { } surface ? surface.NormalAt(cubic.Position(point.Xi)) : default;
            force += (problem.Energy.Stiffness * point.Weight * cubic.Width * Shape.Bend(point.Xi, cubic.Width).P1) * (bend - (gamma * bend.Dot(normal)) * normal);
        }

        return force;
    }
}

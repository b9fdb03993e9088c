namespace Curves.Numerics;

/// <summary>Reads the forces of an equilibrium off its multipliers.</summary>
internal static class Mechanics
{
    public static Equilibrium Of(Problem problem, Iterate iterate)
    {
        var imbalance = iterate.Model.EnergyGradient(iterate.Curve);
        Model.AddConstraintForces(iterate.At, iterate.Estimate, imbalance);
        return new(problem, iterate.Curve)
        {
            Reactions = [.. Holds.Of(problem.Constraints).OrderBy(held => held.At).Select(held => ReactionAt(held, iterate, imbalance))],
            Tension = Tension(problem, iterate, imbalance),
            Contacts = [.. Enumerable.Range(0, problem.Constraints.Obstacles.Length).Select(obstacle => ContactWith(obstacle, iterate))],
        };
    }

    /// <summary>What the Lagrangian's gradient leaves unbalanced at a held node is what the support supplies.</summary>
    private static Reaction ReactionAt(HeldPoint held, Iterate iterate, HermiteNode[] imbalance)
    {
        int node = iterate.Curve.NodeNear(held.At);
        var (position, tangent) = iterate.Curve.Nodes[node];
        var (force, couple) = imbalance[node];
        var moment = held.Hold == Hold.PositionAndTangent ? tangent.Cross(couple) : default;
        if (iterate.Model.Surface?.Sample(position) is var (_, slope, hessian))
        {
            var normal = slope.Normalized();
            force = (force - (couple.Dot(normal) / slope.Norm) * (hessian * tangent)).Across(normal);
            moment = moment.Dot(normal) * normal;
        }

        return new(held.At, force, moment);
    }

    /// <summary>The internal force along the tangent: within the curve from the elements on both sides, at an end from what acts on it.</summary>
    private static ImmutableArray<double> Tension(Problem problem, Iterate iterate, HermiteNode[] imbalance)
    {
        var curve = iterate.Curve;
        Vec3[] inside = [.. Enumerable.Range(0, curve.Elements).Select(e => InternalForce(problem, iterate, e))];
        return [.. curve.Nodes.Select((node, j) => node.Tangent.Dot(
            curve.IsClosed || (j > 0 && j < curve.Elements) ? Between((j + curve.Elements - 1) % curve.Elements, j) : j == 0 ? -OnEnd(0, 0) : OnEnd(j, 1)))];

        Vec3 Between(int before, int after)
        {
            double first = curve.Partition.Width(before), second = curve.Partition.Width(after);
            return (second * inside[before] + first * inside[after]) / (first + second);
        }

        Vec3 OnEnd(int node, double at)
        {
            var force = problem.Energy.Loads.Where(load => load.At == at).Aggregate(imbalance[node].Position, (sum, load) => sum + load.Force);
            for (int i = node; i < iterate.At.Gaps.Length; i += curve.Nodes.Length)
            {
                force += iterate.Estimate.Contact[i] * iterate.At.Gaps[i].Normal;
            }

            return force;
        }
    }

    /// <summary>The mean over an element of the force across a cut: the stretch multiplier's pull less the derivative of the bending moment.</summary>
    private static Vec3 InternalForce(Problem problem, Iterate iterate, int element)
    {
        var cubic = iterate.Curve.Element(element);
        var force = iterate.Estimate.Stretch[element] * Stretch.Row(iterate.Curve, element).Right.Position;
        double gamma = problem.Energy.EffectiveGamma;
        foreach (var point in GaussPoint.Rule)
        {
            var bend = cubic.Bend(point.Xi);
            var normal = gamma > 0 && problem.Constraints.Surface is { } surface ? surface.NormalAt(cubic.Position(point.Xi)) : default;
            force += (problem.Energy.Stiffness * point.Weight * cubic.Width * Shape.Bend(point.Xi, cubic.Width).P1) * (bend - (gamma * bend.Dot(normal)) * normal);
        }

        return force;
    }

    private static Contact ContactWith(int obstacle, Iterate iterate)
    {
        var (curve, scales) = (iterate.Curve, iterate.Model.Scales);
        int nodes = curve.Nodes.Length;
        double[] forces = iterate.Estimate.Contact[(obstacle * nodes)..((obstacle + 1) * nodes)];
        Gap[] gaps = [.. curve.Nodes.Select(node => Gap.Of(iterate.Model.Obstacles[obstacle], node.Position, scales.Width))];

        bool[] zones = ContactZones.Of(iterate, gaps, forces);
        List<Interval> intervals = [];
        for (int j = 0; j <= curve.Elements; j++)
        {
            double s = curve.Partition.Points[j];
            if (zones[j % nodes] && j > 0 && zones[j - 1])
            {
                intervals[^1] = intervals[^1] with { To = s };
            }
            else if (zones[j % nodes])
            {
                intervals.Add(new(s, s));
            }
        }

        return new(Enumerable.Range(0, nodes).Aggregate(Vec3.Zero, (sum, j) => sum - forces[j] * gaps[j].Normal), [.. intervals]);
    }
}

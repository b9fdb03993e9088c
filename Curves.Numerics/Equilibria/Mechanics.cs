namespace Curves.Numerics;

/// <summary>Reads the forces of an equilibrium off its multipliers.</summary>
internal static class Mechanics
{
    public static Equilibrium Of(Problem problem, Iterate iterate)
    {
        var (curve, imbalance) = (iterate.Curve, Imbalance(iterate));
        var corrections = Tension.Corrections(curve, iterate.Model.Holds, node => ForceAt(node, iterate, imbalance));
        for (int e = 0; e < curve.Elements; e++)
        {
            imbalance[e] -= new HermiteNode(corrections[e], default);
            imbalance[curve.RightOf(e)] += new HermiteNode(corrections[e], default);
        }

        ImmutableArray<Contact> contacts = [.. Enumerable.Range(0, problem.Constraints.Obstacles.Length).Select(obstacle => ContactWith(obstacle, iterate))];
        var reactions = Holds.Of(problem.Constraints).OrderBy(held => held.At).Select(held => ReactionAt(held, iterate, imbalance));
        return new(problem, curve)
        {
            Reactions = [.. reactions.Select(reaction => reaction with { IsWedged = IsWedged(reaction, problem.Energy, curve, contacts) })],
            Tension = Tension.Of(problem, iterate, imbalance, corrections),
            Contacts = contacts,
        };
    }

    /// <summary>The Lagrangian's gradient. At a held node it is what the support supplies.</summary>
    public static HermiteNode[] Imbalance(Iterate iterate)
    {
        var imbalance = iterate.Model.EnergyGradient(iterate.Curve);
        Model.AddConstraintForces(iterate.At, iterate.Estimate, imbalance);
        return imbalance;
    }

    /// <summary>The unbalanced force at a node, less what the surface carries.</summary>
    private static Vec3 ForceAt(int node, Iterate iterate, HermiteNode[] imbalance)
    {
        var ((position, tangent), (force, couple)) = (iterate.Curve.Nodes[node], imbalance[node]);
        return iterate.Model.Surface?.Sample(position) is var (_, slope, hessian)
            ? (force - (couple.Dot(slope) / slope.NormSquared) * (hessian * tangent)).Across(slope.Normalized())
            : force;
    }

    private static Reaction ReactionAt(HeldPoint held, Iterate iterate, HermiteNode[] imbalance)
    {
        int node = iterate.Curve.NodeNear(held.At);
        var (position, tangent) = iterate.Curve.Nodes[node];
        var moment = held.Hold == Hold.PositionAndTangent ? tangent.Cross(imbalance[node].Tangent) : default;
        return new(held.At, ForceAt(node, iterate, imbalance), iterate.Model.Surface?.NormalAt(position) is { } normal ? moment.Dot(normal) * normal : moment);
    }

    /// <summary>Whether a pinned point has a contact force right beside it that is far above all other forces.</summary>
    private static bool IsWedged(Reaction reaction, Energy energy, HermiteCurve curve, ImmutableArray<Contact> contacts)
    {
        double length = curve.Length, usual = 2 * new BendingTerm(energy.Stiffness).Value(curve) / length + energy.TotalLoad(length);
        return reaction.Moment == default && contacts.SelectMany(contact => contact.PointForces)
            .Any(push => Math.Abs(push.Arclength - reaction.Fraction * length) < 2.5 * length / curve.Elements && push.Force.Norm > 8 * usual);
    }

    private static Contact ContactWith(int obstacle, Iterate iterate)
    {
        var (curve, model) = (iterate.Curve, iterate.Model);
        int nodes = curve.Nodes.Length, first = obstacle * nodes;
        double[] forces = iterate.Estimate.Contact[first..(first + nodes)];
        Gap[] gaps = [.. curve.Nodes.Select((node, j) => model.Holds[j] == Hold.None ? iterate.At.Gaps[first + j] : Gap.Of(model.Obstacles[obstacle], node.Position, model.Scales.Width))];

        bool[] zones = ContactZones.Of(iterate, gaps, forces, withFlats: true);
        List<Interval> intervals = [];
        for (int j = 0; j <= curve.Elements; j++)
        {
            double s = Math.Clamp(curve.Partition.Points[j] + gaps[j % nodes].Offset, 0, curve.Length);
            if (zones[j % nodes] && j > 0 && zones[j - 1])
            {
                intervals[^1] = intervals[^1] with { To = Math.Max(s, intervals[^1].To) };
            }
            else if (zones[j % nodes])
            {
                intervals.Add(new(s, s));
            }
        }

        return new([.. Enumerable.Range(0, nodes).Where(j => forces[j] > 0).Select(j => new ContactForce(iterate.At.SiteOf(first + j).At, -forces[j] * gaps[j].Normal))], [.. intervals]);
    }
}

namespace Curves.Numerics;

/// <summary>Turns a reduced vector into the displacements of the members' material.</summary>
internal static class ModeShapes
{
    /// <summary>A field for each member. The largest displacement of all is one, and its largest coordinate is positive.</summary>
    public static HermiteCurve[] Of(Linearisation linearisation, double[] motion)
    {
        var fields = linearisation.Structure.Members.Select((member, m) => FieldOf(member, linearisation.Unknowns[m], motion)).ToArray();
        var peak = fields.SelectMany(field => field.Nodes).MaxBy(node => node.Position.NormSquared).Position;
        double sign = Math.Sign(new[] { peak.X, peak.Y, peak.Z }.MaxBy(Math.Abs));
        return peak == default ? fields : Array.ConvertAll(fields, field => sign / peak.Norm * field);
    }

    /// <summary>Whether a field moves a curve as a rigid body: δu = v + ω × u.</summary>
    public static bool IsRigid(HermiteCurve curve, HermiteCurve field)
    {
        const double Allowed = 1e-3;

        // The turn that fits the tangents best. A straight curve leaves its part along itself open.
        SymmetricMatrix normal = 1e-12 * SymmetricMatrix.Identity;
        Vec3 moment = default;
        for (int j = 0; j < curve.Nodes.Length; j++)
        {
            var tangent = curve.Nodes[j].Tangent;
            normal += SymmetricMatrix.Identity - SymmetricMatrix.Outer(tangent);
            moment += tangent.Cross(field.Nodes[j].Tangent) / curve.SpeedAt(Math.Min(j, curve.Elements - 1), 0.5);
        }

        var turn = normal.Solve(moment);
        Vec3 Misfit(int j) =>
            field.Nodes[j].Position - field.Nodes[0].Position - turn.Cross(curve.Nodes[j].Position - curve.Nodes[0].Position);
        return Enumerable.Range(0, curve.Nodes.Length).All(j => Misfit(j).Norm <= Allowed);
    }

    private static HermiteCurve FieldOf(Member member, Unknowns unknowns, double[] motion)
    {
        var (curve, space) = (member.Curve, unknowns.Space);
        var changes = Enumerable.Range(0, space.Chain.Scalars).Select(k => motion[unknowns.LengthOf(k)]);
        var slid = member.Model.Lengths?.Moved(curve.Partition, [.. changes]);
        var nodes = new HermiteNode[curve.Nodes.Length];
        for (int j = 0; j < nodes.Length; j++)
        {
            var (site, (move, turn), tangent) = (Site.OfNode(curve, j), space.Lift(j, motion), curve.Nodes[j].Tangent);
            double strain = curve.Stretches ? space.InteriorOf(motion, site.Element).Dot(Straining.Weights(site.Xi)) : 0;
            nodes[j] = new(move, curve.SpeedAt(site.Element, site.Xi) * turn + strain * tangent);
            if (slid is not null)
            {
                double along = slid.Points[j] - curve.Partition.Points[j];
                nodes[j] += new HermiteNode(MassMatrix.SlidingAt(curve, slid, site), -along * curve.Element(site.Element).Bend(site.Xi));
            }
        }

        return new(curve.Partition, nodes);
    }
}

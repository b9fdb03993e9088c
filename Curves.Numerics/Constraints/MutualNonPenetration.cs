namespace Curves.Numerics;

/// <summary>What <see cref="NonPenetration"/> is for one member, for the pairs between the members of a structure.</summary>
internal static class MutualNonPenetration
{
    /// <summary>Its part of the merit; a gap that has opened earns nothing.</summary>
    public static double Merit(MutualContact contact) => Sum(contact, (gap, force) => -force * Math.Min(0, gap));

    /// <summary>The work that its forces do as they close what is still open.</summary>
    public static double SlackWork(MutualContact contact) => Sum(contact, (gap, force) => force * Math.Max(0, gap));

    /// <summary>The overlaps, each times the force that it could stand for.</summary>
    public static double Penalty(MutualContact contact, Structure from) =>
        contact.Pairs.Length == 0 || from.MeanForce is not (var usual and > 0)
            ? 0
            : Sum(contact, (gap, force) => -(force + usual) * Math.Min(0, gap));

    /// <summary>Adds the forces on a member to its prediction.</summary>
    public static void Predict(MutualContact contact, int member, Expansion expansion)
    {
        foreach (var (pair, force, _) in contact.On(member))
        {
            pair.Site.AddTo(expansion.Curve, new(-force * pair.Gap.Normal, default), expansion.Predicted);
        }
    }

    /// <summary>Adds each pair's inequality, and the curvature of its distance under its force.</summary>
    public static void Expand(Structure structure, Unknowns[] unknowns, BlockMatrix hessian, ConstraintRows rows)
    {
        foreach (var (i, (a, b, pair)) in structure.Mutual.Pairs.Index())
        {
            var (own, other, foot, force) = (structure.Members[a], structure.Members[b], pair.Foot!.Value, structure.Mutual.Forces[i]);
            unknowns[a].AddTo(rows.Rows, pair.Site, new(pair.Gap.Normal, default));
            unknowns[b].AddTo(rows.Rows, foot, pair.FootGradient);
            double stiffness = Math.Min(NonPenetration.StiffnessAt(own.Model, own.Curve, own.Scales, pair.Site), NonPenetration.StiffnessAt(
                other.Model, other.Curve, other.Scales, foot));
            double usual = Math.Max(own.Scales.Force[pair.Site.Element], other.Scales.Force[foot.Element]);
            rows.Add(new Inequality(pair.Value, force, stiffness, pair.Slack, usual, Math.Max(own.At.Noise, other.At.Noise)));
            if (force > 0 && pair.Value < own.Curve.Partition.Width(pair.Site.Element))
            {
                double curvature = NonPenetration.SlidingCurvature(own.Model, own.Curve, pair, force);
                NonPenetration.AddDistance(
                    pair, force, curvature, (own.Curve, unknowns[a].Space), (other.Curve, unknowns[b].Space), hessian);
            }
        }
    }

    private static double Sum(MutualContact contact, Func<double, double, double> part)
    {
        double sum = 0;
        for (int i = 0; i < contact.Pairs.Length; i++)
        {
            sum += part(contact.Pairs[i].Pair.Value, contact.Forces[i]);
        }

        return sum;
    }
}

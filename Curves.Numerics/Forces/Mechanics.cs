using LanguageExt;

namespace Curves.Numerics;

/// <summary>Reads the forces of an equilibrium off its multipliers.</summary>
internal static class Mechanics
{
    /// <summary>The forces, and the cuts from which the stresses and their <see cref="Peaks"/> follow.</summary>
    public static (Equilibrium Result, Cuts Cuts) Of(Member member)
    {
        var (problem, curve, contact) = (member.Problem, member.Curve, ContactForces.Of(member));
        var imbalance = Lagrangian.Of(member, contact.Pairs, contact.Forces).Gradient(curve);
        var corrections = Statics.Corrections(curve, member.Model.Holds, node => ForceAt(node, member, imbalance));
        var taut = HeldSpan.Taut(problem, curve.IsClosed, curve.Length);
        if (taut.Count > 0)
        {
            TautSpans.Share(taut, new(member, contact, corrections), corrections);
        }

        for (int e = 0; e < curve.Elements; e++)
        {
            imbalance[e] -= new HermiteNode(corrections[e], default);
            imbalance[curve.RightOf(e)] += new HermiteNode(corrections[e], default);
        }

        var contacts = new Contact[problem.Constraints.Obstacles.Length];
        for (int obstacle = 0; obstacle < contacts.Length; obstacle++)
        {
            contacts[obstacle] = ContactWith(obstacle, member, contact);
        }

        var cuts = new Cuts(member, contact, corrections);
        var atNodes = cuts.AtNodes(cuts.Sides());
        var reactions = Holds.Of(problem.Constraints).OrderBy(held => held.At).Select(held => ReactionAt(held, cuts, imbalance, contact));
        var result = new Equilibrium(problem, Laths.Shown(problem, curve))
        {
            Forces = [.. atNodes],
            Reactions = [.. reactions.Select(reaction => reaction with { IsIndeterminate = TautSpans.LeaveOpen(taut, reaction, cuts) })],
            Tension = TensionOf(member, atNodes),
            Contacts = [.. contacts],
            SelfContact = member.Model.Surroundings.Tube is { } tube ? ContactWith(tube, member) : Option<SelfContact>.None,
        };
        return (result, cuts);
    }

    /// <summary>The force along the curve's own section. A cut holds the pull of the tendons too.</summary>
    public static ImmutableArray<double> TensionOf(Member member, SectionForces[] cuts)
    {
        var (curve, problem) = (member.Curve, member.Problem);
        Vec3 Pull(int node) => problem.Energy.Tendons.IsEmpty ? default : problem.BesideSection(curve, Site.OfNode(curve, node)).Force;
        return [.. cuts.Select((cut, j) => (cut.Force - Pull(j)).Dot(curve.Nodes[j].Tangent))];
    }

    /// <summary>The unbalanced force at a node, less what the surface carries.</summary>
    private static Vec3 ForceAt(int node, Member member, HermiteNode[] imbalance)
    {
        var ((position, tangent), (force, couple)) = (member.Curve.Nodes[node], imbalance[node]);
        return member.Model.Surface?.Sample(position) is var (_, slope, hessian)
            ? (force - (couple.Dot(slope) / slope.NormSquared) * (hessian * tangent)).Across(slope.Normalized())
            : force;
    }

    private static Reaction ReactionAt(HeldPoint held, Cuts cuts, HermiteNode[] imbalance, ContactForces contact)
    {
        var member = cuts.Member;
        int node = member.Curve.NodeNear(held.At);
        var (position, tangent) = member.Curve.Nodes[node];
        bool exertsMoment = held.Hold == Hold.PositionAndTangent || held.Hinge is not null;
        var moment = exertsMoment ? tangent.Cross(imbalance[node].Tangent) : default;
        moment = member.Model.Surface?.NormalAt(position) is { } normal ? moment.Dot(normal) * normal : moment;
        var curve = member.Curve;
        if (exertsMoment && member.Model.HasAngles && (curve.IsTip(node) || member.Model.HoldsSection[node]))
        {
            var behind = node == 0 && !curve.IsClosed ? default : cuts.Ends(curve.ElementBefore(node)).End.Moment;
            var ahead = node == curve.Elements ? default : cuts.Ends(node).Start.Moment;
            var applied = member.Problem.Energy.Loads.Where(load => load.Fraction is { } at && curve.NodeNear(at) == node);
            moment += applied.Aggregate(behind - ahead, (sum, load) => sum - load.Moment).Dot(tangent) * tangent;
        }

        return new(held.At, ForceAt(node, member, imbalance), moment)
        {
            IsWedged = held.Hold == Hold.Position && contact.Wedge(member, node),
        };
    }

    private static Contact ContactWith(int obstacle, Member member, ContactForces contact)
    {
        int[] owners = member.Model.Surroundings.Owners;
        List<ContactForce> forces = [];
        List<Zone> zones = [];
        for (int body = Array.IndexOf(owners, obstacle); body < owners.Length && owners[body] == obstacle; body++)
        {
            forces.AddRange(contact.OnBody(member.Curve, body));
            zones.AddRange(ContactZones.Of(member, body));
        }

        forces.Sort((a, b) => a.Arclength.CompareTo(b.Arclength));
        return new([.. forces], Intervals(member.Curve, zones));
    }

    private static SelfContact ContactWith(Tube tube, Member member)
    {
        var (curve, pairs) = (member.Curve, member.At.Pairs);
        List<SelfForce> forces = [];
        for (int i = 0; i < pairs.Length; i++)
        {
            if (pairs[i].Foot is { } foot && member.Multipliers.Contact[i] is > 0 and var size)
            {
                var (own, other, push) = (pairs[i].Site.Arclength(curve), foot.Arclength(curve), size * pairs[i].Gap.Normal);
                forces.Add(own < other ? new(own, other, push) : new(other, own, -push));
            }
        }

        forces.Sort((a, b) => a.Arclength.CompareTo(b.Arclength));
        return new([.. forces], Intervals(curve, new SelfZones(member).Zones()), tube.LeastGap(curve));
    }

    /// <summary>In order and apart, with a zone across a loop's seam as two.</summary>
    private static ImmutableArray<Interval> Intervals(HermiteCurve curve, List<Zone> zones)
    {
        List<Interval> intervals = [];
        foreach (var (start, end, _) in zones)
        {
            double turns = curve.IsClosed ? curve.Length * Math.Floor(start / curve.Length) : 0;
            intervals.Add(new(Math.Clamp(start - turns, 0, curve.Length), Math.Clamp(end - turns, 0, curve.Length)));
            if (curve.IsClosed && end - turns > curve.Length)
            {
                intervals.Add(new(0, end - turns - curve.Length));
            }
        }

        intervals.Sort((a, b) => a.From.CompareTo(b.From));
        for (int i = intervals.Count - 1; i > 0; i--)
        {
            while (i < intervals.Count && intervals[i].From <= intervals[i - 1].To)
            {
                intervals[i - 1] = intervals[i - 1] with { To = Math.Max(intervals[i - 1].To, intervals[i].To) };
                intervals.RemoveAt(i);
            }
        }

        return [.. intervals];
    }
}

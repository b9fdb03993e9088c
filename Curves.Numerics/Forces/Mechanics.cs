using LanguageExt;

namespace Curves.Numerics;

/// <summary>Reads the forces of an equilibrium off its multipliers.</summary>
internal static class Mechanics
{
    /// <summary>Each member's forces, and the cuts from which the stresses and their <see cref="Peaks"/> follow.</summary>
    public static (Equilibrium Result, Cuts Cuts)[] Of(Structure structure)
    {
        Balanced[] all =
            [.. structure.Members.Select((member, m) => BalanceOf(member, ContactForces.Of(member).With(structure.Mutual.On(m))))];
        var actions = JointActions(structure, all).ToLookup(each => each.Member, each => each.Action);
        var results = new (Equilibrium Result, Cuts Cuts)[all.Length];
        foreach (var (m, member) in structure.Members.Index())
        {
            var (result, cuts) = Of(member, all[m], [.. actions[m]]);
            var pushes = structure.Mutual.On(m).Select(each => new Push(
                each.Other,
                new(
                    each.Pair.Site.Arclength(member.Curve),
                    each.Pair.Foot!.Value.Arclength(structure.Members[each.Other].Curve),
                    each.Force * each.Pair.Gap.Normal)));
            results[m] = (result with { Pushes = [.. pushes] }, cuts);
        }

        if (results.Length == 1)
        {
            return results;
        }

        SectionForces[] everywhere = [.. results.SelectMany(each => each.Result.Forces)];
        var carried = (everywhere.Max(cut => cut.Force.Norm), everywhere.Max(cut => cut.Moment.Norm));
        return Array.ConvertAll(results, each => (each.Result with { Carried = carried }, each.Cuts));
    }

    private static Balanced BalanceOf(Member member, ContactForces contact)
    {
        var (curve, holds) = (member.Curve, (Hold[])[.. member.Model.Holds]);
        var joints = member.Problem.Constraints.Membership?.Joints ?? [];
        var (imbalance, torques) =
            (new HermiteNode[holds.Length], new (double, double)[member.Model.HasAngles && !joints.IsEmpty ? holds.Length : 0]);
        foreach (var term in Lagrangian.Of(member, contact.Pairs, contact.Forces).Terms)
        {
            term.AddGradient(curve, new(imbalance, torques));
        }

        // To its member, a joint is a support.
        foreach (double at in joints)
        {
            holds[curve.NodeNear(at)] = Hold.Position;
        }

        var corrections = Statics.Corrections(curve, holds, node => ForceAt(node, member, imbalance));
        var taut = HeldSpan.Taut(member.Problem, curve.IsClosed, curve.Length);
        if (taut.Count > 0)
        {
            TautSpans.Share(taut, new(member, contact, corrections), corrections);
        }

        for (int e = 0; e < curve.Elements; e++)
        {
            imbalance[e] -= new HermiteNode(corrections[e], default);
            imbalance[curve.RightOf(e)] += new HermiteNode(corrections[e], default);
        }

        return new(contact, imbalance, torques, corrections, taut);
    }

    private static List<(int Member, JointAction Action)> JointActions(Structure structure, Balanced[] all)
    {
        if (structure.Joints.Ties is not [_, ..] ties)
        {
            return [];
        }

        var (unknowns, pattern) = Unknowns.Of(structure.Manifolds, structure.Curves);
        var gradient = new double[pattern.Size];
        for (int m = 0; m < all.Length; m++)
        {
            unknowns[m].Reduce(1, new(all[m].Imbalance, all[m].Torques), gradient);
        }

        var wrenches = structure.Joints.Wrenches(unknowns, gradient);
        Array.ForEach(unknowns, own => own.Dispose());
        JointAction ActionAt(int j, int i) => new(j, i, ties[j].Points[i].Fraction, wrenches[j][i].Force, wrenches[j][i].Moment);
        return [.. ties.SelectMany((tie, j) => tie.Points.Select((point, i) => (point.Member, ActionAt(j, i))))];
    }

    private static (Equilibrium Result, Cuts Cuts) Of(Member member, Balanced balanced, ImmutableArray<JointAction> actions)
    {
        var (problem, curve, (contact, imbalance, _, corrections, taut)) = (member.Problem, member.Curve, balanced);
        foreach (var (_, _, at, force, moment) in actions)
        {
            imbalance[curve.NodeNear(at)] -= new HermiteNode(force, moment.Cross(curve.Nodes[curve.NodeNear(at)].Tangent));
        }

        var contacts = new Contact[problem.Constraints.Obstacles.Length];
        for (int obstacle = 0; obstacle < contacts.Length; obstacle++)
        {
            contacts[obstacle] = ContactWith(obstacle, member, contact);
        }

        var cuts = new Cuts(member, contact, corrections);
        var atNodes = cuts.AtNodes(cuts.Sides());
        var reactions = Holds.Of(problem.Constraints).OrderBy(held => held.At)
            .Select(held => ReactionAt(held, cuts, imbalance, contact, actions));
        var result = new Equilibrium(problem, Laths.Shown(problem, curve))
        {
            JointActions = actions,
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

    private static Reaction ReactionAt(
        HeldPoint held, Cuts cuts, HermiteNode[] imbalance, ContactForces contact, ImmutableArray<JointAction> actions)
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
            var joined = actions.Where(action => curve.NodeNear(action.Fraction) == node).Select(action => action.Moment);
            moment += applied.Select(load => load.Moment).Concat(joined).Aggregate(behind - ahead, (sum, each) => sum - each)
                .Dot(tangent) * tangent;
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

    /// <summary>A member whose free nodes balance. What is left at the others is what supports and joints supply.</summary>
    private sealed record Balanced(
        ContactForces Contact, HermiteNode[] Imbalance, (double, double)[] Torques, Vec3[] Corrections, List<HeldSpan> Taut);
}

using LanguageExt;

namespace Curves.Numerics;

/// <summary>Reads the joints' geometry off the sketches, and brings the members' first curves together there.</summary>
internal static class Joining
{
    /// <summary>The widest gap that a joint closes, as a share of its shortest member.</summary>
    private const double WidestGap = 0.1;

    /// <summary>The mismatch that is left only where supports keep a joint from closing.</summary>
    public const double Open = 1e-7;

    public static Fin<JointSet> Of(RodAssembly? assembly, Start[] starts)
    {
        if (assembly is null)
        {
            return JointSet.None;
        }

        var indices = assembly.Indices();
        Fin<Tie>[] ties =
            [.. assembly.Joints.Select((joint, j) => TieOf(joint, j, [.. joint.Places.Select(place => indices[place.Member])], starts))];
        return Locating.Errors(null, ties) is { } faults ? faults : new JointSet([.. ties.Select(tie => (Tie)tie)]);
    }

    /// <summary>Refuses a part whose loads nothing can balance. A tube may yet come to rest on another.</summary>
    public static CurveError? Unheld(RodAssembly assembly, Start[] starts, JointSet joints)
    {
        var parts = new DisjointSets(starts.Length);
        int[] tubes = [.. Enumerable.Range(0, starts.Length).Where(m => starts[m].Surroundings.Tube is not null)];
        foreach (int[] linked in joints.Ties.Select(tie => Array.ConvertAll(tie.Points, point => point.Member)).Append(tubes))
        {
            Array.ForEach(linked, member => parts.Join(linked[0], member));
        }

        var errors =
            from part in parts.All()
            let net = Feasibility.Unbalanced(Array.ConvertAll(part, m => starts[m]))
            where net is not null
            select CurveError.BadInput(
                $"member[{part[0]}]",
                $"The loads on \"{assembly.Members[part[0]].Name}\" and all that is joined to it sum to {net}; nothing holds that part.",
                $"Hold an end, add a pin or an obstacle, join it to a part that is held, or balance the loads.");
        return errors.FirstOrDefault();
    }

    /// <summary>The members, displaced smoothly to meet at their joints; or why they cannot.</summary>
    public static Fin<Structure> Assembled(RodAssembly assembly, Start[] starts, Member[] members, JointSet joints)
    {
        var shifts = joints.Ties.SelectMany(tie => Shifts(tie, members)).ToLookup(each => each.Member, each => (each.Node, each.Shift));
        HermiteCurve[] near = [.. members.Select((member, m) => Displaced(member, shifts[m]) ?? member.Curve)];
        var curves = joints.Restored([.. members.Select(member => member.Model)], near);
        if (joints.Worst(curves ?? near) is (var worst, not <= Open))
        {
            return CurveError.BadInput(
                $"joint[{worst}]",
                $"The joint of {Names(assembly.Joints[worst])} cannot be closed: its supports hold its members apart, or at other angles.",
                $"Hold only one of them there, or sketch them as they are held.");
        }

        var structure = Structure.Of([.. members.Select((member, m) => Member.Of(member.Model, curves![m]))], joints);
        var sketches = structure.Mutual.Tubes is null ? [] : Array.ConvertAll(starts, start => start.Guide ?? start.Sketch.Dense());
        return structure.Mutual.Tubes?.BarringAnyhow(sketches, curves!) is var (first, second, bar)
            ? CurveError.BadInput(
                $"member[{second}]",
                $"{Names(assembly.Members[first].Name, assembly.Members[second].Name)} meet near {bar.Point + starts[0].Origin}.",
                $"Draw one over the other and through its held points, join them there, or turn self_contact off.")
            : structure;
    }

    private static string Names(Joint joint) => Names(joint.Places.Select(place => place.Member));

    private static string Names(params IEnumerable<string> names) => string.Join(" and ", names.Select(name => $"\"{name}\""));

    private static Fin<Tie> TieOf(Joint joint, int index, int[] members, Start[] starts)
    {
        HermiteNode[] nodes = [.. joint.Places.Select((place, i) => starts[members[i]].Sketch.At(place.Fraction))];
        double gap = nodes.Max(node => (node.Position - nodes[0].Position).Norm);
        CurveError Refusal(FormattableString cause, FormattableString remedy) =>
            CurveError.BadInput($"joint[{index}]", $"The joint of {Names(joint)} {cause}.", remedy);
        if (joint.Kind != JointKind.Rigid && gap > WidestGap * members.Min(m => starts[m].Sketch.Length))
        {
            return Refusal($"has places that lie {gap:G3} apart", $"Check its fractions, sketch the members to meet, or make it rigid.");
        }

        TiedPoint[] points =
        [
            .. joint.Places.Select((place, i) => new TiedPoint(
                members[i],
                place.Fraction,
                joint.Kind == JointKind.Rigid ? nodes[i].Position - nodes[0].Position : default,
                nodes[i].Tangent,
                DirectorOf(starts[members[i]], place.Fraction, nodes[i].Tangent))),
        ];
        if (points.DistinctBy(point => (point.Member, point.Fraction)).Count() < points.Length)
        {
            return Refusal($"names one point twice", $"Give each place a fraction of its own.");
        }

        bool hasSection = Array.Exists(points, point => point.Director is not null);
        if (joint.Kind != JointKind.Pivot)
        {
            return new Tie(joint.Kind, hasSection ? points : Straightened(points), default);
        }

        // Two wires always have a common normal, and on a surface that is the surface's.
        var surface = starts[members[0]].Problem.Constraints.Surface;
        var normal = points.SelectMany(point => points.Select(other => point.Tangent.Cross(other.Tangent))).MaxBy(each => each.Norm);
        var axis = joint.Axis ?? (normal.Norm > JointPose.Parallel ? normal : surface?.NormalAt(nodes[0].Position));
        return !hasSection && (points.Length == 2 || surface is not null) ? new Tie(JointKind.Ball, points, default)
            : !hasSection ? Refusal($"is a pivot of wires, which have no section to hold its axis", $"Make one a rod, or the joint a ball.")
            : axis is null ? Refusal($"is a pivot whose members are parallel", $"Give its axis.")
            : new Tie(joint.Kind, points, axis.Value.Normalized());
    }

    private static Vec3? DirectorOf(Start start, double fraction, Vec3 tangent) =>
        start.Problem.Energy.Rod is { LiesFlat: false } && start.Framing!.Drawn is var drawn
            ? ((Vec3)drawn.DirectorAt(fraction * drawn.Length)).Across(tangent).Normalized()
            : null;

    /// <summary>Wires that all but continue each other do so exactly. A trace of a kink between them could spin round freely.</summary>
    private static TiedPoint[] Straightened(TiedPoint[] points)
    {
        var line = points[0].Tangent;
        bool IsAlong(Vec3 way) => way.Cross(line).Norm <= JointPose.Parallel * way.Norm;
        return points.All(point => IsAlong(point.Tangent) && IsAlong(point.Arm))
            ? Array.ConvertAll(
                points, point => point with { Tangent = Math.Sign(point.Tangent.Dot(line)) * line, Arm = point.Arm.Dot(line) * line })
            : points;
    }

    /// <summary>The points meet where the stiffest is: each counts as a cantilever from its member's nearest support.</summary>
    private static IEnumerable<(int Member, int Node, Vec3 Shift)> Shifts(Tie tie, Member[] members)
    {
        const double Unheld = 100, Held = 1e-9;
        var points = Array.ConvertAll(tie.Points, point =>
        {
            var (member, node) = (members[point.Member], members[point.Member].Curve.NodeNear(point.Fraction));
            double reach = Holds.Of(member.Problem.Constraints).Select(held => Math.Abs(held.At - point.Fraction)).Append(Unheld).Min();
            double stiffness = member.Model.Stiffness.Min() / Math.Pow(Math.Max(reach, Held) * member.Curve.Length, 3);
            return (point.Member, Node: node, Centre: member.Curve.Nodes[node].Position - point.Arm, Stiffness: stiffness);
        });
        var mean = points.Aggregate(Vec3.Zero, (sum, point) => sum + point.Stiffness * (point.Centre - points[0].Centre)) / points.Sum(
            point => point.Stiffness);
        return points.Select(point => (point.Member, point.Node, mean - (point.Centre - points[0].Centre)));
    }

    /// <summary>Between its joints and supports the displacement is a smooth step, which leaves their tangents alone.</summary>
    private static HermiteCurve? Displaced(Member member, IEnumerable<(int Node, Vec3 Shift)> shifts)
    {
        var (curve, points) = (member.Curve, member.Curve.Partition.Points);
        var held = Enumerable.Range(0, curve.Nodes.Length).Where(j => member.Model.Holds[j] != Hold.None)
            .Select(j => (Node: j, Shift: Vec3.Zero));
        List<(double At, Vec3 Shift)> knots = [.. held.Concat(shifts).DistinctBy(knot => knot.Node).OrderBy(knot => knot.Node).Select(
            knot => (points[knot.Node], knot.Shift))];
        if (knots.TrueForAll(knot => knot.Shift == default))
        {
            return curve;
        }

        var (first, last) = (knots[0], knots[^1]);
        knots = [(last.At - 2 * curve.Length, first.Shift), .. knots, (first.At + 2 * curve.Length, last.Shift)];
        (knots[0], knots[^1]) = curve.IsClosed
            ? ((last.At - curve.Length, last.Shift), (first.At + curve.Length, first.Shift))
            : (knots[0], knots[^1]);
        var nodes = new HermiteNode[curve.Nodes.Length];
        for (int j = 0, k = 0; j < nodes.Length; j++)
        {
            k += knots[k + 1].At <= points[j] ? 1 : 0;
            double span = knots[k + 1].At - knots[k].At, x = (points[j] - knots[k].At) / span;
            var rise = knots[k + 1].Shift - knots[k].Shift;
            nodes[j] = curve.Nodes[j] + new HermiteNode(knots[k].Shift + x * x * (3 - 2 * x) * rise, 6 * x * (1 - x) / span * rise);
        }

        return TightConstraints.Restored(member.Problem.Constraints, curve.WithNodes(nodes));
    }
}

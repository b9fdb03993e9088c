namespace Curves.Numerics;

/// <summary>The members that come to rest together. A problem of one curve is a structure of one member.</summary>
internal sealed class Structure(params Member[] members)
{
    public Member[] Members => members;

    public JointSet Joints { get; private init; } = JointSet.None;

    /// <summary>The contact between the members.</summary>
    public MutualContact Mutual { get; private init; } = MutualContact.None;

    public HermiteCurve[] Curves => Array.ConvertAll(members, member => member.Curve);

    public Manifold[] Manifolds => Array.ConvertAll(members, Manifold (member) => member.Model);

    /// <summary>The force on each inequality: those of each member, and then those between them.</summary>
    public IEnumerable<double> ContactForces => members.SelectMany(member => member.Multipliers.Contact).Concat(Mutual.Forces);

    /// <summary>What its members carry on average.</summary>
    public double MeanForce => Scales.Work / members.Sum(member => member.Curve.Length);

    /// <summary>The sums of the members' energy scales.</summary>
    public Scales Scales => field ??= members is [var only] ? only.Scales : new(Array.ConvertAll(members, member => member.Scales));

    public Tolerances Tolerances => members[0].Model.Tolerances;

    public double Stored => members.Sum(member => member.At.Stored);

    public double Energy => members.Sum(member => member.At.Energy);

    public double TotalLoad => members.Sum(member => member.Model.TotalLoad);

    public int Elements => members.Sum(member => member.Curve.Elements);

    /// <summary>Members whose curves keep some joints.</summary>
    public static Structure Of(Member[] members, JointSet joints) =>
        new(members) { Joints = joints, Mutual = MutualContact.Of(members, joints.Ties) };

    /// <summary>The members of a state, with the joints of its assembly if it has one.</summary>
    public static Structure Of(Member[] members, CurveState state) =>
        Of(members, state.Fellows is { } fellows ? new JointSet(fellows.Ties) : JointSet.None);

    public Structure Select(Func<Member, Member> change) => With([.. members.Select(change)]);

    /// <summary>With other members, whose curves keep the joints.</summary>
    public Structure With(Member[] others)
    {
        bool hasMoved = Mutual.Tubes is not null && others.Where((other, m) => !ReferenceEquals(other.Curve, members[m].Curve)).Any();
        return With(others, Joints, hasMoved ? Mutual.Carried(members, others) : Mutual);
    }

    public Structure With(MutualContact mutual) => With(members, Joints, mutual);

    /// <summary>The members of another problem nearby, with its joints. After a mere nudge the pairs between them are the same.</summary>
    public Structure As(Member[] others, JointSet joints, bool isNudge)
    {
        var tubes = Mutual.Tubes is null
            ? null
            : new TubeSet([.. others.Select(other => other.Problem.Constraints.SelfRadius)], joints.Ties);
        return With(others, joints, isNudge ? Mutual.Remeasured(others, tubes) : (Mutual with { Tubes = tubes }).Carried(members, others));
    }

    /// <summary>With nothing known of the forces.</summary>
    public Structure Unloaded() =>
        Select(member => Member.Of(member.Model, member.Curve)).With(Mutual with { Forces = new double[Mutual.Pairs.Length] });

    /// <summary>With its joined nodes moved to keep the joints; null if they cannot be.</summary>
    public Structure? Joined() => Joints.Restored(Manifolds, Curves) is { } curves
        ? TrySelect((member, m) => ReferenceEquals(curves[m], member.Curve) ? member : member.MovedTo(curves[m]))
        : null;

    /// <summary>Each member after a change that knows its index; null if one of them has no result.</summary>
    public Structure? TrySelect(Func<Member, int, Member?> change)
    {
        var changed = new Member[members.Length];
        for (int m = 0; m < changed.Length; m++)
        {
            if (change(members[m], m) is not { } member)
            {
                return null;
            }

            changed[m] = member;
        }

        return With(changed);
    }

    /// <summary>The same curves under other forces.</summary>
    public Structure With(Multipliers[] multipliers) => With([.. members.Select((member, m) => member.With(multipliers[m]))]);

    /// <summary>The same curves and forces in changed models.</summary>
    public Structure With(Func<Member, Model> model) => Select(member => new(model(member), member.At, member.Multipliers));

    private static Structure With(Member[] members, JointSet joints, MutualContact mutual) =>
        new(members) { Joints = joints, Mutual = mutual };
}

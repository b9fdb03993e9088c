using LanguageExt;

namespace Curves.Domain;

/// <summary>The rest of an assembly, for the state of its first member, which then stands for the whole.</summary>
/// <param name="Assembly">The assembly, with all that is in it placed by fractions.</param>
/// <param name="Others">The states of the further members.</param>
/// <param name="Ties">Its joints.</param>
internal sealed record Fellows(RodAssembly Assembly, CurveState[] Others, Tie[] Ties)
{
    public bool Equals(Fellows? other) => other is not null && Others.SequenceEqual(other.Others);

    public override int GetHashCode() => Others.Length;
}

/// <summary>An assembly at one instant of a flow, at an iterate of the solver, or at rest.</summary>
/// <typeparam name="TState">The state of one member.</typeparam>
public record AssemblyState<TState>
    where TState : CurveState
{
    internal AssemblyState(TState lead) => Lead = lead;

    /// <summary>The assembly, with all that was placed by its position now at a fraction of a member.</summary>
    public RodAssembly Assembly => Lead.Fellows!.Assembly;

    /// <summary>The state of each member, in the assembly's order.</summary>
    public ImmutableArray<TState> Members => [(TState)(Lead with { Fellows = null }), .. Lead.Fellows!.Others.Cast<TState>()];

    internal TState Lead { get; }

    /// <summary>The state of the member with a name.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public TState this[string member] => Members[Assembly.Indices()[member]];
}

/// <summary>An assembly at rest. Each member has its own reactions and stresses; the errors and the modes are those of the whole.</summary>
public sealed record AssemblyEquilibrium : AssemblyState<Equilibrium>
{
    internal AssemblyEquilibrium(Equilibrium lead)
        : base(lead)
    {
    }

    /// <inheritdoc cref="Equilibrium.NegativeModes"/>
    public int NegativeModes => Lead.NegativeModes;

    /// <inheritdoc cref="Equilibrium.ErrorEstimate"/>
    public double ErrorEstimate => Lead.ErrorEstimate;

    /// <summary>What each joint exerts, in the assembly's order.</summary>
    public ImmutableArray<JointForces> Joints =>
    [
        .. from action in Members.SelectMany(member => member.JointActions)
           orderby action.Joint, action.Place
           group action by action.Joint into joint
           select new JointForces([.. joint.Select(each => each.Force)], [.. joint.Select(each => each.Moment)]),
    ];

    /// <summary>The pairs of members that press on each other, each once.</summary>
    public ImmutableArray<MemberContact> Contacts =>
    [
        .. from member in Members.Index()
           from push in member.Item.Pushes
           where push.Other > member.Index
           group push by (member.Index, push.Other) into pair
           select new MemberContact(
               Assembly.Members[pair.Key.Index].Name,
               Assembly.Members[pair.Key.Other].Name,
               [.. pair.Select(push => push.Force).OrderBy(force => force.Arclength)]),
    ];
}

/// <summary>What a joint exerts on each of its places, without any load that is applied there.</summary>
public sealed record JointForces
{
    internal JointForces(ImmutableArray<Vec3> forces, ImmutableArray<Vec3> moments) => (Forces, Moments) = (forces, moments);

    /// <summary>The force on each place. On a surface it lies within the surface.</summary>
    public ImmutableArray<Vec3> Forces { get; }

    /// <summary>The moment on each place, about that place.</summary>
    public ImmutableArray<Vec3> Moments { get; }

    /// <summary>Whether both are the same forces.</summary>
    public bool Equals(JointForces? other) =>
        other is not null && Forces.SequenceEqual(other.Forces) && Moments.SequenceEqual(other.Moments);

    /// <inheritdoc/>
    public override int GetHashCode() => Forces[0].GetHashCode();
}

/// <summary>Where two members touch, and how hard.</summary>
public sealed record MemberContact
{
    internal MemberContact(string member, string other, ImmutableArray<SelfForce> forces) =>
        (Member, Other, PointForces) = (member, other, forces);

    /// <summary>The name of the member that the forces act on.</summary>
    public string Member { get; }

    /// <summary>The name of the member that exerts them.</summary>
    public string Other { get; }

    /// <summary>The forces, each with its arclength on both members.</summary>
    public ImmutableArray<SelfForce> PointForces { get; }

    /// <summary>The sum of the forces.</summary>
    public Vec3 Force => PointForces.Aggregate(Vec3.Zero, (sum, each) => sum + each.Force);

    /// <summary>The sum of their sizes.</summary>
    public double NormalForce => PointForces.Sum(each => each.Force.Norm);

    /// <summary>Whether both are the same contact.</summary>
    public bool Equals(MemberContact? other) =>
        other is not null && (Member, Other) == (other.Member, other.Other) && PointForces.SequenceEqual(other.PointForces);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Member, Other);
}

/// <summary>What to solve at one value of a parameter.</summary>
/// <param name="Assembly">The assembly at that value.</param>
public sealed record AssemblyCase(RodAssembly Assembly)
{
    /// <summary>What the solver aims for.</summary>
    public SolveOptions Options { get; init; } = new();
}

/// <summary>The outcome at one value of an assembly's sweep.</summary>
public sealed record AssemblyPoint
{
    internal AssemblyPoint(SweepPoint lead) => Lead = lead;

    /// <inheritdoc cref="SweepPoint.Value"/>
    public double Value => Lead.Value;

    /// <inheritdoc cref="SweepPoint.Result"/>
    public Fin<AssemblyEquilibrium> Result => Lead.Result.Map(first => new AssemblyEquilibrium(first));

    /// <inheritdoc cref="SweepPoint.Events"/>
    public ImmutableArray<LocatedEvent> Events => Lead.Events;

    internal SweepPoint Lead { get; }
}

/// <summary>What a joint exerts on one of its places, which is at a fraction of a member.</summary>
internal readonly record struct JointAction(int Joint, int Place, double Fraction, Vec3 Force, Vec3 Moment);

/// <summary>A force on a member from the one with an index.</summary>
internal readonly record struct Push(int Other, SelfForce Force);

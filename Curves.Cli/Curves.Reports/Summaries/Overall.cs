namespace Curves.Reports;

/// <summary>What adds up over the members of a state. For a curve on its own, that is its own.</summary>
internal static class Overall
{
    public static double Energy(CurveState state) =>
        state.Fellows is null ? state.Energy().Total : state.Members.Sum(member => member.Energy().Total);

    /// <summary>Null unless the state is of a motion.</summary>
    public static double? Kinetic(CurveState state) =>
        state is FlowState { Inertia: not null } ? state.Members.Sum(member => ((FlowState)member).KineticEnergy()) : null;

    public static int Elements(CurveState state) => state.Members.Sum(member => member.Curve.Elements);

    public static double Velocity(FlowState state) => state.Fellows is null
        ? state.VelocityNorm()
        : Math.Sqrt(state.Members.Sum(member => Math.Pow(((FlowState)member).VelocityNorm(), 2)));

    /// <summary>The largest of each kind.</summary>
    public static Violation Violation(CurveState state)
    {
        if (state.Fellows is null)
        {
            return state.Violation();
        }

        var all = Array.ConvertAll(state.Members, member => member.Violation());
        return new()
        {
            Arclength = all.Max(own => own.Arclength),
            Surface = all.Max(own => own.Surface),
            Obstacle = all.Max(
            own => own.Obstacle)
        };
    }

    /// <summary>The probes of all members, in the order of their file.</summary>
    public static IEnumerable<ProbeReading> Probes(CurveState state) => state.Fellows is null
        ? state.Probes()
        : from member in state.Members
          from probe in member.Probes().Index()
          orderby member.Problem.Probes[probe.Index].Order
          select probe.Item;

    /// <summary>Each member with its name, which is empty for a curve on its own.</summary>
    public static (string Name, TState State)[] Named<TState>(TState state)
        where TState : CurveState =>
        [.. state.Members.Select((member, m) => (state.Fellows?.Assembly.Members[m].Name ?? "", (TState)member))];

    /// <summary>The index of the member with the highest stress or, where no section has a shape, with the largest moment.</summary>
    public static int MostStressed(CurveState state) => state is not Equilibrium { Fellows: not null } rest ? 0 : Named(rest).Index()
        .MaxBy(each => (each.Item.State.MaxEquivalentStress.IfNone(0), each.Item.State.Forces.Max(cut => cut.Moment.Norm))).Index;
}

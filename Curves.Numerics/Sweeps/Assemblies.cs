using LanguageExt;

namespace Curves.Numerics;

/// <summary>
/// What <see cref="Solver"/>, <see cref="Sweep"/> and <see cref="Flow"/> do for one curve, for joined or touching members.
/// </summary>
public static class Assemblies
{
    /// <summary>The equilibrium that the sketches relax to. It fails, with the cause, rather than miss its tolerance silently.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Fin<AssemblyEquilibrium> Solve(
        RodAssembly assembly, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        Solver.Last(Solver.Iterate(Request.Of(assembly, options ?? new())), null, cancellationToken)
            .Map(lead => new AssemblyEquilibrium(lead));

    /// <summary>Solves a changed assembly from the equilibrium of an earlier one, and so stays on its branch.</summary>
    public static Fin<AssemblyEquilibrium> Continue(RodAssembly assembly, AssemblyEquilibrium from, SolveOptions? options = null) =>
        Solver.Last(Solver.Iterate(From(assembly, [.. from.Members], options)), null, default).Map(lead => new AssemblyEquilibrium(lead));

    /// <summary>The iterates of a solve as a lazy sequence. The last is at rest, or is the failure.</summary>
    /// <param name="assembly">The assembly.</param>
    /// <param name="options">What to aim for.</param>
    /// <param name="from">A curve for each member to start from, in place of its sketch's shape.</param>
    public static IEnumerable<Fin<AssemblyState<SolverState>>> Iterate(
        RodAssembly assembly, SolveOptions? options = null, IEnumerable<HermiteCurve>? from = null) => Solver
        .Iterate(from is null ? Request.Of(assembly, options ?? new()) : From(
            assembly, [.. from.Select(curve => new SolverState(new(), curve))], options))
        .Select(iterate => iterate.Map(lead => new AssemblyState<SolverState>(lead)));

    /// <summary>Goes where a slowly loaded assembly would: along its branch, and by a snap where that ends. It is lazy.</summary>
    public static IEnumerable<AssemblyPoint> Follow(IEnumerable<double> values, Func<double, Fin<AssemblyCase>> caseAt) =>
        SlowLoading.Through([new(values, Requests(caseAt))]).Select(PointOf);

    /// <inheritdoc cref="Sweep.InLegs"/>
    public static IEnumerable<AssemblyPoint> InLegs(IEnumerable<SweepLeg<AssemblyCase>> legs) =>
        SlowLoading.Through(legs.Select(leg => new Leg(leg.Values, Requests(leg.CaseAt)))).Select(PointOf);

    /// <inheritdoc cref="Sweep.Trace"/>
    public static IEnumerable<AssemblyPoint> Trace(IEnumerable<double> values, Func<double, Fin<AssemblyCase>> caseAt, int branch = 0) =>
        Sweep.Traced(values, Requests(caseAt), branch).Select(PointOf);

    /// <summary>Solves each value from its own sketches, on all cores. The points come in the order of the values.</summary>
    public static IEnumerable<AssemblyPoint> Independent(IEnumerable<double> values, Func<double, Fin<AssemblyCase>> caseAt) =>
        Sweep.Independent(values, Requests(caseAt)).Select(point => new AssemblyPoint(point));

    /// <summary>The first state of a flow, or all that is wrong with the input. The paper's scheme is not for assemblies.</summary>
    public static Fin<AssemblyState<FlowState>> StartFlow(RodAssembly assembly, FlowOptions options) =>
        AssemblyFlow.Begin(assembly, options).Map(lead => new AssemblyState<FlowState>(lead));

    /// <summary>The state one step later, or why there is none.</summary>
    public static Fin<AssemblyState<FlowState>> Next(this AssemblyState<FlowState> state) =>
        state.Lead.Next().Map(lead => new AssemblyState<FlowState>(lead));

    /// <summary>This state and all that follow, without end.</summary>
    /// <exception cref="LanguageExt.Common.ErrorException">The flow broke down on the way to the state that was asked for.</exception>
    public static IEnumerable<AssemblyState<FlowState>> Evolve(this AssemblyState<FlowState> state) =>
        state.Lead.Evolve().Select(lead => new AssemblyState<FlowState>(lead));

    /// <summary>The same flow at curves that it reached earlier, one for each member.</summary>
    public static Fin<AssemblyState<FlowState>> ResumeAt(
        this AssemblyState<FlowState> state, IReadOnlyList<HermiteCurve> curves, long step, double time) =>
        curves.Count == state.Assembly.Members.Length
            ? Flow.Each(state.Lead, (member, m) => member.ResumeAt(curves[m], step, time)).Map(lead => new AssemblyState<FlowState>(lead))
            : CurveError.BadInput("member", $"There are {curves.Count} curves for other members.", $"Resume from what this flow saved.");

    private static Fin<Request> From(RodAssembly assembly, CurveState[] guides, SolveOptions? options) =>
        guides.Length == assembly.Members.Length
        ? Request.Of(assembly, options ?? new()).Map(request => request.From(guides))
        : CurveError.BadInput(
            "member",
            $"There are {guides.Length} curves to start {assembly.Members.Length} members from.",
            $"Start from a result with the same members.");

    private static Func<double, Fin<Request>> Requests(Func<double, Fin<AssemblyCase>> caseAt)
    {
        var memory = new SketchMemory();
        return value => caseAt(value).Bind(at => Request.Of(memory.Recalled(at.Assembly), at.Options));
    }

    private static AssemblyPoint PointOf(Waypoint point) => new(Sweep.PointOf(point));
}

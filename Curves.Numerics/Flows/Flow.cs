using LanguageExt;
using LanguageExt.Common;

namespace Curves.Numerics;

/// <summary>Gradient flows of curves. A step is a pure function of a state, and a flow is the lazy sequence of its states.</summary>
public static class Flow
{
    private const int DefaultElements = 80;

    /// <summary>The first state of a flow from a sketch, or all that is wrong with the input.</summary>
    public static Fin<FlowState> Start(Problem problem, Sketch sketch, FlowOptions? options = null) =>
        Fitted(problem, sketch, options ?? new()).Bind(Motion.Begun);

    internal static Fin<FlowState> Fitted(Problem problem, Sketch sketch, FlowOptions options)
    {
        bool tight = options.Scheme != Scheme.Paper;
        int elements = sketch.Elements ?? (sketch as ExactSketch)?.Curve.Elements ?? DefaultElements;
        var unfit = Unflowing(problem.Constraints)
            .Concat(tight ? Feasibility.OfSolverMesh(elements, MeshLimit.OfBeam) : BeyondPaper(problem));
        if (CurveError.Gather([.. problem.Check(sketch), .. options.Check(), .. unfit]) is { } faults)
        {
            return faults;
        }

        return Sides.Settled(FirstFit.WithDefaultSides(problem, sketch), sketch, isFlow: true)
            .Bind(settled => Begin(settled, sketch, options, elements));
    }

    private static Fin<FlowState> Begin(Problem problem, Sketch sketch, FlowOptions options, int elements)
    {
        bool tight = options.Scheme != Scheme.Paper;
        var exact = NeedsItsOwnMesh(problem) ? null : ExactCurve(problem.Constraints, sketch);
        exact = exact is { Stretches: true } && !problem.Energy.Stretches ? null : exact;
        if (exact is not null && !tight)
        {
            var anchored = problem.Anchored(at => exact.NodeAt(at * exact.Length));
            return Tracing.Of(sketch, problem.Constraints.Surface).Bind(_ => Admit(Defaults.Applied(anchored, exact.Centreline, options)));
        }

        return FirstLengths.FirstThatFits(problem, slackening => Numerics.Start.OfFlow(problem, sketch, slackening).Bind(start =>
        {
            var first = !tight ? FirstCurve.Nodal(start, elements)
                : exact is null ? FirstCurve.AsSketched(start, elements)
                : options.Penalty is null ? Fitting.Fit(start, exact)
                : Fitting.Fit(start with { Surroundings = start.Surroundings with { Bodies = [], Owners = [] } }, exact);
            var stated = problem with { Energy = start.Stated.Energy, Probes = start.Stated.Probes };
            return first.Bind(curve => Admit(Defaults.Applied(stated, MovingSupports.Turned(start, start.Stretched(curve)), options)))
                .Map(state => state with { SketchSmoothing = start.Sketch.Smoothing, Warnings = start.Warnings });
        }));
    }

    /// <summary>The first state of a flow from a curve taken as it is, such as the last one of another flow.</summary>
    public static Fin<FlowState> Start(Problem problem, HermiteCurve curve, FlowOptions? options = null) =>
        Start(problem, Sketch.Exact(curve), options);

    /// <summary>The state one step later, or why there is none.</summary>
    public static Fin<FlowState> Next(this FlowState state)
    {
        if (state.Options.Scheme == Scheme.Paper)
        {
            var step = PaperStep.From(state);
            return step.IsFail ? (Error)step : After(state, ((HermiteCurve, double))step);
        }

        return state.Inertia is not null
            ? InertialStep.From(state)
            : TightStep.From(state).Bind(step => Each(state, (member, m) => After(member, (step.Curves[m], step.Tau))));
    }

    /// <summary>A state after the same change of each of its members.</summary>
    internal static Fin<FlowState> Each(FlowState state, Func<FlowState, int, Fin<FlowState>> change)
    {
        Fin<FlowState>[] all = [.. state.Members.Select((member, m) => change((FlowState)member, m))];
        return state.Fellows is not { } fellows ? all[0]
            : Locating.Errors(fellows.Assembly, all) is { } faults ? faults
            : (FlowState)all[0] with { Fellows = fellows with { Others = [.. all.Skip(1).Select(each => (FlowState)each)] } };
    }

    private static Fin<FlowState> After(FlowState state, (HermiteCurve Curve, double Tau) step)
    {
        var (curve, tau) = step;
        if (OpenEdges.Check(state.Problem.Constraints.Surface, curve) is { } offEdge)
        {
            return offEdge;
        }

        // A penalty acts at the nodes alone, and gives way. Without one, the step has asked the bodies itself.
        if (state.Options.Penalty is not null && Passage(state, curve) is { } point)
        {
            const string Sharpen = "use elements shorter than it is thick and a smaller penalty";
            return CurveError.Breakdown(
                $"The curve goes through a thin obstacle near {point}.",
                $"Keep the sketch to one side of it, {Sharpen}, or take the tight scheme without one.");
        }

        // A product is exact where a running sum would gather rounding; a shortened step ends that.
        double time = tau == state.Tau && state.Time == state.Step * tau ? (state.Step + 1) * tau : state.Time + tau;
        return state with { Curve = curve, Previous = state.Curve, Step = state.Step + 1, Time = time, LastTau = tau };
    }

    /// <summary>This state and all that follow, without end, unless the flow breaks down: then the failure is the last item.</summary>
    public static IEnumerable<Fin<FlowState>> TryEvolve(this FlowState state)
    {
        Fin<FlowState> next = state;
        for (; next.IsSucc; next = ((FlowState)next).Next())
        {
            yield return next;
        }

        yield return next;
    }

    /// <summary>This state and all that follow, without end. Use <see cref="TryEvolve"/> to have a breakdown as a value.</summary>
    /// <exception cref="ErrorException">The flow broke down on the way to the state that was asked for.</exception>
    public static IEnumerable<FlowState> Evolve(this FlowState state)
    {
        // Not a Select, whose selector Skip and ElementAt would pass over together with the failure.
        for (; ; state = state.Next().ThrowIfFail())
        {
            yield return state;
        }
    }

    /// <summary>The states up to and including the first whose velocity's norm is below a tolerance.</summary>
    public static IEnumerable<FlowState> UntilStationary(this IEnumerable<FlowState> states, double tolerance)
    {
        foreach (var state in states)
        {
            yield return state;
            if (state.IsStationary(tolerance))
            {
                yield break;
            }
        }
    }

    /// <summary>Whether a step led here and its velocity's norm is below a tolerance.</summary>
    public static bool IsStationary(this FlowState state, double tolerance) => state.LastTau > 0 && state.VelocityNorm() < tolerance;

    /// <summary>The same flow at a curve that it reached earlier. The steps from there repeat the first run's to the bit.</summary>
    /// <remarks>A curve does not tell a motion's velocity, which stays that of this state.</remarks>
    public static Fin<FlowState> ResumeAt(this FlowState state, HermiteCurve curve, long step, double time)
    {
        var own = state.Curve;
        bool isAlike = curve.Partition == own.Partition && curve.IsClosed == own.IsClosed
            && (curve.HasSection, curve.Stretches) == (own.HasSection, own.Stretches);
        return isAlike && step >= 0 && time >= 0 && double.IsFinite(time)
            ? state with { Curve = curve, Previous = curve, Step = step, Time = time, LastTau = 0 }
            : CurveError.BadInput(
                "curve",
                $"The {curve} at step {step} is no state of a flow of the {own}.",
                $"Resume from a curve that this flow saved.");
    }

    private static IEnumerable<CurveError> BeyondPaper(Problem problem)
    {
        if (problem.Energy.Stretches || problem.Energy.Loads.Any(load => load.Moment != default))
        {
            yield return CurveError.BadInput(
                "flow.scheme",
                $"The paper's scheme is for a curve that does not stretch, and takes no moments.",
                $"Use the tight scheme (scheme = \"tight\" in [flow]), or solve for the equilibrium.");
        }
        else if (!Sections.IsPlainWire(problem.Energy) || !problem.Energy.Springs.IsEmpty || Holds.AnyGuided(problem.Constraints))
        {
            yield return CurveError.BadInput(
                "flow.scheme",
                $"The paper's scheme is for a wire of one stiffness whose ends do not slide, without hinges, rollers or springs.",
                $"Use the tight scheme, or solve for the equilibrium.");
        }
        else if (problem.Constraints.SelfRadius > 0)
        {
            yield return CurveError.BadInput(
                "flow.scheme",
                $"The paper's scheme cannot keep a tube out of itself.",
                $"Use the tight scheme (scheme = \"tight\" in [flow]), or turn self-contact off.");
        }
    }

    /// <summary>A flow moves each point of the curve, so none can be added or pass through a support.</summary>
    private static IEnumerable<CurveError> Unflowing(ConstraintSet constraints)
    {
        if (constraints.IsLengthFree)
        {
            yield return CurveError.BadInput(
                "curve.length", $"A flow keeps the curve's length, so it cannot be free.", $"Use solve or sweep, or give the length.");
        }

        foreach (var (i, _) in constraints.Pins.Index().Where(each => each.Item.Slides))
        {
            yield return CurveError.BadInput(
                $"pin[{i}].slides", $"A flow cannot draw the curve through an eyelet.", $"Use solve or sweep, or fix the pin.");
        }
    }

    /// <summary>Where the way from a state to its next curve leads through an obstacle, if it does.</summary>
    private static Vec3? Passage(FlowState state, HermiteCurve next)
    {
        foreach (var obstacle in state.Problem.Constraints.Obstacles)
        {
            if (obstacle.Surface is not Plane && Bodies.Of(obstacle).Barring(state.Curve, next) is { } bar)
            {
                return bar.Point;
            }
        }

        return null;
    }

    /// <summary>Whether something needs a node, or a way from the sketch, that a given curve may lack.</summary>
    private static bool NeedsItsOwnMesh(Problem problem) =>
        problem.Constraints.Membership is { Bays: > 1 }
        || !problem.Energy.Springs.IsEmpty || problem.Energy.Tendons.Any(tendon => tendon.To < 1)
        || problem.Energy.Loads.Any(load => load.Moment != default && load.Fraction is > 0 and < 1)
        || Holds.Of(problem.Constraints).Any(held => held is { Rotation: not null, Tangent: null });

    /// <summary>The sketch's curve, if it is exact and neither the sketch nor the held points ask to change it.</summary>
    private static HermiteCurve? ExactCurve(ConstraintSet constraints, Sketch sketch) =>
        sketch is ExactSketch { Perturbation: 0, Curve: var curve } && (sketch.Elements ?? curve.Elements) == curve.Elements
        && Math.Abs((sketch.Length ?? curve.Length) - curve.Length) <= 1e-10 * curve.Length
        && Holds.Of(constraints).All(held => IsNodeOf(curve, held))
            ? curve
            : null;

    private static bool IsNodeOf(HermiteCurve curve, HeldPoint held)
    {
        var (position, tangent) = curve.Nodes[curve.NodeNear(held.At)];
        double s = held.At * curve.Length, slack = 1e-9 * curve.Length;
        return Math.Abs(curve.Partition.Points[curve.Partition.NearestPoint(s)] - s) <= slack
            && ((held.Position ?? position) - position).Norm <= slack && (held.Tangent ?? tangent).AngleTo(tangent) <= 1e-9;
    }

    private static Fin<FlowState> Admit(FlowState state)
    {
        var error = OpenEdges.Check(state.Problem.Constraints.Surface, state.Curve)
            ?? state.Problem.Energy.UndefinedPotential(state.Curve)
            ?? (state.Options.Scheme == Scheme.Paper ? Conditioning.Check(state) : null);
        if (error is null && !double.IsFinite(state.Energy().Total + state.Violation().Surface + state.Violation().Obstacle))
        {
            error = CurveError.BadInput(
                "curve",
                $"The first curve's energy or its distance from a surface is not finite.",
                $"Keep the sketch to where the surfaces are defined and have a normal.");
        }

        return error is null ? state : error;
    }
}

using LanguageExt;

namespace Curves.Numerics;

/// <summary>Turns the solver's states into what users read, in their own coordinates.</summary>
internal static class Answers
{
    private const int MostShapes = 6;

    private const string WithoutPotential =
        "A moment of fixed direction has no potential in space, so no energy proves this curve stable. The unstable modes that are "
        + "counted are those of the symmetric part of its stiffness. With none it cannot buckle, but it may flutter.";

    /// <summary>The end of a search: each member's answer, audited, and what it falls short of.</summary>
    /// <param name="search">The search.</param>
    /// <param name="estimate">The level to report.</param>
    /// <param name="knownModes">The unstable modes that other meshes have shown.</param>
    public static Outcome.AtRest AtRest(Search search, Estimate estimate, int knownModes = 0)
    {
        var (goal, level) = (search.Goal, estimate.Level);
        int modes = goal.Stable ? Stability.CountUnescaped(level, search.Phase >= Phase.Perturbation) : Stability.Count(level);
        modes = Math.Max(modes, knownModes);
        bool isConservative = level.Structure.Members.All(member => member.Model.IsConservative);
        int shown = isConservative || !goal.Stable ? modes : Stability.Count(level);
        var warnings = Sensitivity.Warnings(goal, level);
        var vibrations = goal.Modes > 0 ? Vibration.Of(level.Structure, goal) : null;
        Lazy<HermiteCurve[][]> unstable = new(() => Stability.Shapes(level, Math.Min(shown, MostShapes)));
        warnings.AddRange(vibrations is null ? [] : Sensitivity.OfModes(goal, vibrations[0]));
        var audited = goal.Starts.Select((start, m) =>
        {
            var answer = EquilibriumOf(search, estimate, m);
            answer = answer with
            {
                Modes = vibrations?[m] ?? [],
                Unstable = shown > 0 ? new(() => [.. unstable.Value.Select(shapes => shapes[m])]) : null,
            };
            answer = isConservative ? answer : answer with { IsConservative = false, Notes = answer.Notes.Add(WithoutPotential) };
            return Audited(answer with { NegativeModes = shown, Warnings = [.. answer.Warnings, .. m == 0 ? warnings : []] }, start, goal);
        }).ToArray();
        var objection = audited.SelectMany((each, m) => each.Objection is not { } error ? [] : goal.Assembly?.Naming(m, [error]) ?? [error])
            .FirstOrDefault();
        objection ??= goal.Joints.Worst(level.Structure.Curves) is (var joint, not <= Joining.Open and var gap)
            ? Failures.OfAudit(FormattableString.Invariant($"joints: number {joint + 1} is open by {gap:G2}"), goal)
            : null;
        Equilibrium[] answers = [.. audited.Select(each => each.Result)];
        answers[0] = goal.Lead(answers);
        return new(search, estimate, answers, Failures.Shortfall(goal, estimate, modes) ?? objection);
    }

    public static SolverState StateOf(Start start, Member member)
    {
        start = start.At(member);
        var curve = Laths.Shown(start.Problem, member.Curve);
        return new(start.Stated, curve.Translated(start.Origin))
        {
            Centred = start.Origin == default ? null : new(new SolverState(start.Problem, curve), start.Origin),
            SketchSmoothing = start.Sketch.Smoothing,
            Warnings = start.Warnings,
        };
    }

    public static SolverState StateOf(Equilibrium result) => new(result.Problem, result.Curve)
    {
        Fellows = result.Fellows is { } fellows
            ? fellows with { Others = [.. fellows.Others.Select(other => StateOf((Equilibrium)other))] }
            : null,
        Step = result.Steps,
        Centred = result.Centred,
        SketchSmoothing = result.SketchSmoothing,
        Warnings = result.Warnings,
    };

    public static NewtonIteration IterationOf(Search search)
    {
        var iterate = search.Iterate;
        bool isNewtonStep = double.IsFinite(iterate.Decrement);
        return new()
        {
            Phase = iterate.HasFailed ? SolverPhase.Stalled
                : !isNewtonStep ? SolverPhase.LeavingSaddle
                : search.LoadShare < 1 ? SolverPhase.Loading
                : iterate.Progress == Progress.Converged ? SolverPhase.Converged
                : iterate.Progress == Progress.Settling ? SolverPhase.Settling
                : SolverPhase.Descending,
            Residual = isNewtonStep ? Math.Sqrt(iterate.Decrement / iterate.Structure.Scales.Work) : 0,
            StepLength = iterate.HasFailed ? 0 : iterate.StepLength,
            Shift = iterate.LastShift,
            Contacts = iterate.Structure.ContactForces.Count(force => force > 0),
        };
    }

    private static Equilibrium EquilibriumOf(Search search, Estimate estimate, int index)
    {
        var (start, errors) = (search.Goal.Starts[index], estimate.Errors);
        var found = Peaks.AddedTo(estimate.Level.Results[index].Result, estimate.Level.Results[index].Cuts);
        var state = StateOf(start, estimate.Level.Structure.Members[index]);

        // A formed rod may move far less than its mesh misses the sketch, so the two are compared on that mesh.
        var sketch = Sections.IsFormed(start.Problem.Energy)
            ? start.Sketch.Interpolant(found.Curve.Partition.ScaledTo(start.Sketch.Length))
            : start.Sketch.Dense();
        double displacement = Displacement.Largest(sketch, found.Curve);
        return found with
        {
            Problem = state.Problem,
            Curve = state.Curve,
            Centred = state.Centred,
            SketchSmoothing = state.SketchSmoothing,
            Warnings = [.. state.Warnings, .. UncarriedTorque(found)],
            Steps = search.Steps,
            ErrorEstimate = errors.Energy,
            ShapeError = errors.Shape,
            ForceError = errors.Force,
            MaxDisplacement = displacement,
            Notes = search.Goal.Assembly is null
                && Displacement.Note(found.Problem.Constraints, sketch, found.Curve, displacement) is { } note ? [note] : [],
            SelfPassage = search.SelfPassages[index] is { } point ? point + start.Origin : Option<Vec3>.None,
        };
    }

    /// <summary>The result with the audit's balance, and the failure if the audit objects to it.</summary>
    public static (Equilibrium Result, CurveError? Objection) Audited(Equilibrium result, Start start, Goal goal)
    {
        var audit = Audit.Of(result, start.Winding, goal.Tolerances.Audit);
        var audited = result with { Balance = audit.Balance, ForceError = Math.Max(result.ForceError, audit.Balance) };
        return (audited, audit.Objection is { } objection ? Failures.OfAudit(objection, goal) : null);
    }

    private static IEnumerable<string> UncarriedTorque(Equilibrium result)
    {
        const double Notable = 1e-3;
        var loads = result.Problem.Energy.Loads.Where(load => load.Moment != default && result.Problem.Constraints.Surface is null);
        return from load in loads
               let share = (load.Moment - load.MomentOn(result.Problem, result.Curve)).Norm / load.Moment.Norm
               where share > Notable
               select FormattableString.Invariant($"The moment {load.Moment} points along the wire by {100 * share:G2}% of its size. ")
                   + "A wire carries no torque, so that part is left out. Make the curve a rod.";
    }
}

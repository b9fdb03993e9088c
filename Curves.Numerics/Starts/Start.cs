using LanguageExt;

namespace Curves.Numerics;

/// <summary>A checked problem with its held points settled, and a path from which to make its first curve on any mesh.</summary>
/// <param name="Problem">The problem, about <see cref="Origin"/>.</param>
/// <param name="Sketch">The reference curve, about the same point.</param>
/// <param name="Length">The length that the first curve is fitted at; after that, its <see cref="OwnLength"/>.</param>
/// <param name="Surroundings">The bodies that the first curve keeps out of.</param>
internal sealed record Start(Problem Problem, ReferenceCurve Sketch, double Length, Surroundings Surroundings)
{
    private const string RestsOnSavedRod = "The saved rod is taken as its own rest shape, so it is free of stress as it was saved. "
        + "If it was under load then, that deformation is now made a second time. Give the unloaded shape as the sketch.";

    public bool IsClosed => Sketch.IsClosed;

    /// <summary>The curve's length before any <see cref="Pretension"/>.</summary>
    public double OwnLength { get; private init; } = Length;

    /// <summary>The problem in the user's coordinates.</summary>
    public Problem Stated { get; private init; } = Problem;

    /// <summary>The point about which the solver works.</summary>
    public Vec3 Origin { get; private init; }

    /// <summary>The sketch or the guide at its held points; where it <see cref="IsBarred"/>, short of them.</summary>
    public ReferenceCurve Path { get; init; } = Sketch;

    /// <summary>The same before it has gone to the held points, if it is to go there in stages.</summary>
    public ReferenceCurve? Unmoved { get; init; }

    /// <summary>Whether the straight way to the held points leads through a body, or off the surface.</summary>
    public bool IsBarred { get; init; }

    /// <summary>A curve to start from in place of the sketch's shape, with its own nodes.</summary>
    public HermiteCurve? Guide { get; private init; }

    /// <summary>For a tube, the curve whose crossings the first curve must have.</summary>
    public HermiteCurve? Source { get; init; }

    /// <summary>Null for a wire.</summary>
    public Framing? Framing { get; private init; }

    /// <summary>What the user should know of how the sketch was taken.</summary>
    public ImmutableArray<string> Warnings { get; private init; } = [];

    /// <summary>
    /// The sketch with its sections, if the result must be wound as that is. A guide has a history of its own, and a large
    /// perturbation is meant to change what it can.
    /// </summary>
    public HermiteCurve? Winding => Guide is not null || (IsPerturbed && Surroundings.Tube is null) ? null
        : Problem.Energy.Rod is { LiesFlat: false } ? Framing!.Drawn
        : Sketch.Dense();

    private bool IsPerturbed { get; init; }

    /// <summary>Whether the curve is a formed rod that may relax on its way to the supports. A flow is to show that itself.</summary>
    public bool Relaxes => Surroundings.NodalAllowance is null && Problem.Energy.Rod is { Rest.IsSketch: true };

    /// <summary>A flow's states are in the user's coordinates, and its contact is at the nodes.</summary>
    public static Fin<Start> OfFlow(Problem problem, Sketch sketch, double? slackening = null, CurveState? guide = null) =>
        Of(problem, sketch, guide, slackening, isFlow: true);

    /// <summary>
    /// With a guide, the sketch gives only the length, the held points and the rest shape. A guide mostly needs no
    /// <see cref="Route"/>, so it has none yet.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="sketch">Its sketch.</param>
    /// <param name="guide">The result of a problem nearby, to start from.</param>
    /// <param name="slackening">One of <see cref="FirstLengths.Guesses"/>.</param>
    public static Fin<Start> OfSolve(Problem problem, Sketch sketch, CurveState? guide, double? slackening = null)
    {
        var energy = problem.Energy;
        problem = energy.Kind == EnergyKind.Geodesic ? problem with { Energy = energy with { Gamma = energy.EffectiveGamma } } : problem;
        return Sides.Settled(problem, sketch, isFlow: false).Bind(settled => Of(settled, sketch, guide, slackening, isFlow: false));
    }

    /// <summary>The same with the free length and the eyelets of a member that came from it.</summary>
    public Start At(Member member)
    {
        Problem Slid(Problem problem)
        {
            var pins = problem.Constraints.Pins.Select((pin, i) =>
                pin.Slides ? pin with { Fraction = member.Problem.Constraints.Pins[i].Fraction } : pin);
            return problem with { Constraints = problem.Constraints with { Pins = [.. pins] } };
        }

        return SpanLengths.Applies(Problem.Constraints)
            ? this with { Problem = Slid(Problem), Stated = Slid(Stated), Length = member.Curve.Length }
            : this;
    }

    /// <summary>A centreline with the sections that it has before any end is turned.</summary>
    public HermiteCurve Framed(HermiteCurve curve) => Framing?.Sampled(curve, Guide) ?? curve.Centreline;

    /// <summary>A fitted curve as one of its own length, with strains if it may stretch.</summary>
    public HermiteCurve Stretched(HermiteCurve fitted) => Problem.Energy.Stretches ? fitted.StretchedFrom(OwnLength) : fitted;

    /// <summary>Whether a curve surely has the crossings of the <see cref="Source"/>.</summary>
    public bool KeepsCrossings(HermiteCurve curve) => Source is null || Surroundings.Tube?.IsWayFree(Source, curve) is not false;

    /// <summary>The same for a curve that has been fitted, and so has been pushed to its side of each open mesh.</summary>
    public Start Opened()
    {
        if (!Stated.Constraints.Obstacles.Any(obstacle => Sides.IsOpen(obstacle) && !obstacle.IsSheet))
        {
            return this;
        }

        var (opened, stated) = (Sides.Opened(Problem, Stated), Sides.Opened(Stated, Stated));
        return this with { Problem = opened, Stated = stated, Surroundings = Surroundings.Of(opened.Constraints) };
    }

    private static Fin<Start> Of(Problem problem, Sketch sketch, CurveState? guide, double? slackening, bool isFlow) =>
        from drawing in Drawing.Of(problem, sketch, isFlow)
        from placed in Placement.Of(drawing.Problem.Constraints, drawing.Curve, drawing.Length)
        from cleared in isFlow ? placed : Clamps.Cleared(placed, drawing.Length)
        let first = FirstLengths.Of(cleared, drawing, guide, slackening)
        let held = drawing with { Problem = drawing.Problem with { Constraints = first.Constraints } }
        let toFit = Pretension.LengthToFit(held, first.Length, guide?.Curve, slackening)
        from start in Of(held, first.Length, toFit, sketch, guide?.Curve, isFlow)
        from apart in Route.Checked(start)
        select guide is null ? Route.Chosen(apart, sketch.Perturbation, sketch.Seed) : apart;

    private static Fin<Start> Of(Drawing drawing, double length, double toFit, Sketch sketch, HermiteCurve? guide, bool isFlow)
    {
        var (stated, reference, drawnLength) = drawing;
        CurveError[] faults =
        [
            .. Feasibility.OfSpans(stated.Constraints, sketch.IsClosed, toFit),
            .. Feasibility.OfProperties(stated, length),
            .. Feasibility.OfTurns(stated, length),
            .. Feasibility.OfPerturbation(sketch.Perturbation, length),
            .. Thickness.Faults(stated.Constraints, sketch.IsClosed, length),
            .. stated.Energy.Rod is null ? [] : new Framing(stated, reference, drawnLength, null).Check(),
        ];
        if ((CurveError.Gather(faults) ?? (isFlow && stated.Energy.Rod is null ? null : FirstMesh.Check(reference))) is { } error)
        {
            return error;
        }

        var origin = isFlow ? default : stated.Constraints.Membership?.Origin ?? Centring.OriginFor(reference, length);
        var centred = Centring.About(origin, stated, length);
        reference = reference.About(origin);
        var saved = Framing.SavedRod(sketch)?.Translated(-origin);
        var framing = stated.Energy.Rod is null ? null : new Framing(centred, reference, drawnLength, saved);
        bool isFormed = Sections.IsFormed(stated.Energy);
        var energy = isFormed ? new RestCurve(reference, centred, framing!).Within(stated.Energy) : stated.Energy;
        var surroundings = Surroundings.Of(centred.Constraints) with { NodalAllowance = isFlow ? 0 : null };
        guide = (stated.Energy.Stretches ? guide : guide?.Frozen())?.Translated(-origin);
        toFit = Fitted(stated.Constraints, sketch.IsClosed, toFit);
        centred = centred with { Energy = energy with { Loads = [.. energy.Loads.Select(load => load.About(origin))] } };
        centred = centred.Anchored(reference.At);
        return new Start(centred, reference, toFit, surroundings)
        {
            OwnLength = stated.Energy.Stretches ? length : toFit,
            Stated = (stated with { Energy = energy }).Anchored(drawing.Curve.At),
            Origin = origin,
            Path = guide is null ? reference : ReferenceCurve.Along(guide.Frozen()),
            Guide = guide,
            IsPerturbed = sketch.Perturbation > 0,
            Framing = framing,
            Warnings = isFormed && saved is not null ? [RestsOnSavedRod] : [],
        };
    }

    /// <summary>A length that a taut span misses only by the rounding of far coordinates is that span's.</summary>
    private static double Fitted(ConstraintSet constraints, bool closed, double length) =>
        HeldSpan.Of(constraints, closed).Find(span => span.IsTaut(length)) is { } taut
            && Math.Abs(taut.Chord.Norm / taut.Fraction - length) > Tolerances.Feasible * length / 10
            ? taut.Chord.Norm / taut.Fraction
            : length;
}

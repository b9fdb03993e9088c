using LanguageExt;

namespace Curves.Numerics;

/// <summary>A checked problem with its held points settled, and a track from which to make its first curve on any mesh.</summary>
/// <param name="Problem">The problem, about <see cref="Origin"/>.</param>
/// <param name="IsClosed">Whether the curve is a loop.</param>
/// <param name="Length">Its length.</param>
/// <param name="Track">The sketch, steered to the held points.</param>
/// <param name="Surroundings">The bodies that the first curve keeps out of.</param>
internal sealed record Start(Problem Problem, bool IsClosed, double Length, Track Track, Surroundings Surroundings)
{
    /// <summary>Enough elements to stand for a track, when asking whether a way is free.</summary>
    private const int Dense = 768;

    /// <summary>The problem in the user's coordinates.</summary>
    public Problem Stated { get; private init; } = Problem;

    /// <summary>The point about which the solver works.</summary>
    public Vec3 Origin { get; private init; }

    /// <summary>The track before it was steered, if a body is in the way between the two.</summary>
    public Track? Barred { get; private init; }

    /// <summary>A curve to start from in place of the sketch's shape, with its own nodes.</summary>
    public HermiteCurve? Guide { get; private init; }

    /// <summary>For a tube, the curve whose crossings the first curve must have.</summary>
    public HermiteCurve? Source { get; init; }

    private Framing? Framing { get; init; }

    /// <summary>A first centreline with a rod's sections, or a wire's lack of them.</summary>
    public HermiteCurve Framed(HermiteCurve fitted) => Framing?.Applied(fitted, Guide) ?? fitted.Centreline;

    /// <summary>Whether a curve surely has the crossings of the <see cref="Source"/>.</summary>
    public bool KeepsCrossings(HermiteCurve curve) => Source is null || Surroundings.Tube?.IsWayFree(Source, curve) is not false;

    /// <summary>A flow's states are in the user's coordinates, and its contact is at the nodes.</summary>
    public static Fin<Start> OfFlow(Problem problem, Sketch sketch) => Of(problem, sketch, null, isFlow: true);

    /// <summary>With a guide, the sketch gives only the length and the held points.</summary>
    public static Fin<Start> OfSolve(Problem problem, Sketch sketch, HermiteCurve? guide) =>
        Sides.Settled(problem, sketch, isFlow: false).Bind(settled => Of(settled, sketch, guide, isFlow: false));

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

    /// <summary>
    /// A curve that stands for a track. For a tube it is refined until it has the track's crossings, however close they are.
    /// </summary>
    public HermiteCurve Densely(Track track)
    {
        const int MostHalvings = 10;
        var curve = track.Interpolant(Partition.Uniform(track.Length, Dense), IsClosed, exact: true);
        for (int round = 0; round < MostHalvings && Surroundings.Tube is { } tube; round++)
        {
            double allowed = tube.CoreOf(curve);
            var finer = curve.Partition.Divided(e => track.Miss(curve, e) > allowed ? 2 : 1);
            if (finer.Elements == curve.Elements || finer.Elements > Limits.SketchPoints / 8)
            {
                break;
            }

            curve = track.Interpolant(finer, IsClosed, exact: true);
        }

        return curve;
    }

    private static Fin<Track> Traced(Problem problem, Sketch sketch) =>
        problem.Constraints.Surface is null && Thickness.HasSelfContact(problem)
            ? Tracing.Of(Crossings.Kept(sketch, length => Thickness.Settled(problem, length).Constraints.SelfRadius), null)
            : Tracing.Of(sketch, problem.Constraints.Surface);

    private static Fin<Start> Of(Problem problem, Sketch sketch, HermiteCurve? guide, bool isFlow) =>
        Traced(problem, sketch).Bind(traced =>
        {
            double length = sketch.Length ?? Tracing.LengthOf(traced, sketch, problem.Constraints.Surface);
            problem = Thickness.Settled(problem, length);
            var placed = Placement.Of(problem.Constraints, traced, length);
            return (isFlow ? placed : placed.Bind(held => Clamps.Cleared(held, length))).Bind(constraints =>
            {
                var stated = problem with { Constraints = constraints };
                var framing = problem.Energy.Rod is null ? null : Framing.Of(stated, sketch, traced, length);
                CurveError[] all =
                [
                    .. Feasibility.OfSpans(constraints, sketch.IsClosed, length),
                    .. Feasibility.OfProperties(stated, length),
                    .. Thickness.Faults(constraints, sketch.IsClosed, length),
                    .. framing?.Check() ?? [],
                ];
                if (CurveError.Gather(all) is { } faults)
                {
                    return faults;
                }

                stated = framing is null ? stated : stated with { Energy = framing.Resting(stated.Energy) };
                var origin = isFlow ? default : Centring.OriginFor(traced, length);
                var centred = Centring.About(origin, stated, length);
                var surroundings = Surroundings.Of(centred.Constraints) with { NodalAllowance = isFlow ? 0 : null };
                var track = guide is null ? traced : Track.Along(guide, exact: false);
                double fitted = Fitted(constraints, sketch.IsClosed, length);
                var start = new Start(centred, sketch.IsClosed, fitted, track.Translated(-origin), surroundings)
                {
                    Stated = stated,
                    Origin = origin,
                    Framing = framing is null ? null : framing with { Problem = centred },
                    Guide = guide?.Translated(-origin),
                };
                return guide is null ? start.Steered(sketch.Perturbation, sketch.Seed) : start.Steered(0, 0);
            });
        });

    /// <summary>A length that a taut span misses only by the rounding of far coordinates is that span's.</summary>
    private static double Fitted(ConstraintSet constraints, bool closed, double length) =>
        HeldSpan.Of(constraints, closed).Find(span => span.IsTaut(length)) is { } taut
        && Math.Abs(taut.Chord.Norm / taut.Fraction - length) > Model.Feasible * length / 10
            ? taut.Chord.Norm / taut.Fraction
            : length;

    private Fin<Start> Steered(double perturbation, int seed)
    {
        if (Surroundings.Tube?.Meeting(Densely(Track)) is { } point)
        {
            return Thickness.MeetsItself(point + Origin);
        }

        var steering = new Steering(Problem.Constraints, IsClosed, Length);
        var scaled = steering.Scaled(Track);
        var track = IsWayFree(Track, scaled) ? scaled : Track;
        return steering.Steer(track, perturbation, seed).Map(steered =>
        {
            var barred = IsWayFree(track, steered) ? null : track;
            return this with { Track = steered, Barred = barred, Source = Surroundings.Tube is null ? null : Densely(barred ?? steered) };
        });
    }

    private bool IsWayFree(Track from, Track to) => ReferenceEquals(from, to) || !Surroundings.CanBePassed
        || (Densely(from) is var first && Surroundings.Releasing(first).IsWayFree(first, Densely(to)));
}

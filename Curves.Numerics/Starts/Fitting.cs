using LanguageExt;

namespace Curves.Numerics;

/// <summary>Makes a rough curve admissible for the tight constraints and the bodies, while changing its shape as little as it can.</summary>
internal static class Fitting
{
    /// <summary>The nearest admissible curve, or else the one that it grows into.</summary>
    /// <param name="start">The problem.</param>
    /// <param name="rough">The curve.</param>
    /// <param name="unsteered">Where it is to be carried from, if a body bars the straight way.</param>
    public static Fin<HermiteCurve> Fit(Start start, HermiteCurve rough, HermiteCurve? unsteered = null)
    {
        var constraints = start.Problem.Constraints;
        var fitted = unsteered is null ? Nudged(start, rough) : null;
        if (fitted is null && TightConstraints.Restored(constraints, OffCentre(start, rough)) is { } curve)
        {
            var model = ModelOf(start, curve) with { Surroundings = start.Surroundings.Releasing(unsteered ?? curve) };
            var growth = new Growth(model, start.Problem, curve);
            if (!start.KeepsCrossings(growth.First(unsteered)))
            {
                return CurveError.BadInput(
                    "curve.elements", $"With {rough.Elements} elements the curve would lose a crossing of its sketch.", $"Use more elements.");
            }

            var grown = growth.Grown(unsteered);
            fitted = grown is null ? null : Project(model, grown, mostIterations: 40, mostTurn: 1);
        }

        if (start.Surroundings.Piercing(fitted ?? rough) is { } point)
        {
            return CurveError.BadInput(
                "curve", $"The sketch goes through a thin obstacle near {point + start.Origin}.", $"Draw it on one side of the obstacle, or round its edge.");
        }

        return fitted is null ? Failure(start, rough) : fitted;
    }

    /// <summary>The nearest admissible curve; null unless it is so near that no tangent turns by more than about ten degrees.</summary>
    public static HermiteCurve? Nudged(Start start, HermiteCurve rough) =>
        TightConstraints.Restored(start.Problem.Constraints, rough) is { } curve
        && start.Surroundings.Piercing(curve) is null && start.KeepsCrossings(curve)
            ? Project(ModelOf(start, curve), curve, mostIterations: 12, mostTurn: 0.2)
            : null;

    private static Model ModelOf(Start start, HermiteCurve curve) =>
        Model.Of(start.Problem, curve) with { Surroundings = start.Surroundings, Stored = [], Loads = [], TotalLoad = 0 };

    /// <summary>A curve through the very centre of a ball has no way out that is better than another, so it is given one.</summary>
    private static HermiteCurve OffCentre(Start start, HermiteCurve curve)
    {
        const double Share = 1e-4;
        return start.Surroundings.Piercing(curve) is null ? curve : curve.Translated(Share * curve.Length * Vectors.Oblique);
    }

    /// <summary>Gauss–Newton: without multipliers the Hessian is the norm alone, so each step is the shortest that meets the linearised constraints.</summary>
    private static HermiteCurve? Project(Model model, HermiteCurve curve, int mostIterations, double mostTurn)
    {
        var norm = Growth.Norm(model, curve.Length);
        for (int iteration = 0; ; iteration++)
        {
            var iterate = Iterate.Start(model.Near(curve, norm), curve);
            if (iterate.At.IsFeasible || iteration == mostIterations)
            {
                return iterate.At.IsFeasible ? curve : null;
            }

            using var expansion = new Linearisation(iterate);
            if (Move.Convex(new(expansion), Convergence.LeastShift) is not { } proposal || !((mostTurn -= proposal.Stride) >= 0))
            {
                return null;
            }

            double share = Math.Min(1, Iterate.LongestStride / proposal.Stride);
            var (next, free) = Move.Along(expansion, proposal, share);
            if ((next ?? Move.Along(expansion, proposal, 0.5 * free * share).Reached) is not { } reached)
            {
                return null;
            }

            curve = reached.Curve;
        }
    }

    private static CurveError Failure(Start start, HermiteCurve rough)
    {
        string onSurface = start.Problem.Constraints.Surface is null ? "" : ", lies on the surface";
        string outside = start.Surroundings.Bodies.Length == 0 ? "" : ", keeps out of the obstacles";
        return CurveError.BadInput(
            "curve",
            $"No curve of length {rough.Length:G6} and {rough.Elements} elements was found near the sketch that meets its held points{onSurface}{outside} and does not stretch.",
            $"It may be too short to reach or to go round: make it longer. Otherwise use more elements, or sketch it closer to a possible shape.");
    }
}

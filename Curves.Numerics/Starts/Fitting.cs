using LanguageExt;

namespace Curves.Numerics;

/// <summary>
/// Makes a rough curve admissible for the tight constraints and the bodies, while changing its shape as little as it can.
/// </summary>
internal static class Fitting
{
    /// <summary>The nearest admissible curve, or else the one that it grows into.</summary>
    public static Fin<HermiteCurve> Fit(Start start, HermiteCurve rough)
    {
        if (Nudged(start, rough) is { } near)
        {
            return near;
        }

        if (start.Surroundings.Tube is not { } tube)
        {
            return Grown(start, rough);
        }

        var thin = Easing.Thinned(tube, start.Source ?? rough);
        var thinned = start with { Surroundings = start.Surroundings with { Tube = thin } };
        return (Nudged(thinned, rough) ?? Grown(thinned, rough))
            .Bind(shaped => Easing.Inflated(ModelOf(start, shaped), shaped, thin.Radius));
    }

    /// <summary>The nearest admissible curve; null unless it is so near that no tangent turns by more than about ten degrees.</summary>
    public static HermiteCurve? Nudged(Start start, HermiteCurve rough) =>
        TightConstraints.Restored(start.Problem.Constraints, rough) is { } curve
        && start.Surroundings.Piercing(curve) is null && start.KeepsCrossings(curve)
            ? Projection.Of(ModelOf(start, curve), curve, mostIterations: 12, mostTurn: 0.2)
            : null;

    private static Fin<HermiteCurve> Grown(Start start, HermiteCurve rough)
    {
        HermiteCurve? fitted = null;
        if (TightConstraints.Restored(start.Problem.Constraints, OffCentre(start, rough with { Strains = null })) is { } curve)
        {
            var model = ModelOf(start, curve) with { Surroundings = start.Surroundings.Releasing(curve) };
            var growth = new Growth(model, start.Problem, curve);
            if (!start.KeepsCrossings(growth.First))
            {
                return CurveError.BadInput(
                    "curve.elements",
                    $"With {rough.Elements} elements the curve would lose a crossing of its sketch.",
                    $"Use more elements.");
            }

            var grown = growth.Grown();
            fitted = grown is null ? null : Projection.Of(model, grown, mostIterations: 40, mostTurn: 1);
        }

        if (start.Surroundings.Piercing(fitted ?? rough) is { } point)
        {
            return CurveError.BadInput(
                "curve",
                $"The sketch goes through a thin obstacle near {point + start.Origin}.",
                $"Draw it on one side of the obstacle, or round its edge.");
        }

        return fitted is null ? Failure(start, rough) : fitted;
    }

    private static Model ModelOf(Start start, HermiteCurve curve) =>
        Model.Of(start.Problem, curve) with { Surroundings = start.Surroundings, Stored = [], Loads = [], TotalLoad = 0 };

    /// <summary>A curve through the very centre of a ball has no way out that is better than another, so it is given one.</summary>
    private static HermiteCurve OffCentre(Start start, HermiteCurve curve)
    {
        const double Share = 1e-4;
        return start.Surroundings.Piercing(curve) is null ? curve : curve.Translated(Share * curve.Length * Vectors.Oblique);
    }

    private static CurveError Failure(Start start, HermiteCurve rough)
    {
        const string Otherwise = "Otherwise use more elements, or sketch it closer to a possible shape.";
        string onSurface = start.Problem.Constraints.Surface is null ? "" : ", lies on the surface";
        string outside = start.Surroundings.Bodies.Length == 0 ? "" : ", keeps out of the obstacles";
        string ofItself = start.Surroundings.Tube is null ? "" : ", keeps out of itself";
        string orKnot = start.Surroundings.Tube is null ? "" : ", for its knot,";
        string wanted = $"meets its held points{onSurface}{outside}{ofItself} and does not stretch";
        return CurveError.BadInput(
            "curve",
            $"No curve of length {rough.Length:G6} and {rough.Elements} elements was found near the sketch that {wanted}.",
            $"It may be too short to reach{orKnot} or to go round: make it longer, or let it stretch. {Otherwise}");
    }
}

using LanguageExt;

namespace Curves.Numerics;

/// <summary>Refuses what is plainly impossible, before any iteration.</summary>
internal static class Feasibility
{
    public const string TautRemedy = "Give it slack, or let it slide: rest it on a round obstacle in place of a pin or a pinned end.";

    public static IEnumerable<CurveError> OfSolverMesh(int? elements) => elements > Limits.SolverElements
        ? [CurveError.BadInput(
            "curve.elements", $"With {elements} elements, rounding would swamp the tight constraints.", $"Use at most {Limits.SolverElements}; the error falls like h⁴, so far fewer will do.")]
        : [];

    /// <summary>Each span must be long enough to reach, and a taut one must not have to turn.</summary>
    public static IEnumerable<CurveError> OfSpans(ConstraintSet constraints, bool closed, double length)
    {
        foreach (var span in HeldSpan.Of(constraints, closed))
        {
            double available = span.Fraction * length, needed = span.Chord.Norm;
            if (needed > available + span.Blur(length))
            {
                yield return CurveError.BadInput(
                    span.To.Setting,
                    $"The held points {span.From.Position} and {span.To.Position} are {needed:G10} apart, but only {available:G10} of the curve lies between them.",
                    $"Make the curve longer, or move them closer.");
            }
            else if (span.IsTaut(length) && new[] { span.From.Tangent, span.To.Tangent }.Any(tangent => tangent is { } t && t.AngleTo(span.Chord) > 1e-6))
            {
                yield return CurveError.BadInput(
                    span.To.Setting,
                    $"The curve is taut from {span.From.Position} to {span.To.Position}, so it cannot turn to its clamp's direction.",
                    $"Make the curve longer, or clamp it along that line.");
            }
        }
    }

    /// <summary>Loads that nothing can balance leave no equilibrium.</summary>
    public static Fin<Start> OfEquilibrium(Start start)
    {
        var (constraints, loads) = (start.Stated.Constraints, start.Problem.Energy.Loads);
        Vec3[] totals = [.. loads.Select(load => (load.Fraction is null ? start.Length : 1) * load.Force)];
        var net = totals.Aggregate(Vec3.Zero, (sum, force) => sum + force);
        if (constraints is { Surface: null, Obstacles.IsEmpty: true } && !Holds.Of(constraints).Any() && net.Norm > 1e-12 * totals.Sum(force => force.Norm))
        {
            return CurveError.BadInput("load[0]", $"The loads add up to {net} and nothing holds the curve, so it never comes to rest.", $"Hold an end, add a pin or an obstacle, or balance the loads.");
        }

        foreach (var span in HeldSpan.Of(constraints, start.IsClosed).Where(span => span.IsTaut(start.Length)))
        {
            var middle = span.From.Position.GetValueOrDefault() + 0.5 * span.Chord;
            var normal = constraints.Surface?.NormalAt(middle) ?? default;
            int across = loads.ToList().FindIndex(load =>
                (load.Fraction is not { } at || (at > span.From.At && at < span.To.At)) && load.Force.Across(span.Chord.Normalized()).Across(normal).Norm > 1e-9 * load.Force.Norm);
            if (across >= 0 && constraints.Obstacles.All(obstacle => Penetration.Of(obstacle, middle, start.Length).Distance > 1e-9 * start.Length))
            {
                return CurveError.BadInput(
                    $"load[{across}]",
                    $"The curve is taut from {span.From.Position} to {span.To.Position}. It cannot stretch, so a load across it would need infinite tension.",
                    $"{TautRemedy}");
            }
        }

        return start;
    }
}

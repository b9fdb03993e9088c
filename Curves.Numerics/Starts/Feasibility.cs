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
            if (!span.Slides && needed > available + span.Blur(length))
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

    /// <summary>Functions of the arclength can be judged only once the length is known, and only at samples.</summary>
    public static IEnumerable<CurveError> OfProperties(Problem problem, double length)
    {
        const int Samples = 1024;
        var (energy, constraints) = (problem.Energy, problem.Constraints);
        var sections = new Sections(energy, length);
        foreach (double s in Sections.IsConstant(energy) ? [0] : Enumerable.Range(0, Samples + 1).Select(i => length * i / Samples))
        {
            var (stiffness, rest, section) = (sections.StiffnessAt(s), sections.RestAt(s), sections.SectionAt(s));
            bool isSolid = section is not { Shape: not SectionShape.Unknown } || Math.Min(section.Width.At(s), section.Thickness.At(s)) > 0 && section.Bore.At(s) >= 0;
            if (!isSolid || !(Math.Min(stiffness.Z, Math.Min(stiffness.X, stiffness.Y)) > 0) || !double.IsFinite(stiffness.Norm))
            {
                return [CurveError.BadInput(
                    section is null ? "energy.stiffness" : "rod",
                    $"A stiffness or a size of the section is not positive and finite at s = {s:G6}.",
                    $"Keep each positive for s from 0 to {length:G6}, and a tube's wall within its radius.")];
            }

            if (!double.IsFinite(rest.Curvature1.At(s) + rest.Curvature2.At(s) + rest.Twist.At(s)))
            {
                return [CurveError.BadInput("rod.rest_curvature", $"The rest shape is not finite at s = {s:G6}.", $"Keep it finite for s from 0 to {length:G6}.")];
            }
        }

        return double.IsFinite(energy.TotalLoad(length))
            ? Holds.Of(constraints).Where(held => !KeepsToSurface(held, constraints.Surface)).Select(held => CurveError.BadInput(
                $"{held.Setting}.slide", $"An end slides along a straight line, and on a surface only within a plane.", $"Give a direction in the plane, or fix the end."))
            : [CurveError.BadInput("load[0]", $"A load is not finite all along the curve.", $"Keep it finite for s from 0 to {length:G6}.")];
    }

    /// <summary>Loads that nothing can balance leave no equilibrium.</summary>
    public static Fin<Start> OfEquilibrium(Start start)
    {
        var (constraints, loads) = (start.Stated.Constraints, start.Problem.Energy.Loads);
        Vec3[] totals = [.. loads.Select(load => load.Total(start.Length).Net)];
        var net = totals.Aggregate(Vec3.Zero, (sum, force) => sum + force);
        if (constraints is { Surface: null, Obstacles.IsEmpty: true } && !Holds.Of(constraints).Any() && net.Norm > (loads.All(load => load.IsUniform || load.Fraction is not null) ? 1e-12 : 1e-4) * start.Problem.Energy.TotalLoad(start.Length))
        {
            return CurveError.BadInput("load[0]", $"The loads add up to {net} and nothing holds the curve, so it never comes to rest.", $"Hold an end, add a pin or an obstacle, or balance the loads.");
        }

        foreach (var span in HeldSpan.Of(constraints, start.IsClosed).Where(span => span.IsTaut(start.Length)))
        {
            var middle = span.From.Position.GetValueOrDefault() + 0.5 * span.Chord;
            var normal = constraints.Surface?.NormalAt(middle) ?? default;
            int across = loads.ToList().FindIndex(load =>
                Within(load, span, start.Length).Any(force => force.Across(span.Chord.Normalized()).Across(normal).Norm > 1e-9 * force.Norm));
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

    private static bool KeepsToSurface(HeldPoint held, Surface? surface) => held.Slide is not { } slide || surface is null
        || (surface is Plane && Math.Abs(surface.NormalAt(default).Dot(slide)) < 1e-12);

    /// <summary>Samples of what a load exerts between the ends of a span.</summary>
    private static IEnumerable<Vec3> Within(Load load, HeldSpan span, double length)
    {
        const int Samples = 16;
        double from = Math.Max(load.From, span.From.At), to = Math.Min(load.To, span.To.At);
        return load.Fraction is { } at ? at > span.From.At && at < span.To.At ? [load.Force] : []
            : Enumerable.Range(0, to > from ? Samples : 0).Select(i => load.At(length * double.Lerp(from, to, (i + 0.5) / Samples)));
    }
}

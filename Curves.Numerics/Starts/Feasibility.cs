using LanguageExt;

namespace Curves.Numerics;

/// <summary>Refuses what is plainly impossible, before any iteration.</summary>
internal static class Feasibility
{
    public const string TautRemedy =
        "Let it stretch, with axial = EA; or give it slack; or let it slide, on a roller or over a round obstacle.";

    public static IEnumerable<CurveError> OfSolverMesh(int? elements, int most) => elements > most
        ? [CurveError.BadInput(
            "curve.elements",
            $"With {elements} elements, rounding would swamp the tight constraints.",
            $"Use at most {most}; the error falls like h⁴, so far fewer will do.")]
        : [];

    /// <summary>A displacement of many lengths leaves nothing of the sketch, and takes long to shrink to its length again.</summary>
    public static IEnumerable<CurveError> OfPerturbation(double size, double length) => size > 10 * length
        ? [CurveError.BadInput(
            "curve.perturb",
            $"The perturbation {size:G6} is more than ten times the curve's length, {length:G6}.",
            $"Give a distance that is small beside the length, such as {0.01 * length:G2}.")]
        : [];

    /// <summary>The turns that the ends or the link ask for must be numbers that can be computed with.</summary>
    public static IEnumerable<CurveError> OfTurns(Problem problem, double length)
    {
        var (start, end) = (problem.Constraints.Start, problem.Constraints.End);
        double compliance = length / new Sections(problem.Energy, length).StiffnessAt(0).Z;
        (string Setting, double? Angle)[] turns =
        [
            ("ends.start.turn", start.Turn),
            ("ends.end.turn", end.Turn),
            ("ends.start.torque", compliance * start.Torque),
            ("ends.end.torque", compliance * end.Torque),
            ("rod.link", Math.Tau * problem.Energy.Rod?.Link),
        ];
        return turns.Where(turn => Math.Abs(turn.Angle ?? 0) > ProfileChecks.LargestAngle).Select(turn => CurveError.BadInput(
            turn.Setting,
            $"The rod would be twisted by {turn.Angle:G3} radians, of which rounding leaves no angle.",
            $"Keep the twist below {ProfileChecks.LargestAngle:G1} radians."));
    }

    /// <summary>Each span must be long enough to reach, and a taut one must not have to turn.</summary>
    public static IEnumerable<CurveError> OfSpans(ConstraintSet constraints, bool closed, double length)
    {
        foreach (var span in HeldSpan.Of(constraints, closed))
        {
            double available = span.Fraction * length, needed = span.Chord.Norm;
            if (!span.Slides && needed > available + span.Blur(length))
            {
                FormattableString apart = $"The held points {span.From.Position} and {span.To.Position} are {needed:G10} apart";
                yield return CurveError.BadInput(
                    span.To.Setting,
                    $"{apart}, but only {available:G10} of the curve lies between them.",
                    $"Make the curve longer, move them closer, or let it stretch, with axial = EA.");
            }
            else if (span.IsTaut(length) && (IsAskew(span.From, span.Chord) || IsAskew(span.To, span.Chord)))
            {
                yield return CurveError.BadInput(
                    span.To.Setting,
                    $"The curve is taut from {span.From.Position} to {span.To.Position}, so it cannot turn to its clamp's direction.",
                    $"Make the curve longer, clamp it along that line, or let it stretch, with axial = EA.");
            }
        }
    }

    /// <summary>The profiles must be sound, and then each end that slides must keep to the surface.</summary>
    public static IEnumerable<CurveError> OfProperties(Problem problem, double length)
    {
        if (ProfileChecks.FirstError(problem.Energy, length) is { } error)
        {
            return [error];
        }

        var constraints = problem.Constraints;
        return Holds.Of(constraints).Where(held => !KeepsToSurface(held, constraints.Surface)).Select(held => CurveError.BadInput(
            $"{held.Setting}.slide",
            $"A support slides along a straight line, and on a surface only within a plane.",
            $"Give a direction in the plane, or leave slide out."));
    }

    /// <summary>Loads that nothing can balance leave no equilibrium.</summary>
    public static Fin<Start> OfEquilibrium(Start start)
    {
        var (constraints, loads) = (start.Stated.Constraints, start.Problem.Energy.Loads);
        if (constraints.Membership is null && Unbalanced([start]) is { } net)
        {
            return CurveError.BadInput(
                "load[0]",
                $"The loads add up to {net} and nothing holds the curve, so it never comes to rest.",
                $"Hold an end, add a pin or an obstacle, or balance the loads.");
        }

        foreach (var span in HeldSpan.Taut(start.Stated, start.IsClosed, start.Length))
        {
            var middle = span.From.Position.GetValueOrDefault() + 0.5 * span.Chord;
            var normal = constraints.Surface?.NormalAt(middle) ?? default;
            bool IsAcross(Vec3 force) => force.Across(span.Chord.Normalized()).Across(normal).Norm > 1e-9 * force.Norm;
            bool IsClear(Obstacle obstacle) => Penetration.Of(obstacle, middle, start.Length).Distance > 1e-9 * start.Length;
            int across = loads.ToList().FindIndex(load => Within(load, span, start.Length).Any(IsAcross));
            if (across >= 0 && constraints.Obstacles.All(IsClear))
            {
                FormattableString taut = $"The curve is taut from {span.From.Position} to {span.To.Position}";
                return CurveError.BadInput(
                    $"load[{across}]", $"{taut}. It cannot stretch, so a load across it would need infinite tension.", $"{TautRemedy}");
            }
        }

        return start;
    }

    /// <summary>The sum of the loads on some joined curves, if it is not zero and nothing holds them.</summary>
    public static Vec3? Unbalanced(Start[] part)
    {
        static bool IsLoose(Start start) => start.Stated.Constraints is { Surface: null, Obstacles.IsEmpty: true } constraints
            && !Holds.Of(constraints).Any()
            && start.Problem.Energy.Springs.All(spring => spring.Stiffness is null)
            && !start.Problem.Energy.Loads.Any(load => load.Density is { UsesPosition: true });
        if (!Array.TrueForAll(part, IsLoose))
        {
            return null;
        }

        var loads = part.SelectMany(start => start.Problem.Energy.Loads, (start, load) => (Load: load, load.Total(start.Length).Net))
            .ToList();
        var net = loads.Aggregate(Vec3.Zero, (sum, each) => sum + each.Net);
        double precision = loads.TrueForAll(each => each.Load.IsUniform || each.Load.Fraction is not null) ? 1e-12 : 1e-4;
        return net.Norm > precision * part.Sum(start => start.Problem.Energy.TotalLoad(start.Length)) ? net : null;
    }

    private static bool IsAskew(HeldPoint held, Vec3 chord) => held.Tangent is { } tangent && tangent.AngleTo(chord) > 1e-6;

    private static bool KeepsToSurface(HeldPoint held, Surface? surface) => held.Slide is not { } slide || surface is null
        || (surface is Plane && Math.Abs(surface.NormalAt(default).Dot(slide)) < 1e-12);

    /// <summary>Samples of what a load exerts between the ends of a span, which on a loop may run on past the seam.</summary>
    private static IEnumerable<Vec3> Within(Load load, HeldSpan span, double length) =>
        Between(load, span.From.At, span.To.At, length).Concat(Between(load, span.From.At - 1, span.To.At - 1, length));

    private static IEnumerable<Vec3> Between(Load load, double first, double last, double length)
    {
        const int Samples = 16;
        double from = Math.Max(load.From, first), to = Math.Min(load.To, last);
        return load.Fraction is { } at ? at > first && at < last ? [load.Force] : []
            : Enumerable.Range(0, to > from ? Samples : 0).Select(i => load.At(length * double.Lerp(from, to, (i + 0.5) / Samples)));
    }
}

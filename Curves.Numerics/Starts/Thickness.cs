namespace Curves.Numerics;

/// <summary>Settles a curve's radius, and refuses a tube that plainly has no room.</summary>
internal static class Thickness
{
    /// <summary>The least radius, as a share of the length: ten times the gap that the solver takes for none.</summary>
    private const double Thinnest = 10 * Tolerances.Feasible;

    /// <summary>The problem with its radius filled in, and its obstacles kept at that distance.</summary>
    public static Problem Settled(Problem problem, double length)
    {
        var constraints = problem.Constraints;
        if ((constraints.Radius ?? OfSections(problem.Energy, length)) is not { } radius)
        {
            return constraints.Obstacles.Any(obstacle => obstacle.Margin > 0) ? Kept(null) : problem;
        }

        return Kept(radius);

        Problem Kept(double? apart) => problem with
        {
            Constraints = constraints with
            {
                Radius = apart,
                Obstacles = [.. constraints.Obstacles.Select(obstacle => obstacle with { Margin = apart ?? 0 })],
            },
        };
    }

    /// <summary>Whether a problem's curve will keep out of itself, as far as can be told before its length is known.</summary>
    public static bool HasSelfContact(Problem problem) => problem.Constraints.SelfContact
        && (problem.Constraints.Radius is { } radius ? radius > 0 : SectionsOf(problem.Energy).Any(IsRound));

    /// <summary>Held points must leave room for the tube, and so must the obstacles that it is to stay within.</summary>
    public static IEnumerable<CurveError> Faults(ConstraintSet constraints, bool closed, double length)
    {
        double radius = constraints.SelfRadius;
        if (radius > 0 && radius < Thinnest * length)
        {
            yield return CurveError.BadInput(
                "curve.radius",
                $"A radius of {radius:G3} is too small to keep the strands of a curve of length {length:G6} apart.",
                $"Give at least {Thinnest * length:G2}, or turn self-contact off.");
        }

        HeldPoint[] held = radius > 0 ? [.. Holds.Of(constraints).Where(point => point.Slide is null)] : [];
        foreach (var (first, second) in held.SelectMany((point, i) => held[(i + 1)..].Select(other => (point, other))))
        {
            double along = length * Math.Abs(closed ? Math.IEEERemainder(first.At - second.At, 1) : first.At - second.At);
            if (along > Math.PI * radius && (first.Position - second.Position)?.Norm < 2 * radius * (1 - Tolerances.Feasible))
            {
                yield return CurveError.BadInput(
                    second.Setting,
                    $"The held points {first.Position} and {second.Position} are nearer than the tube's diameter, {2 * radius:G6}.",
                    $"Move them apart, make the radius smaller, or turn self-contact off.");
            }
        }

        foreach (var (i, obstacle) in constraints.Obstacles.Index().Where(each => each.Item.Keep == Side.Inside))
        {
            double? room = obstacle.Surface switch
            {
                Sphere ball => ball.Radius,
                Cylinder bore => bore.Radius,
                Torus ring => ring.MinorRadius,
                _ => null,
            };
            if (room <= obstacle.Margin)
            {
                yield return CurveError.BadInput(
                    $"obstacle[{i}]",
                    $"A tube of radius {obstacle.Margin:G6} has no room within one of {room:G6}.",
                    $"Make the curve's radius smaller.");
            }
        }
    }

    /// <summary>A centreline that meets itself does not say which strand lies over which.</summary>
    public static CurveError MeetsItself(Vec3 point) => CurveError.BadInput(
        "curve",
        $"The sketch meets itself near {point}, so its tube could pass on either side.",
        $"Draw one strand over the other there, or turn self-contact off.");

    private static bool IsRound(CrossSection? section) => section?.Shape is SectionShape.Circle or SectionShape.Tube;

    private static IEnumerable<CrossSection?> SectionsOf(Energy energy) =>
        energy.Segments.Select(part => part.Section).Append(energy.Rod?.Section);

    /// <summary>The largest radius of a round section; null if there is none.</summary>
    private static double? OfSections(Energy energy, double length)
    {
        const int Samples = 1024;
        if (energy.Rod is null)
        {
            return null;
        }

        var sections = new Sections(energy, length);
        double largest = 0;
        for (int i = 0; i <= (Sections.IsConstant(energy) ? 0 : Samples); i++)
        {
            double s = length * i / Samples;
            largest = sections.SectionAt(s) is var section && IsRound(section) ? Math.Max(largest, 0.5 * section!.Width.At(s)) : largest;
        }

        return Require.IsPositive(largest) ? largest : null;
    }
}

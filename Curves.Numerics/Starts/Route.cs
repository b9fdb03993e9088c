using LanguageExt;

namespace Curves.Numerics;

/// <summary>
/// Decides how a sketch gets to its held points: in one move where that can change nothing of its winding, else in stages.
/// </summary>
internal static class Route
{
    /// <summary>A tangent that turns by less than this on a straight way keeps well clear of a cusp.</summary>
    private const double LargestTurn = 2.6;

    private const int MostHalvings = 20;

    /// <summary>A tube that meets itself has no way anywhere.</summary>
    public static Fin<Start> Checked(Start start) => start.Surroundings.Tube?.Meeting(start.Guide ?? start.Path.Dense()) is { } point
        ? Thickness.MeetsItself(point + start.Origin)
        : start;

    public static Start Chosen(Start start, double perturbation = 0, int seed = 0)
    {
        var constraints = start.Problem.Constraints;
        var steering = new Steering(constraints, start.IsClosed, start.Length);
        var scaled = steering.Scaled(start.Path);
        var path = IsWayFree(start, start.Path, scaled) ? scaled : start.Path;
        if (start.Guide is null && Holds.Of(constraints).Any(held => SwingsFar(held, path)))
        {
            var first = Perturbed(start, path, perturbation, seed);
            return On(start, first) with { Unmoved = first, IsBarred = true };
        }

        var steered = steering.Steer(path, perturbation, seed).Match(ReferenceCurve? (curve) => curve, _ => null);
        bool isFree = steered is not null && IsWayFree(start, path, steered);
        if (isFree && (steering.Arrives(path) || steering.HasTautSpan))
        {
            return On(start, steered!);
        }

        // On a surface the straight way may lead through its inside, and lose a turn.
        isFree = isFree && Cleaning.LargestTilt(constraints.Surface, path.Dense(), steered!.Dense()) < 1;
        if (isFree && !start.Relaxes && KeepsWinding(start, path, steered!))
        {
            return On(start, steered!);
        }

        var unmoved = Perturbed(start, path, perturbation, seed);
        return steering.Arrives(unmoved)
            ? On(start, unmoved)
            : On(start, isFree ? steered! : unmoved) with { Unmoved = unmoved, IsBarred = !isFree };
    }

    /// <summary>Whether a clamp's rotation takes its tangent so far that the straight way might go round the other side.</summary>
    private static bool SwingsFar(HeldPoint held, ReferenceCurve path)
    {
        var tangent = path.At(held.At).Tangent;
        return held.RotationFrom(tangent) is { Norm: > 1 } turn && turn.Cross(tangent).Norm > 1e-9 * turn.Norm;
    }

    private static Start On(Start start, ReferenceCurve path) =>
        start with { Path = path, Source = start.Surroundings.Tube is null ? null : path.Dense() };

    /// <summary>A path displaced between its own held points, by as much of a perturbation as leads through nothing.</summary>
    private static ReferenceCurve Perturbed(Start start, ReferenceCurve path, double size, int seed)
    {
        var steering = new Steering(Holds.Placed(start.Problem.Constraints, path.At), start.IsClosed, path.Length);
        for (int halvings = 0; size > 0 && halvings < MostHalvings; halvings++, size /= 2)
        {
            if (steering.Steer(path, size, seed).Case is ReferenceCurve perturbed && IsWayFree(start, path, perturbed))
            {
                return perturbed;
            }
        }

        return path;
    }

    private static bool IsWayFree(Start start, ReferenceCurve from, ReferenceCurve to)
    {
        if (ReferenceEquals(from, to) || !start.Surroundings.CanBePassed)
        {
            return true;
        }

        var first = from.Dense();
        return start.Surroundings.Releasing(first).IsWayFree(first, to.Dense());
    }

    /// <summary>Whether the straight way makes no cusp, and leads no strand through another.</summary>
    private static bool KeepsWinding(Start start, ReferenceCurve from, ReferenceCurve to)
    {
        var (first, last) = Overlay.Of(from.Dense(), to.Dense());
        return first.Nodes.Zip(last.Nodes, (before, after) => before.Tangent.AngleTo(after.Tangent)).Max() < LargestTurn
            && (start.Surroundings.PassageOn(first, last) is null || start.Surroundings.PassageOn(first, first) is not null);
    }
}

using LanguageExt;

namespace Curves.Numerics;

/// <summary>A member as it was asked for. With a guide, the sketch gives only its length and its held points.</summary>
internal sealed record Sketched(Problem Problem, Sketch Sketch, CurveState? Guide = null)
{
    public IEnumerable<CurveError> Check()
    {
        var faults = Problem.Check(Sketch);
        return Guide is null || Guide.Curve.IsClosed == Sketch.IsClosed
            ? faults
            : faults.Add(CurveError.BadInput(
                "curve.closed",
                $"An open curve cannot be continued as a closed one, or the reverse.",
                $"Solve each kind from its own sketch."));
    }
}

/// <summary>Fits a checked member's sketch to its constraints, on the coarsest mesh that will do.</summary>
/// <param name="tolerance">That of the energy.</param>
/// <param name="stable">Whether the solve will leave saddles.</param>
/// <param name="keepsElements">Whether the solve is to end on the sketch's number of elements.</param>
internal sealed class FirstFit(double tolerance, bool stable, bool keepsElements)
{
    /// <summary>
    /// An open mesh for which a file names no side is kept on the side that its faces turn to. Where no solve can start so, it is kept
    /// on the sketch's side.
    /// </summary>
    public static Problem WithDefaultSides(Problem problem, Sketch sketch)
    {
        var obstacles = problem.Constraints.Obstacles;
        if (!obstacles.Any(obstacle => obstacle.IsSideOpen))
        {
            return problem;
        }

        var facing = Keeping(Side.Outside);
        var usual = new FirstFit(new SolveOptions().For(facing).Tolerance, stable: true, keepsElements: false);
        return usual.Of(new(facing, sketch with { Elements = null })).IsSucc ? facing : Keeping(Side.Sketch);

        Problem Keeping(Side side)
        {
            var kept = obstacles.Select(each => each.IsSideOpen ? each with { Keep = side, IsSideOpen = false } : each);
            return problem with { Constraints = problem.Constraints with { Obstacles = [.. kept] } };
        }
    }

    public Fin<(Start, Fitted)> Of(Sketched member)
    {
        var (problem, sketch, guide) = (WithDefaultSides(member.Problem, member.Sketch), member.Sketch, member.Guide);

        // A saved curve that is stretched is best begun as it is.
        guide ??= problem.Energy.Stretches && sketch is ExactSketch { Curve.Stretches: true, Perturbation: 0 } saved
            ? new SolverState(new(), saved.Curve)
            : null;
        return FirstLengths.FirstThatFits(problem, slackening =>
            from start in Start.OfSolve(problem, sketch, guide, slackening).Bind(Feasibility.OfEquilibrium)
            from fitted in Fit(start, keepsElements ? sketch.Elements : null)
            select (start with { Length = start.OwnLength }, fitted with { Curve = start.Stretched(fitted.Curve) }));
    }

    /// <summary>A sketch that cannot be fitted on a mesh may still fit on a finer one.</summary>
    private Fin<Fitted> Fit(Start start, int? asked)
    {
        const int BlindDoublings = 2;
        int most = MeshLimit.Of(start.Problem.Constraints, start.Sketch.Turning);
        if (CurveError.Gather(Feasibility.OfSolverMesh(asked, most)) is { } tooMany)
        {
            return tooMany;
        }

        if (asked is null && start.Guide is { } guide && FirstCurve.Guided(start, guide) is { } guided)
        {
            return new Fitted(guided);
        }

        start = start.Guide is null ? start : Route.Chosen(start);
        int count = Coarsest(start, asked);
        for (int doublings = 0; ; doublings++)
        {
            var mesh = asked is null ? FirstMesh.Graded(start, count) : EvenMesh.Of(start.Problem, start.Length, count);
            var fitted = FirstCurve.Tight(start, mesh);
            bool isFinest = count >= asked || 2 * count > FirstMesh.Largest(start);

            // Elements shorter than the radius can follow the tightest knot.
            bool isTight = fitted.Case is CurveError { Reason: FailureReason.TightKnot }
                && start.Length <= count * start.Problem.Constraints.SelfRadius;
            if (fitted.IsSucc || isFinest || isTight || (doublings >= BlindDoublings && !MissesByMeshAlone(start, count)))
            {
                return fitted;
            }

            count = Math.Min(2 * count, asked ?? int.MaxValue);
        }
    }

    private static bool MissesByMeshAlone(Start start, int count) =>
        count < FirstMesh.Most && FirstCurve.AllButTight(start, count) is not null;

    /// <summary>
    /// The asked number of elements is halved while that will do. An odd mesh would break the symmetry that holds a curve on a saddle.
    /// </summary>
    private int Coarsest(Start start, int? asked)
    {
        int suggested = FirstMesh.Elements(start, tolerance), count = asked ?? suggested;
        while (count >= 2 * suggested && (stable || count % 4 == 0 || count >= 16 * suggested))
        {
            count = (count + 1) / 2;
        }

        return count;
    }
}

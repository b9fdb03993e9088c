using LanguageExt;

namespace Curves.Numerics;

/// <summary>A member as it was asked for. With a guide, the sketch gives only its length and its held points.</summary>
internal sealed record Sketched(Problem Problem, Sketch Sketch, Equilibrium? Guide = null);

/// <summary>The solver's first state: each fitted sketch on the coarsest mesh that will do.</summary>
internal static class FirstSearch
{
    public static Fin<Search> Of(SolveOptions options, params Sketched[] members)
    {
        if (CurveError.Gather([.. members.SelectMany(each => each.Problem.Check(each.Sketch)), .. options.Check()]) is { } faults)
        {
            return faults;
        }

        var tolerances = new Tolerances(members.Max(each => options.For(each.Problem).Tolerance));
        int[] elements = [.. members.Select(each => each.Sketch.Elements).OfType<int>()];
        var goal = new Goal(tolerances, options.Stable, elements.Length == members.Length ? elements : null);
        List<(Start Start, Fitted First)> begun = [];
        foreach (var first in members.Select(member => Fit(goal, member)))
        {
            if (first.IsFail)
            {
                return (LanguageExt.Common.Error)first;
            }

            begun.Add(((Start, Fitted))first);
        }

        goal = goal with { Starts = [.. begun.Select(each => each.Start.Opened())] };
        var curves = begun.Select(each => MovingSupports.Turned(each.Start, each.First.Curve));
        return new Search(goal, Iterate.Start([.. curves.Select((curve, m) => MemberOf(goal, m, curve))]))
        {
            SelfPassages = [.. begun.Select(each => each.First.Passage)],
            Phase = goal is { Stable: true, Elements: null } && members.All(each => each.Guide is null) ? Phase.Approach : Phase.Refinement,
        };
    }

    /// <summary>
    /// The first of the <see cref="FirstLengths.Guesses"/> that can be fitted, or else the failure of the one that was drawn.
    /// </summary>
    private static Fin<(Start, Fitted)> Fit(Goal goal, Sketched member)
    {
        var (problem, sketch, guide) = member;
        problem = problem.Energy.Kind == EnergyKind.Geodesic
            ? problem with { Energy = problem.Energy with { Gamma = problem.Energy.EffectiveGamma } }
            : problem;
        Fin<(Start, Fitted)>? drawn = null;
        foreach (double? slackening in FirstLengths.Guesses(problem.Constraints))
        {
            var first =
                from start in Start.OfSolve(problem, sketch, guide, slackening).Bind(Feasibility.OfEquilibrium)
                from fitted in Fit(goal, start, goal.Elements is null ? null : sketch.Elements)
                select (start, fitted);
            if (first.IsSucc)
            {
                return first;
            }

            drawn ??= first;
        }

        return drawn.GetValueOrDefault();
    }

    /// <summary>A sketch that cannot be fitted on a mesh may still fit on a finer one.</summary>
    private static Fin<Fitted> Fit(Goal goal, Start start, int? asked)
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

        int count = Coarsest(goal, start, asked);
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
    private static int Coarsest(Goal goal, Start start, int? asked)
    {
        int suggested = FirstMesh.Elements(start, goal.Tolerances.Energy), count = asked ?? suggested;
        while (count >= 2 * suggested && (goal.Stable || count % 4 == 0 || count >= 16 * suggested))
        {
            count = (count + 1) / 2;
        }

        return count;
    }

    private static Member MemberOf(Goal goal, int index, HermiteCurve curve)
    {
        var start = goal.Starts[index];
        var model = Model.OfSolve(start.Problem, curve, start.Origin) with
        {
            Surroundings = start.Surroundings,
            Tolerances = goal.OnEvenMesh,
            IsGauged = start.Guide is not null && SlidingGauge.Applies(start.Problem, curve),
        };
        return Member.Of(model, curve);
    }
}

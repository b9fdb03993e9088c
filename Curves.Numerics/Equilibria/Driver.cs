namespace Curves.Numerics;

/// <summary>The solver as a pure function from one state to the next: a Newton step, or else a verdict on the mesh.</summary>
internal static class Driver
{
    /// <summary>The steps on one mesh after which it may no longer suit the curve, and those of a whole solve.</summary>
    private const int MostStepsOnMesh = 80, MostSteps = 4000;

    /// <summary>A long step may overshoot an open edge and come back, so only this many in a row end the solve.</summary>
    private const int MostStepsOffEdge = 10;

    /// <summary>The lengths that a curve may travel before it is taken to have no rest.</summary>
    private const double Away = 1e4;

    /// <summary>The outcomes from a state on, up to the last.</summary>
    public static IEnumerable<Outcome> Unfold(Search first)
    {
        for (var search = first; search is not null;)
        {
            var outcome = Next(search);
            yield return outcome;
            search = (outcome as Outcome.Stepped)?.Search ?? (outcome as Outcome.Remeshed)?.Search;
        }
    }

    public static Outcome Next(Search search) => Advance(search) switch
    {
        Outcome.AtRest { Answers: [{ NegativeModes: > 0 }, ..], Search: { Goal.Stable: true, Phase: < Phase.Perturbation } } rest =>
            Perturbed(search, rest),
        Outcome.AtRest { Search.Phase: < Phase.Polishing } rest when IsUnbalanced(rest) => Polished(rest.Search),
        var outcome => outcome,
    };

    private static bool IsUnbalanced(Outcome.AtRest rest) => rest.Answers.Max(each => each.Balance) > rest.Search.Goal.Tolerances.Force;

    /// <summary>Just past buckling, the rounding of a heavy load's potential can hide all that there is to gain.</summary>
    private static Outcome Perturbed(Search search, Outcome.AtRest rest) =>
        NegativeCurvature.Step(new(rest.Result.Level.Structure), isCertain: true) is { } pushed
            ? Step(rest.Search.Restarted(rest.Search.Iterate) with { Phase = Phase.Perturbation }, pushed)
            : Next(search with { Phase = Phase.Perturbation });

    /// <summary>Forces that do not balance are mostly those of an iteration that stopped a little early.</summary>
    private static Outcome.Remeshed Polished(Search search)
    {
        var finer = new Tolerances(search.Structure.Tolerances.LastStep);
        var structure = search.Structure.With(member => member.Model with { Tolerances = finer });
        return new(search with { Iterate = new(structure), Phase = Phase.Polishing, StepsOnMesh = 0 });
    }

    private static Outcome Advance(Search search)
    {
        var (goal, iterate, members) = (search.Goal, search.Iterate, search.Structure.Members);
        if (!search.Ahead.IsEmpty)
        {
            return Step(search with { Ahead = search.Ahead.RemoveAt(0) }, search.Ahead[0]);
        }

        if (search.StepsOffEdge == MostStepsOffEdge || (iterate.IsOver && search.StepsOffEdge > 0))
        {
            return new Outcome.Failed(OffEdge(goal, iterate)!);
        }

        if (members.Any(member => (member.Curve.Nodes[0].Position - member.Model.Home).Norm > Away * member.Curve.Length))
        {
            return new Outcome.Failed(Failures.SlidesAway);
        }

        if (Slippage.After(search) is { } slipped)
        {
            return slipped;
        }

        if (iterate.Progress == Progress.Converged)
        {
            var lower = goal.Stable && search.Steps < MostSteps ? NegativeCurvature.Step(iterate) : null;
            return lower is null ? Refinement.After(search, Level.Of(search.Structure)) : Step(search, lower);
        }

        if (iterate.HasFailed || search.Steps >= MostSteps)
        {
            return Refinement.AfterFailure(search, mayGoOn: search.Steps < MostSteps);
        }

        if (Loading.Lightened(search) is { } lighter)
        {
            return Next(lighter);
        }

        bool isSharp = search.StepsOnMesh > 0 && members.Any(Sizing.IsTooCoarse);
        if ((isSharp || search.StepsOnMesh >= MostStepsOnMesh) && Refinement.OnTheWay(search, isSharp) is { } remeshed)
        {
            return remeshed;
        }

        // Without the wish for stability, or an energy to tell it by, whole Newton steps are tried first, and now and then again.
        bool acceptsSaddle = !goal.Stable || (search.StepsOnMesh > 0 && iterate.LastShift < Spectrum.OfMoments(search.Structure));
        bool triesWholeSteps = acceptsSaddle && (search.StepsOnMesh < 12 || search.StepsOnMesh % 4 == 0);
        return triesWholeSteps && NewtonMethod.ToStationary(iterate) is { } path
            ? Next(search with { Ahead = path })
            : Step(search, NewtonStep.Descend(iterate, goal.Stable));
    }

    private static Outcome.Stepped Step(Search search, Iterate next)
    {
        var before = search.Structure.Members;
        Vec3? PassageOf(Member member, int m) =>
            search.SelfPassages[m] ?? member.Model.Surroundings.PassageOn(before[m].Curve, member.Curve);
        return new(search with
        {
            Iterate = next,
            LastPartitions = Array.ConvertAll(before, member => member.Curve.Partition),
            Steps = search.Steps + 1,
            StepsOnMesh = search.StepsOnMesh + 1,
            StepsOffEdge = OffEdge(search.Goal, next) is null ? 0 : search.StepsOffEdge + 1,
            SelfPassages = [.. next.Structure.Members.Select(PassageOf)],
        });
    }

    private static CurveError? OffEdge(Goal goal, Iterate iterate) => goal.Starts
        .Select((start, m) => start.Stated.Constraints.Surface is { HasOpenEdges: true } surface
            ? OpenEdges.Check(surface, iterate.Structure.Members[m].Curve.Translated(start.Origin))
            : null)
        .FirstOrDefault(error => error is not null);
}

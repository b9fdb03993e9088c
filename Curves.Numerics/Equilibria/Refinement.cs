namespace Curves.Numerics;

/// <summary>Decides on the next meshes, or that there are to be none.</summary>
/// <remarks>
/// Meshes are adapted to the indicators until these promise the tolerance for half the widths. Then every element is halved, which
/// shows what the indicators are blind to, and the difference gives the estimate.
/// </remarks>
internal static class Refinement
{
    /// <summary>The meshes after which merging stops, so that it cannot undo splitting for ever, and those of a whole solve.</summary>
    public const int MostMerging = 12, MostMeshes = 80;

    /// <summary>
    /// Halving divides the error by 16. A mesh is ready for it at the first multiple of the tolerance, and is made for the second.
    /// </summary>
    public const double Ready = 8, Aim = 4;

    /// <summary>The most by which one adaptation is trusted to lower the error.</summary>
    private const double LargestGain = 1e4;

    private const int MostFailures = 4;

    /// <summary>What follows a converged iterate.</summary>
    public static Outcome After(Search search, Level level)
    {
        var tolerances = search.Goal.Tolerances;
        search = search.Phase == Phase.Approach && search.LoadShare == 1 ? search with { Phase = Phase.Refinement } : search;
        if (search.Goal.Elements is not null)
        {
            return EvenRefinement.After(search, level);
        }

        if (search.LoadShare < 1)
        {
            return AfterStage(search, level);
        }

        if (search.Coarser is { } coarser)
        {
            var estimate = new Estimate(level, Errors.AfterHalving(coarser, level));
            var (errors, before) = (estimate.Errors, search.Best?.Errors);

            // Forces that statics does not determine never converge, so they are refined for only while that helps.
            bool helps = before is not { } earlier || earlier.Energy > tolerances.Energy || errors.Secondary < 0.5 * earlier.Secondary;
            if (errors.Energy <= tolerances.Energy && (errors.Secondary <= tolerances.Force || !helps))
            {
                return Answers.AtRest(search, estimate);
            }

            search = search with { Best = before?.Energy < errors.Energy ? search.Best : estimate };
        }

        return level.Indicated > Ready * tolerances.Energy ? Adapt(search, level) : Halve(search, level, tolerances.Energy);
    }

    /// <summary>Meshes that suit the curves better, where they have come to bend sharply or have travelled far; null to go on.</summary>
    public static Outcome? OnTheWay(Search search, bool isSharp)
    {
        var (goal, structure) = (search.Goal, search.Structure);
        if (goal.Elements is not null)
        {
            return isSharp && goal.MayRefine(structure) ? EvenRefinement.Doubled(search)
                : search.StepsOnMesh % 400 == 0 ? AfterFailure(search, mayGoOn: true)
                : null;
        }

        var indicators = Indicators.Of(structure);
        double error = Math.Max(Tolerances.Rough * structure.Scales.Elastic, indicators.Sum(each => each.Sum) / (isSharp ? Ready : 1));
        var plan = MeshPlan.For(structure, indicators, error);
        return Remesh(search, search.Meshes < MostMeshes / 2 ? plan : plan.Capped(1), Tolerances.Rough) ?? (Outcome)Failed(search);
    }

    /// <summary>
    /// A mesh on which Newton's method got nowhere may be too coarse to have an equilibrium, as for a geodesic with no slack.
    /// </summary>
    public static Outcome AfterFailure(Search search, bool mayGoOn)
    {
        search = search with { Failures = search.Failures + 1 };
        if (mayGoOn && search.Failures < MostFailures && search.Goal.MayRefine(search.Structure) && Finer(search) is Outcome.Remeshed finer)
        {
            return finer;
        }

        return search.Best is { } best ? Answers.AtRest(search, best) : Failed(search);
    }

    public static Outcome Adapt(Search search, Level level)
    {
        // The last adaptation leaves room to halve, so that a tolerance out of reach still gets the best curve with its error.
        const double Room = 0.45;
        if (level.Structure.Members.Any(member => member.Curve.Elements > 0.9 * Room * MeshLimit.Of(member)))
        {
            return Halve(search, level, double.PositiveInfinity);
        }

        double error = Math.Max(Aim * search.Goal.Tolerances.Energy, level.Indicated / LargestGain);
        var plan = search.Meshes < MostMerging ? level.PlanFor(error) : level.PlanFor(error).Capped(1);
        return Remesh(search, plan.Within(Room), error) ?? (Outcome)Stop(search, level);
    }

    /// <summary>The search on new meshes. The forces of one that got nowhere are no guide there.</summary>
    public static Outcome.Remeshed OnMeshes(Search search, Structure structure)
    {
        var iterate = search.Iterate.HasFailed
            ? Iterate.Start(structure.Unloaded())
            : new(structure);
        return new(search with { Iterate = iterate, StepsOnMesh = 0, Meshes = search.Meshes + 1 });
    }

    private static Outcome? Finer(Search search)
    {
        if (search.Goal.Elements is not null)
        {
            return EvenRefinement.Doubled(search);
        }

        var indicators = Indicators.Of(search.Structure);
        return Remesh(search, MeshPlan.For(search.Structure, indicators, indicators.Sum(each => each.Sum)).Capped(0.5), Tolerances.Rough);
    }

    /// <summary>The loads are raised once the mesh resolves the layers, and with a mesh that will resolve the next ones.</summary>
    private static Outcome AfterStage(Search search, Level level)
    {
        var outcome = Remesh(search, level.PlanFor(Tolerances.Rough / Ready), Tolerances.Rough);
        return outcome is { } remeshed && level.Indicated <= Ready * Ready * Tolerances.Rough
            ? new Outcome.Remeshed(Loading.Raised(remeshed.Search))
            : outcome ?? (Outcome)Failed(search);
    }

    private static Outcome Halve(Search search, Level level, double error)
    {
        var outcome = Remesh(search, level.PlanFor(error).Capped(0.5), search.Goal.Tolerances.Energy, coarser: level);

        // Where rounding allows no shorter elements, the same mesh again would seem to confirm itself.
        return outcome is { } finer && finer.Search.Structure.Elements >= 1.5 * level.Structure.Elements
            ? finer
            : Stop(search, level);
    }

    /// <summary>There is no finer mesh.</summary>
    private static Outcome.AtRest Stop(Search search, Level level) => Answers.AtRest(search, search.Best ?? new(level, Errors.Unknown));

    private static Outcome.Failed Failed(Search search) => new(Failures.Of(search));

    private static Outcome.Remeshed? Remesh(Search search, MeshPlan plan, double error, Level? coarser = null) =>
        search.Meshes < MostMeshes && plan.Remeshed(new(Math.Min(error, Tolerances.Rough))) is { } next
            ? OnMeshes(search with { Coarser = coarser }, next)
            : null;
}

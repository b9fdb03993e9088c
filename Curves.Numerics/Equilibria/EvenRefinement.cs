namespace Curves.Numerics;

/// <summary>Leads to the asked numbers of equal elements, by doubling. The error there is the distance from an adaptive solve.</summary>
internal static class EvenRefinement
{
    /// <summary>Up to this many even elements, rounding hides no instability that matters.</summary>
    private const int Coarse = 200;

    /// <summary>What follows a converged iterate.</summary>
    public static Outcome After(Search search, Level level)
    {
        const double Finest = 1e-10;
        var goal = search.Goal;
        bool isCoarse = level.Structure.Members.All(member => member.Curve.Elements <= Coarse);
        if (goal.MayRefine(level.Structure) || IsUneven(search))
        {
            return Doubled(isCoarse && !goal.Stable ? search with { CoarseModes = Stability.Count(level) } : search);
        }

        // Beside a mesh that is larger than any beam's, a ten times better solve would take most of the time and the memory.
        double share = level.Structure.Elements > MeshLimit.OfBeam ? 1 : 0.1;
        var adaptive = goal with { Elements = null, Tolerances = new(Math.Clamp(share * level.Indicated, Finest, Tolerances.Rough)) };
        var first = Refinement.Adapt(new(adaptive, search.Iterate), level) as Outcome.Remeshed;
        var better = first is null ? null : Driver.Unfold(first.Search).Last() as Outcome.AtRest;
        var errors = better is null ? Errors.Unknown : Errors.Against(level, better.Result.Level, better.Result.Errors);

        // The asked mesh may be too coarse to hold a mode that the adapted one has, or so fine that rounding hides it.
        int modes = Math.Max(goal.Stable ? 0 : better?.Answers[0].NegativeModes ?? 0, isCoarse ? 0 : search.CoarseModes);
        return Answers.AtRest(search, new(level, errors), modes);
    }

    /// <summary>The next even meshes on the way to the asked ones, with about twice the elements.</summary>
    public static Outcome Doubled(Search search)
    {
        int count = 0;
        var doubled = search.Structure.TrySelect((member, m) =>
        {
            count = search.Goal.Elements![m];
            while (count > 1 && (count + 1) / 2 > member.Curve.Elements)
            {
                count = (count + 1) / 2;
            }

            return Remeshing.Onto(member, member.Problem, EvenMesh.Of(member.Problem, member.Curve.Length, count), search.Goal.OnEvenMesh);
        });
        return doubled is null ? new Outcome.Failed(Failures.CutsThrough(count)) : Refinement.OnMeshes(search, doubled);
    }

    /// <summary>Whether eyelets have slid so far that the asked elements should be shared out anew.</summary>
    private static bool IsUneven(Search search)
    {
        const double Wider = 1.1;
        static double Widest(Partition partition) => Enumerable.Range(0, partition.Elements).Max(partition.Width);
        bool Differs(Member member, int m)
        {
            var even = member.Model.Lengths is null ? null : EvenMesh.Of(member.Problem, member.Curve.Length, search.Goal.Elements![m]);
            return even is not null && (member.Curve.Elements != even.Elements || Widest(member.Curve.Partition) > Wider * Widest(even));
        }

        return search.Meshes < Refinement.MostMeshes && search.Structure.Members.Where(Differs).Any();
    }
}

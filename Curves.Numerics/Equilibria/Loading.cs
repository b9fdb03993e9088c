namespace Curves.Numerics;

/// <summary>Puts heavy loads on in stages.</summary>
/// <remarks>
/// Under a tension T a curve bends within layers √(EI/T) long, and a step slides it round a peg by about one layer at most. So it
/// finds its place under loads that leave the layers wide, and each further stage moves it by no more than a few of its own.
/// </remarks>
internal static class Loading
{
    /// <summary>What the curve may carry in the first stage, in units of EI/L²: layers of about a thirtieth of its length.</summary>
    private const double First = 1000;

    /// <summary>The factor on the loads from stage to stage, which a mesh made for one stage still resolves in the next.</summary>
    public const double Growth = 9;

    /// <summary>The search under a smaller share of the loads, if it has not come to rest yet and they make it carry too much.</summary>
    public static Search? Lightened(Search search)
    {
        if (search.Phase != Phase.Approach)
        {
            return null;
        }

        double excess = search.Structure.Members.Max(member =>
        {
            double allowed = First * Vectors.LargestMagnitude(member.Model.Stiffness) / (member.Curve.Length * member.Curve.Length);
            return Math.Min(Vectors.LargestMagnitude(member.Scales.Force), search.Structure.TotalLoad) / allowed;
        });
        return excess > Math.Sqrt(Growth) && !IsConfined(search.Iterate) ? Under(search, search.LoadShare / excess) : null;
    }

    /// <summary>The next stage.</summary>
    public static Search Raised(Search search) =>
        Under(search, Math.Min(1, Growth * search.LoadShare)) with { Phase = Phase.Refinement, Meshes = 0 };

    /// <summary>A strut that bodies hold near its sketch needs its load to keep that shape, as a helix in a bore does.</summary>
    private static bool IsConfined(Iterate iterate)
    {
        const double Near = 0.1;
        return iterate.StepLength < Near && iterate.Structure.Members.Select(member => member.Multipliers)
            .Any(forces => -forces.Stretch.Min() > forces.Stretch.Max() && Array.Exists(forces.Contact, force => force > 0));
    }

    private static Search Under(Search search, double share)
    {
        Member Loaded(Member member, int m)
        {
            var energy = search.Goal.Starts[m].Problem.Energy;
            var problem = member.Problem with { Energy = share == 1 ? energy : energy.WithLoadsTimes(share) };
            var loaded = Model.OfSolve(problem, member.Curve, member.Model.Origin);
            var model = member.Model with { Problem = problem, Loads = loaded.Loads, TotalLoad = loaded.TotalLoad };
            var moved = new Member(model, member.At, member.Multipliers).MovedTo(member.Curve);
            return moved.With(moved.Multipliers.Scaled(share / search.LoadShare));
        }

        var mutual = search.Structure.Mutual;
        var structure = search.Structure.With(mutual with { Forces = Vectors.Scaled(share / search.LoadShare, mutual.Forces) });
        return search with { LoadShare = share, Iterate = new(structure.With([.. structure.Members.Select(Loaded)])) };
    }
}

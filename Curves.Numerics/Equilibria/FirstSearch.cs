using LanguageExt;

namespace Curves.Numerics;

/// <summary>The solver's first state: a structure of the fitted sketches.</summary>
internal static class FirstSearch
{
    public static Fin<Search> Of(SolveOptions options, params Sketched[] members) => Of(new Request(options, members));

    public static Fin<Search> Of(Request request) => request.Checked().Bind(goal => Of(goal, request.Members));

    private static Fin<Search> Of(Goal goal, Sketched[] members)
    {
        var fit = new FirstFit(goal.Tolerances.Energy, goal.Stable, keepsElements: goal.Elements is not null);
        Fin<(Start, Fitted)> Defined((Start Start, Fitted First) fitted) =>
            fitted.Start.Problem.Energy.UndefinedPotential(fitted.First.Curve) is { } undefined ? undefined : fitted;
        var fits = Array.ConvertAll(members, member => fit.Of(member).Bind(Defined));
        if (Locating.Errors(goal.Assembly, fits) is { } faults)
        {
            return faults;
        }

        (Start Start, Fitted First)[] begun = Array.ConvertAll(fits, each => ((Start, Fitted))each);
        bool isFromSketch = goal is { Stable: true, Elements: null } && members.All(each => each.Guide is null);
        return goal.With([.. begun.Select(each => each.Start.Opened())]).Bind(whole =>
        {
            Member[] first = [.. begun.Select((each, m) => MemberOf(whole, m, MovingSupports.Turned(each.Start, each.First.Curve)))];
            var structure = whole.Assembly is null
                ? new Structure(first)
                : Joining.Assembled(whole.Assembly, whole.Starts, first, whole.Joints);
            return structure.Map(joined => new Search(whole, Iterate.Start(joined))
            {
                SelfPassages = [.. begun.Select(each => each.First.Passage)],
                Phase = isFromSketch ? Phase.Approach : Phase.Refinement,
            });
        });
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

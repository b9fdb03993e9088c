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
        List<(Start Start, Fitted First)> begun = [];
        foreach (var first in members.Select(member => fit.Of(member)))
        {
            if (first.IsFail)
            {
                return (LanguageExt.Common.Error)first;
            }

            var (start, fitted) = ((Start, Fitted))first;
            if (start.Problem.Energy.UndefinedPotential(fitted.Curve) is { } undefined)
            {
                return undefined;
            }

            begun.Add((start, fitted));
        }

        goal = goal with { Starts = [.. begun.Select(each => each.Start.Opened())] };
        var curves = begun.Select(each => MovingSupports.Turned(each.Start, each.First.Curve));
        return new Search(goal, Iterate.Start([.. curves.Select((curve, m) => MemberOf(goal, m, curve))]))
        {
            SelfPassages = [.. begun.Select(each => each.First.Passage)],
            Phase = goal is { Stable: true, Elements: null } && members.All(each => each.Guide is null) ? Phase.Approach : Phase.Refinement,
        };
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

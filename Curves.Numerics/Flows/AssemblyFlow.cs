using LanguageExt;

namespace Curves.Numerics;

/// <summary>The first state of an assembly's flow.</summary>
internal static class AssemblyFlow
{
    /// <summary>The elements between two joints, and the fewest of a member, where the sketches name no number.</summary>
    private const int InBay = 4, Fewest = 24;

    public static Fin<FlowState> Begin(RodAssembly assembly, FlowOptions options) => options.Scheme == Scheme.Paper
        ? CurveError.BadInput(
            "flow.scheme", $"The paper's scheme is for one curve.", $"Use the tight scheme (scheme = \"tight\" in [flow]).")
        : Locating.Of(assembly).Bind(located => BeginLocated(located, options)).Bind(Motion.Begun);

    private static Fin<FlowState> BeginLocated(RodAssembly assembly, FlowOptions options)
    {
        Sketch Meshed(AssemblyMember member) =>
            member.Sketch with
            {
                Elements = member.Sketch.Elements ?? Math.Max(
                Fewest, InBay * member.Problem.Constraints.Membership!.Bays)
            };
        Fin<FlowState>[] apart = [.. assembly.Members.Select(member => Flow.Fitted(member.Problem, Meshed(member), options))];
        if (Locating.Errors(assembly, apart) is { } faults)
        {
            return faults;
        }

        var states = Array.ConvertAll(apart, state => (FlowState)state);
        var common = states.MinBy(state => state.Tau)!.Options;
        Fin<Start>[] begun = [.. assembly.Members.Select(
            (member, m) => Start.OfFlow(member.Problem with { Constraints = states[m].Problem.Constraints }, member.Sketch))];
        if (Locating.Errors(assembly, begun) is { } undrawn)
        {
            return undrawn;
        }

        var starts = Array.ConvertAll(begun, start => (Start)start);
        var members = Array.ConvertAll(states, state => Member.Of(Model.Of(state.Problem, state.Curve, common), state.Curve));
        return from joints in Joining.Of(assembly, starts)
               from structure in Joining.Assembled(assembly, starts, members, joints)
               from curves in Admissible(structure)
               let all = states.Select((state, m) => state with { Curve = curves[m], Previous = curves[m], Options = common }).ToArray()
               select all[0] with { Fellows = new(assembly, all[1..], joints.Ties) };
    }

    /// <summary>Closing a gap strains the members. An instant of flow without loads takes that out, and hardly moves them.</summary>
    private static Fin<HermiteCurve[]> Admissible(Structure structure)
    {
        const double Brief = 1e4;
        if (structure.Mutual.IsAtRest && structure.Members.All(member => member.At.IsFeasible))
        {
            return TightStep.Shown(structure);
        }

        Model Held(Member member) =>
            member.Model.Near(member.Curve, new(Brief / Math.Pow(member.Curve.Length, 4) * member.Model.Stiffest.Max(), 0, 0));
        var last =
            TightStep.Minimised(structure.Select(member => Member.Of(Held(member) with { Loads = [], TotalLoad = 0 }, member.Curve)));
        return last.Progress == Progress.Converged
            ? TightStep.Shown(last.Structure)
            : CurveError.BadInput("joint", $"The members cannot be brought together at their joints.", $"Sketch them so that they meet.");
    }
}

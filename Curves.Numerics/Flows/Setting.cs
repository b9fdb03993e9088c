using LanguageExt;

namespace Curves.Numerics;

/// <summary>The loads and the supports at the end of a step of a motion.</summary>
/// <param name="Before">The structure at the step's beginning.</param>
/// <param name="Models">Each member's model at its end.</param>
/// <param name="Starts">For a driven motion, each member's start at that time, which turns its sections.</param>
internal sealed record Setting(Structure Before, Model[] Models, Start[]? Starts)
{
    public static Fin<Setting> At(FlowState state, double time)
    {
        var before = TightStep.Begin(state);
        return state.Inertia!.Drive is not { } drive
            ? new Setting(before, Array.ConvertAll(before.Members, member => member.Model), null)
            : drive(time).Bind(asked => Driven(state, before, asked));
    }

    /// <summary>Some curves, put on the supports and joined; null unless the way there from the step's beginning is free.</summary>
    public HermiteCurve[]? Reached(HermiteCurve[] rough)
    {
        HermiteCurve? Held(HermiteCurve curve, int m) => TightConstraints.Restored(Models[m].Problem.Constraints, curve) is { } held
            ? Starts is null ? held : MovingSupports.Turned(Starts[m], held)
            : null;
        HermiteCurve[] all = [.. rough.Select(Held).OfType<HermiteCurve>()];
        var curves = all.Length == rough.Length ? Before.Joints.Restored(Models, all) : null;
        return curves is not null && Before.Mutual.Tubes?.Barring(Before.Curves, curves) is null
            && !Before.Members.Where((member, m) => member.Model.Surroundings.FreeShare(member.Curve, curves[m]) < 1).Any()
                ? curves
                : null;
    }

    private static Fin<Setting> Driven(FlowState state, Structure before, (Problem Problem, Sketch Sketch)[] asked)
    {
        var members = state.Members;
        if (asked.Length != members.Length)
        {
            return Unchanging;
        }

        Fin<Start>[] begun = [.. asked.Select((each, m) => Start.OfFlow(each.Problem, each.Sketch, guide: members[m]))];
        if (Locating.Errors(state.Fellows?.Assembly, begun) is { } faults)
        {
            return faults;
        }

        var starts = Array.ConvertAll(begun, start => (Start)start);
        Model ModelOf(Member member, int m)
        {
            var (own, now) = (member.Problem, starts[m].Stated);
            var problem = own with
            {
                Constraints =
                    own.Constraints with { Start = now.Constraints.Start, End = now.Constraints.End, Pins = now.Constraints.Pins },
                Energy = own.Energy with { Loads = now.Energy.Loads, Tendons = now.Energy.Tendons },
            };
            return Model.Of(problem, member.Curve, state.Options) with { Surroundings = member.Model.Surroundings };
        }

        bool HasItsPlaces(Member member, int m) => Math.Abs(starts[m].OwnLength / member.Curve.Length - 1) < 1e-9
            && Holds.Of(member.Problem.Constraints).Select(held => (held.At, held.Hold))
                .SequenceEqual(Holds.Of(starts[m].Stated.Constraints).Select(held => (held.At, held.Hold)));
        return before.Members.Select(HasItsPlaces).All(has => has)
            ? new Setting(before, [.. before.Members.Select(ModelOf)], starts)
            : Unchanging;
    }

    private static CurveError Unchanging =>
        CurveError.BadInput(
            null, $"A length, or the material point that a support holds, has changed.", $"Let only loads and supports move.");
}

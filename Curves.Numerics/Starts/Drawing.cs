using LanguageExt;

namespace Curves.Numerics;

/// <summary>What a sketch settles: the reference curve, the length, and with that a tube's radius.</summary>
internal sealed record Drawing(Problem Problem, ReferenceCurve Curve, double Length)
{
    public static Fin<Drawing> Of(Problem problem, Sketch sketch, bool isFlow)
    {
        if (sketch.Memo is not { } memo)
        {
            return Anew(problem, sketch, isFlow);
        }

        var held = Thickness.Settled(problem, sketch.Length ?? 1).Constraints;
        var argument =
            (sketch, held.Surface, held.SelfRadius, Cleaning.Affordable(held.Pins.Length), Sections.IsFormed(problem.Energy), isFlow);
        return memo.For(argument, () => Anew(problem, sketch, isFlow))
            .Map(drawn => drawn with { Problem = Thickness.Settled(problem, drawn.Length) });
    }

    private static Fin<Drawing> Anew(Problem problem, Sketch sketch, bool isFlow) => Traced(problem, sketch).Map(traced =>
    {
        double length = sketch.Length ?? Tracing.LengthOf(traced, sketch, problem.Constraints.Surface);

        // A formula's detail is there for a flow to act on.
        int affordable = Cleaning.Affordable(problem.Constraints.Pins.Length);
        int elements = isFlow && sketch is FunctionSketch ? int.MaxValue : Math.Max(affordable, sketch.Elements ?? 0);
        var curve = Cleaning.Of(traced, sketch, Thickness.Settled(problem, length), elements);

        // A formed rod is as long as its rest shape. Any other keeps the length of the path as it was drawn.
        length = Sections.IsFormed(problem.Energy) ? sketch.Length ?? curve.Length : length;
        return new Drawing(Thickness.Settled(problem, length), curve, length);
    });

    private static Fin<ReferenceCurve> Traced(Problem problem, Sketch sketch)
    {
        if (problem.Constraints.Surface is not null || !Thickness.HasSelfContact(problem))
        {
            return Tracing.Of(sketch, problem.Constraints.Surface);
        }

        var (kept, thinning) = Crossings.Kept(sketch, length => Thickness.Settled(problem, length).Constraints.SelfRadius);
        return Tracing.Of(kept, null).Map(traced => traced with { Smoothing = thinning });
    }
}

using LanguageExt;

namespace Curves.Numerics;

/// <summary>A step τ of a motion. It is a minimisation like the tight step's, so contact and topology are kept in the same way.</summary>
/// <remarks>A part that fails is halved, and the parts grow again by factors of two, so every state is at a multiple of τ.</remarks>
internal static class InertialStep
{
    /// <summary>The number of the shortest parts in a step.</summary>
    private const int Ticks = 1 << 14;

    /// <summary>The steps between two looks at the mesh's error.</summary>
    private const int Watch = 16;

    public static Fin<FlowState> From(FlowState first)
    {
        var (state, tick) = (first, first.Tau / Ticks);
        int longest = first.Inertia!.LastStep > 0 ? 2 * (int)Math.Round(first.Inertia.LastStep / tick) : Ticks;
        for (int done = 0; done < Ticks;)
        {
            int part = Math.Min(longest, done == 0 ? Ticks : done & -done);
            double time = (first.Step + (double)(done + part) / Ticks) * first.Tau;
            var settings = Setting.At(state, time);
            if (settings.IsFail)
            {
                var fault = CurveError.ListOf((LanguageExt.Common.Error)settings)[0];
                return CurveError.Breakdown($"At the time {time:G6}: {fault.Cause}", $"{fault.Remedy}");
            }

            var next = Tried(state, (Setting)settings, part * tick, isWatched: done == 0 && first.Step % Watch == Watch - 1);
            if (next is null && part == 1)
            {
                return CurveError.Breakdown(
                    $"The motion cannot go on from the time {time:G6}, even in steps of {tick:G3}.",
                    $"Use more elements, or let the curve stretch where it is jerked taut.");
            }

            (state, done, longest) = next is null ? (state, done, part / 2) : (next, done + part, 2 * part);
        }

        var step = first.Step + 1;
        return Flow.Each(state, (member, m) => OpenEdges.Check(member.Problem.Constraints.Surface, member.Curve) is { } offEdge
            ? offEdge
            : member with { Previous = first.Members[m].Curve, Step = step, Time = step * first.Tau, LastTau = first.Tau });
    }

    private static FlowState? Tried(FlowState state, Setting setting, double step, bool isWatched)
    {
        var parts = Array.ConvertAll(state.Members, member => new Coasting((FlowState)member, step));
        var (before, models) = (setting.Before, setting.Models);
        if ((setting.Reached(Array.ConvertAll(parts, part => part.Guess())) ?? setting.Reached(before.Curves)) is not { } first)
        {
            return null;
        }

        var last =
            TightStep.Minimised(Structure.Of([.. parts.Select((part, m) => Member.Of(part.Stepping(models[m]), first[m]))], before.Joints));
        if (last.Progress != Progress.Converged)
        {
            return null;
        }

        var curves = TightStep.Shown(last.Structure);
        Coasting.Arrival[] arrivals = [.. parts.Select((part, m) => part.At(curves[m]))];
        double Gained(Member member, int m) =>
            models[m].EnergyOf(curves[m]) - member.At.Energy - models[m].Work(member.Curve, curves[m]) + arrivals[m].Spent;
        var past = state.Inertia!;
        double lost = past.Lost + (past.Drive is null ? -before.Members.Select(Gained).Sum() : arrivals.Sum(arrival => arrival.Damped));
        double peak = Math.Max(past.PeakKinetic, arrivals.Sum(arrival => arrival.Kinetic));
        double error = isWatched && peak > 0 ? Indicators.Of(last.Structure).Sum(each => each.Sum) / (peak + before.Scales.Elastic) : 0;
        return (FlowState)Flow.Each(state, (member, m) => member with
        {
            Problem = models[m].Problem,
            Curve = curves[m],
            Inertia = arrivals[m].Inertia with { Lost = lost, PeakKinetic = peak, MeshError = Math.Max(past.MeshError, error) },
        });
    }
}

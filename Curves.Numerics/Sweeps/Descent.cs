using LanguageExt;

namespace Curves.Numerics;

/// <summary>Lets a structure come to rest at another value, where its branch cannot be followed, and tells whether it snapped.</summary>
/// <remarks>
/// Along a branch the energy changes by the integral of its derivative by the parameter. A snap loses energy beyond that, however
/// short the step. Sliding along a valley, or turning about an axis of symmetry, loses none.
/// </remarks>
internal sealed class Descent(Family family, double range)
{
    /// <summary>The shares of the range of the first step, and of that within which a snap is located.</summary>
    private const double Longest = 0.1, Shortest = 2e-4;

    /// <summary>The error of the energy that is solved for, and the share of it that a sliding knot or ply may lose.</summary>
    private const double Rough = 1e-5, Sliding = 2e-3;

    /// <summary>The share of the trapezoid rule's own correction by which that rule may miss a smooth step.</summary>
    private const double Smooth = 0.1;

    /// <summary>The rest at a value just beyond a point at which the branch has ended or lost its stability.</summary>
    public Fin<BranchPoint> Beyond(BranchPoint from, double value) => Rested(value, family.Carried(from, value), null);

    /// <summary>The points on the way to a value, each with the snap before it. The last is there, or says why it is not.</summary>
    public IEnumerable<(Fin<BranchPoint> Point, LocatedEvent? Snap)> Steps(BranchPoint from, double target)
    {
        var (step, bound) = (Longest * range, double.PositiveInfinity);
        var onward = new Heading(Math.Sign(target - from.Value), []);
        while (from.Value != target)
        {
            // The bound is how far off a step is known to fail, so that it is found by bisection.
            double length = Math.Min(Math.Abs(target - from.Value), Math.Min(step, 0.5 * bound));
            bool isFinest = length <= (from.MaySlide ? 10 : 1) * Shortest * range;
            length = isFinest ? Math.Min(Math.Abs(target - from.Value), Math.Min(bound, 2 * length)) : length;
            double value = length == Math.Abs(target - from.Value) ? target : from.Value + onward.Value * length;
            var station = Station.At(family, from, onward, new(range, 1));
            var first = station?.Predicted(value) ?? family.Carried(from, value);
            double work = station?.Rates.EnergySlope * (value - from.Value) ?? 0;
            var next = Rested(value, first, isFinest ? null : from.Energy + work - Math.Abs(work) / 2 - Noise(from, from));
            bool isSmooth = next.Exists(point => !Snaps(from, point));
            if (!isSmooth && !isFinest)
            {
                bound = length;
                continue;
            }

            yield return (next, isSmooth || next.IsFail ? null : new(BranchEvent.Snap, 0.5 * (from.Value + value)));
            if (next.IsFail)
            {
                yield break;
            }

            (from, step) = ((BranchPoint)next, Math.Min(Longest * range, 4 * length));
            bound = isFinest ? double.PositiveInfinity : bound - length;
        }
    }

    /// <summary>Whether the way between two points has lost energy.</summary>
    public bool Snaps(BranchPoint from, BranchPoint to)
    {
        using ParameterRates? first = ParameterRates.At(family, from, range), last = ParameterRates.At(family, to, range);
        if (first is null || last is null)
        {
            return false;
        }

        double step = to.Value - from.Value, lost = 0.5 * (first.EnergySlope + last.EnergySlope) * step - (to.Energy - from.Energy);
        return Math.Abs(lost) > 0.5 * Smooth * Math.Abs((last.EnergySlope - first.EnergySlope) * step) + Noise(from, to);
    }

    private static double Noise(BranchPoint from, BranchPoint to)
    {
        static double Of(BranchPoint point) => 10 * point.Level.IndicatedEnergy + point.Structure.Scales.Rounding
            + 30 * point.Structure.Scales.Indifferent() + (point.MaySlide ? Sliding * point.Structure.Scales.Elastic : 0);
        return Of(from) + Of(to);
    }

    /// <summary>Descends until the meshes suit the rest.</summary>
    /// <param name="value">The value.</param>
    /// <param name="first">The state to descend from; null if there is none.</param>
    /// <param name="floor">The energy below which the step is given up as a snap.</param>
    private Fin<BranchPoint> Rested(double value, BranchPoint? first, double? floor)
    {
        const int Settled = 4;
        var barred = CurveError.NotConverged($"The curve cannot be carried to the next value.", $"Sweep it in a range where it can.");
        if (first is null)
        {
            return family.GoalAt(value).Bind<BranchPoint>(_ => barred);
        }

        var goal = first.Goal with { Modes = 0, Tolerances = new(Math.Max(Rough, first.Goal.Tolerances.Energy)) };
        foreach (var outcome in Driver.Unfold(new(goal, new(first.Structure))))
        {
            switch (outcome)
            {
                case Outcome.Stepped { Search: { Steps: > Settled } search } when first.With(search.Structure).Energy < floor:
                    return barred;
                case Outcome.Remeshed { Search.Coarser: { } level }:
                    return first.With(level.Structure);
                case Outcome.AtRest rest:
                    return first.With((rest.Search.Coarser ?? rest.Result.Level).Structure);
                case Outcome.Failed failed:
                    return failed.Error;
            }
        }

        return barred;
    }
}

namespace Curves.Numerics;

/// <summary>A function's value at an arclength, with the state that has it.</summary>
internal sealed record Sample(double At, double Value, BranchPoint Point);

/// <summary>Finds where a function that falls along a branch passes zero, by regula falsi in its Illinois form.</summary>
internal static class Roots
{
    private const int MostWidenings = 7, MostSteps = 30;

    /// <summary>The root's arclength, the parameter's value there, and the state nearest to it; null if there is none nearby.</summary>
    /// <param name="function">Null where there is no state.</param>
    /// <param name="from">Where the function should be positive. If it is not, the search widens.</param>
    /// <param name="to">Where it should be negative.</param>
    /// <param name="precision">The width of a bracket within which the function is as good as linear.</param>
    public static Sample? Of(Func<double, Sample?> function, double from, double to, double precision)
    {
        var (low, high) = (function(from), function(to));
        for (int round = 0; round < MostWidenings && low is not null && high is not null && (low.Value < 0 || high.Value > 0); round++)
        {
            double width = 3 * (high.At - low.At);
            var (first, second) = (low, high);
            low = first.Value < 0 ? function(first.At - width) : second;
            high = first.Value < 0 ? first : function(second.At + width);
        }

        if (low is null || high is null || !(low.Value >= 0 && high.Value <= 0))
        {
            return null;
        }

        double lowWeight = 1, highWeight = 1;
        bool? lowMoved = null;
        for (int step = 0; step < MostSteps && high.At - low.At > precision && low.Value > 0 && high.Value < 0; step++)
        {
            // Half the precision from either end lets the next step close the bracket.
            double share = lowWeight * low.Value / (lowWeight * low.Value - highWeight * high.Value);
            double at = Math.Clamp(double.Lerp(low.At, high.At, share), low.At + 0.5 * precision, Math.Max(
                low.At + 0.5 * precision, high.At - 0.5 * precision));
            if ((function(at) ?? function(0.5 * (low.At + high.At))) is not { } next)
            {
                break;
            }

            // An end that is kept twice in a row counts half, so that the other cannot creep.
            double kept = lowMoved == next.Value > 0 ? 0.5 : 1;
            (lowWeight, highWeight) = next.Value > 0 ? (1, kept * highWeight) : (kept * lowWeight, 1.0);
            lowMoved = next.Value > 0;
            (low, high) = next.Value > 0 ? (next, high) : (low, next);
        }

        double last = low.Value > 0 ? low.Value / (low.Value - high.Value) : 0;
        return new(
            double.Lerp(low.At, high.At, last), double.Lerp(low.Point.Value, high.Point.Value, last), (last < 0.5 ? low : high).Point);
    }
}

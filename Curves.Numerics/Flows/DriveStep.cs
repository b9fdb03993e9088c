using LanguageExt;

namespace Curves.Numerics;

/// <summary>A time step that follows the loads and supports of a driven motion.</summary>
internal static class DriveStep
{
    public const int StepsInPeriod = 100;

    private const int Samples = 15, MostHalvings = 20;

    /// <summary>Its multiples fall in step with no period.</summary>
    private static readonly double Golden = (Math.Sqrt(5) - 1) / 2;

    /// <summary>A state's step, halved until no part of the drive changes faster than a sine with a hundred steps in its period.</summary>
    /// <remarks>The median over the samples decides, since no step would resolve a jump or a kink.</remarks>
    public static double Shortened(FlowState state, Func<double, Fin<(Problem Problem, Sketch Sketch)[]>> drive)
    {
        Vec3[] At(double time) => drive(time).Match<Vec3[]>(
            all => [.. all.Zip(state.Members, (asked, member) => Signals(asked.Problem, member.Curve.Length)).SelectMany(each => each)],
            _ => []);
        double step = state.Tau, span = StepsInPeriod * step;
        double[] times = [.. Enumerable.Range(1, Samples).Select(i => i * Golden % 1 * span)];
        int count = At(0).Length;
        for (int halving = 0; halving < MostHalvings; halving++, step /= 2)
        {
            // Each sample has a spacing of its own, so that a period of one step does not look like rest.
            Sample[] samples = [.. times.Select((time, i) => SampleAt(time, 1 + (double)i / Samples)).OfType<Sample>()];
            if (samples is [] || Enumerable.Range(0, count).All(signal => IsResolved(samples, signal)))
            {
                break;
            }
        }

        return step;

        Sample? SampleAt(double time, double steps)
        {
            var (first, second, third) = (At(time), At(time + steps * step), At(time + 2 * steps * step));
            return first.Length == count && second.Length == count && third.Length == count
                ? new(first, [.. first.Select((value, i) => (value - 2 * second[i] + third[i]).Norm / (steps * steps))])
                : null;
        }
    }

    private static bool IsResolved(Sample[] samples, int signal)
    {
        const double Phase = Math.Tau / StepsInPeriod, Rounding = 1e-12;
        double amplitude = samples.Max(one => samples.Max(other => (one.Values[signal] - other.Values[signal]).Norm)) / 2;
        double median = samples.Select(each => each.SecondDifferences[signal]).Order().ElementAt(samples.Length / 2);
        return median <= Phase * Phase * amplitude + Rounding * samples.Max(each => each.Values[signal].Norm);
    }

    private static IEnumerable<Vec3> Signals(Problem problem, double length) =>
    [
        .. problem.Energy.Loads.SelectMany(load => new[] { load.At(length * double.Lerp(load.From, load.To, Golden)), load.Moment }),
        .. problem.Energy.Tendons.Select(tendon => tendon.Tension * Vec3.UnitX),
        .. problem.Constraints.Pins.Select(pin => pin.Position ?? default),
        .. Signals(problem.Constraints.Start),
        .. Signals(problem.Constraints.End),
    ];

    private static IEnumerable<Vec3> Signals(Support end) =>
        new[] { end.Position, end.Tangent, end.Director, end.Rotation, end.Turn * Vec3.UnitX, end.Torque * Vec3.UnitX }
            .Select(signal => signal ?? default);

    private sealed record Sample(Vec3[] Values, double[] SecondDifferences);
}

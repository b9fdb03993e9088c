namespace Curves.Benchmarks;

/// <summary>A line of the printed table.</summary>
internal sealed record Row(string What, string Measured, string Target, bool IsMet);

internal static class Timing
{
    /// <summary>
    /// Takes each measurement several times in turn, so that all meet the same machine, and gives the least of each:
    /// other work on the machine only ever adds time.
    /// </summary>
    public static double[] Interleaved(int rounds, params Func<double>[] measurements)
    {
        double[][] all = [.. Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(measurements, measure => measure()))];
        return [.. measurements.Select((_, i) => all.Min(round => round[i]))];
    }

    /// <summary>The least of several repeats, as one measurement.</summary>
    public static Func<double> Least(int repeats, Func<double> measure) => () => Enumerable.Range(0, repeats).Min(_ => measure());

    public static double Seconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}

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

    public static double Seconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}

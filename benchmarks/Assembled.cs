using static Curves.Benchmarks.Peers;

namespace Curves.Benchmarks;

/// <summary>Assemblies: their speed, its growth with the joints, and random ones.</summary>
internal static class Assembled
{
    public static IEnumerable<Row> Measure()
    {
        string calculix = Output("calculix_frames.py"), karman = Output("grid_von_karman.py");
        double lee = Timing.Least(3, () =>
            Programs.Curves("sweep", Programs.Write("lee.toml", Frameworks.Lee), "--trace", "--vary", "p=0:3:11", "--no-report").Seconds)();
        yield return Beside("Lee's frame through both limit points, as a process", lee, "CalculiX", After(calculix, "lee: seconds"), 20);
        yield return Beside("the pressed grid, as a process", Timing.Least(3, () => Solved(Frameworks.PressedGrid, 10))(),
            "CalculiX", After(calculix, "grid: seconds"), 30);

        var grid = Frameworks.Read(Frameworks.PressedGrid, Drawings.Grid(10));
        double error = 0, warm = Timing.Least(20, () => Timing.Seconds(() =>
            error =
                Math.Abs(Frameworks.Displacement(Assemblies.Solve(grid, new() { Tolerance = 3e-3 }).ThrowIfFail()).Z / -0.219888 - 1)))();
        yield return Beside($"the same, warm, to {error:0e0}", warm, "von Kármán beams", After(karman, "seconds"), 5);

        double thousand = Solved(Frameworks.LightGrid, 32), large = Solved(Frameworks.LightGrid, 100);
        yield return new("a grid of 1,024 joints, as a process", $"{thousand:F1} s", "under 3 s", thousand < 3);
        yield return new(
            "one of 10,000, in a heap of 4 GB", $"{large / thousand:F0}× that ({large:F0} s)", "at most 30×", large <= 30 * thousand);
    }

    public static IEnumerable<Row> MeasureRandom()
    {
        const int Count = 300;
        int first = int.TryParse(Environment.GetEnvironmentVariable("CURVES_FIRST_SEED"), out int seed) ? seed : 0;
        var verdicts = ParallelEnumerable.Range(first, Count).Select(Judge).ToList();
        int solved = verdicts.Count(verdict => verdict.IsSolved);
        int wrong = verdicts.Count(verdict => verdict is { IsSolved: true, Fault: not null });
        yield return new($"random frames and grids that converge, seeds {first} to {first + Count - 1}",
            $"{solved} of {Count}", "99%", solved >= 0.99 * Count);
        yield return new("of these, wrong", $"{wrong}", "none", wrong == 0);
    }

    private static (bool IsSolved, string? Fault) Judge(int seed)
    {
        var assembly = RandomAssemblies.Make(seed);
        var result = Assemblies.Solve(assembly);
        string? fault = result.Match(rest => RandomAssemblies.Objection(assembly, rest), error => error.Message);
        Console.Error.Write(fault is null ? "" : $"seed {seed}: {fault}\n");
        return (result.IsSucc, fault);
    }

    private static double Solved(string text, int joints)
    {
        Programs.Write("grid.obj", Drawings.Grid(joints));
        Environment.SetEnvironmentVariable("DOTNET_GCHeapHardLimit", "0xF0000000");
        double seconds = Programs.Curves("solve", Programs.Write("grid.toml", text), "--no-report").Seconds;
        Environment.SetEnvironmentVariable("DOTNET_GCHeapHardLimit", null);
        return seconds;
    }
}

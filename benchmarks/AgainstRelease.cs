namespace Curves.Benchmarks;

/// <summary>Solves, the step and the tool's start, side by side with release 1.1.0.</summary>
internal static class AgainstRelease
{
    public static IEnumerable<Row> Measure()
    {
        var release = new Release();
        return
        [
            .. Cone(release),
            Solve("the 45° bend", release, Workloads.Bend, repeats: 300, most: 1.15),
            Solve("the plectoneme", release, Workloads.Plectoneme, repeats: 1, most: 0.6),
            Solve("the belt", release, Workloads.Belt, repeats: 1, most: 0.1),
            CommandStep(release),
            LibraryStep(release),
            .. Starts(release),
        ];
    }

    public static IEnumerable<Row> MeasureSweeps()
    {
        var release = new Release();
        yield return Solve("the cone over 400 depths", release, Workloads.ConeDepths, repeats: 1, most: 0.4);
        yield return Solve("the spring over 100 pulls", release, Workloads.SpringPulls, repeats: 1, most: 0.4);
        double seconds = Workloads.WindingUp().Seconds;
        yield return new("the plectoneme, wound up through its snaps in 21 values", $"{seconds:F1} s", "under 10 s", seconds < 10);
    }

    private static Row[] Cone(Release release)
    {
        var model = Programs.Run("python3", Programs.Baseline("evolver_cone.py"), "160", "0.25", "8000");
        string data = Programs.Write("cone.fe", model.Output);
        double theirError = 0;
        double Evolver()
        {
            var run = Programs.Run("evolver", "-x", data);
            theirError = Math.Abs(run.After("\nenergy") / Workloads.ExactCone - 1);
            return run.Seconds;
        }

        var old = release.Twin(Workloads.Cone);
        double[] seconds = Timing.Interleaved(
            3, Evolver, Timing.Least(200, () => Workloads.Cone().Seconds), Timing.Least(200, () => old().Seconds));
        double gain = seconds[0] / seconds[1], error = Workloads.Cone().Error;
        Row beside = new(
            "the cone to 1e-6, warm, in process",
            $"{gain:F0}× Evolver ({1e3 * seconds[1]:F1} ms, error {error:0e0}; against {seconds[0]:F1} s, error {theirError:0e0})",
            "1,000×",
            gain >= 1000 && error <= 1e-6);
        return [beside, Share("the same", 1e3 * seconds[1], 1e3 * seconds[2], "ms", 1.15)];
    }

    private static Row Solve(string what, Release release, Func<(double Seconds, double Energy)> workload, int repeats, double most)
    {
        var old = release.Twin(workload);
        RequireSame(workload().Energy, old().Energy, 1e-5);
        double[] seconds =
            Timing.Interleaved(4, Timing.Least(repeats, () => workload().Seconds), Timing.Least(repeats, () => old().Seconds));
        return Share(what, 1e3 * seconds[0], 1e3 * seconds[1], "ms", most);
    }

    /// <summary>A run without steps is taken off, which leaves the steps, their history and their checkpoints.</summary>
    private static Row CommandStep(Release release)
    {
        const int Steps = 10_000;
        string File(int steps) => Programs.Write($"steps-{steps}.toml", Programs.Example("torus-bending")
            .Replace("2*pi/80", $"2*pi/{Workloads.Elements}", StringComparison.Ordinal)
            .Replace("[curve]", $"[curve]\nelements = {Workloads.Elements}", StringComparison.Ordinal)
            .Replace("steps = 160", $"steps = {steps}", StringComparison.Ordinal));

        List<double> energies = [];
        Func<double> Flow(Installation tool, int steps) => () =>
        {
            var run = tool.Run("flow", File(steps), "--no-report", "--json");
            energies.AddRange(steps > 0 ? [run.After("\"total\":")] : []);
            return run.Seconds;
        };

        double[] seconds = Timing.Interleaved(
            3, Flow(Programs.Tool, Steps), Flow(Programs.Tool, 0), Flow(release.Tool, Steps), Flow(release.Tool, 0));
        RequireSame(energies.Min(), energies.Max());
        var (ours, old) = ((seconds[0] - seconds[1]) / Steps, (seconds[2] - seconds[3]) / Steps);
        return Share("a step of `curves flow` at J = 1280, history included", 1e6 * ours, 1e6 * old, "µs", 1);
    }

    private static Row LibraryStep(Release release)
    {
        var old = release.Twin(Workloads.BendingStep);
        RequireSame(Workloads.BendingStep().Energy, old().Energy);
        double[] seconds = Timing.Interleaved(30, () => Workloads.BendingStep().Seconds, () => old().Seconds);
        return Share("the same step in the library, with its energy", 1e6 * seconds[0], 1e6 * seconds[1], "µs", 1);
    }

    private static Row[] Starts(Release release)
    {
        string cone = Programs.Write("cone.toml", Programs.Example("cone"));
        string[][] commands = [["--version"], ["solve", cone, "--no-report"], ["solve", cone]];
        var runs =
            from command in commands
            from tool in new[] { Programs.Tool, release.Tool }
            select (Func<double>)(() => tool.Run(command).Seconds);
        double[] ms = [.. Timing.Interleaved(15, [.. runs]).Select(seconds => 1e3 * seconds)];
        Row Against(string what, double ours, double old, int most) => new(
            what,
            $"{ours / ms[0]:F1}× `curves --version` ({ours:F0} ms); 1.1.0: {old / ms[1]:F1}× ({old:F0} ms)",
            $"at most {most}×",
            ours <= most * ms[0]);

        return
        [
            Share("`curves --version`", ms[0], ms[1], "ms", 1),
            Against("`curves solve --no-report` on the cone", ms[2], ms[3], 3),
            Against("the same with its report", ms[4], ms[5], 7),
        ];
    }

    private static Row Share(string what, double ours, double old, string unit, double most) =>
        new(what, $"{ours / old:F2} of 1.1.0's time ({ours:0.#} against {old:0.#} {unit})", $"at most {most}", ours <= most * old);

    /// <summary>Both versions must end at one energy, or they are not doing the same work.</summary>
    private static void RequireSame(double energy, double other, double tolerance = 1e-10)
    {
        if (!(Math.Abs(energy - other) <= tolerance * Math.Abs(energy)))
        {
            throw new InvalidOperationException($"One version ends at {energy}, and the other at {other}.");
        }
    }
}

namespace Curves.Benchmarks;

/// <summary>The equilibrium solver against Surface Evolver, and the commands that have a time to keep.</summary>
internal static class Solving
{
    /// <summary>The cone's I at depth 0.25, by shooting.</summary>
    private const double Exact = 3.697936893177;

    public static IEnumerable<Row> Measure()
    {
        string data = Programs.Write("cone.fe", Programs.Run("python3", Programs.Baseline("evolver_cone.py"), "160", "0.25", "8000").Output);
        string cone = Programs.Write("cone.toml", Programs.Example("cone")), rough = Programs.Write("rough.toml", Programs.Example("cone") + "[solve]\ntolerance = 1e-5\n");
        double evolverError = 0, warmError = 0, processError = 0;
        double Evolver()
        {
            var run = Programs.Run("evolver", "-x", data);
            evolverError = Math.Abs(run.After("\nenergy") / Exact - 1);
            return run.Seconds;
        }

        double Warm() => Enumerable.Range(0, 15).Min(_ => Timing.Seconds(() =>
            warmError = Math.Abs((Solver.Solve(Cases.Cone(0.25), Cases.ConeSketch(0.25), new() { Tolerance = 1e-5 }).ThrowIfFail().Energy().Total - Math.PI) / Exact - 1)));
        double Process() => Enumerable.Range(0, 3).Select(_ => Programs.Curves("solve", rough, "--no-report", "--json")).Min(run =>
        {
            processError = Math.Abs(run.After("\"geodesic\":") / Exact - 1);
            return run.Seconds;
        });

        double[] seconds = Timing.Interleaved(3, Evolver, Warm, Process);
        yield return new(
            "cone to 1e-5, warm, in process",
            $"{seconds[0] / seconds[1]:F0}× Evolver ({1e3 * seconds[1]:F1} ms, error {warmError:0e0}; against {seconds[0]:F1} s, error {evolverError:0e0})",
            "100×",
            seconds[0] >= 100 * seconds[1] && warmError <= 1e-5);
        yield return new("the same as `curves solve --no-report`, whole process", $"{seconds[0] / seconds[2]:F1}× Evolver ({seconds[2]:F2} s)", "8×", seconds[0] >= 8 * seconds[2] && processError <= 1e-5);

        int[] sizes = [80, 320, 1280, 4096, Limits.SolverElements];
        var rest = Solver.Solve(Cases.OnSphere, Cases.TwoLobes).ThrowIfFail();
        double[] ns = Timing.Interleaved(5, [.. sizes.Select(size => NewtonIteration(rest, size))]);
        yield return new($"Newton iteration's time a node, J = 80 to {sizes[^1]:N0}", $"within {ns.Max() / ns.Min():F2}× ({ns.Min():F0} to {ns.Max():F0} ns)", "within 1.5×", ns.Max() <= 1.5 * ns.Min());

        seconds = Timing.Interleaved(2, () => Programs.Curves("sweep", cone, "--vary", "depth=0.05:0.6:56").Seconds, () => Programs.Curves("reproduce").Seconds);
        yield return new("`curves sweep` of the cone, 56 depths, with its report", $"{seconds[0]:F1} s", "under 5 s", seconds[0] < 5);
        yield return new("`curves reproduce`", $"{seconds[1]:F1} s", "under 15 s", seconds[1] < 15);
    }

    /// <summary>One iteration near the two-lobed loop on the sphere, with the geodesic energy.</summary>
    private static Func<double> NewtonIteration(Equilibrium near, int elements)
    {
        var curve = TightConstraints.Restored(near.Problem.Constraints, near.Curve.Resampled(Partition.Uniform(near.Curve.Length, elements)))!;
        var iterate = NewtonStep.Descend(Iterate.Start(Model.Of(near.Problem, curve), curve), leaveSaddles: true);
        int repeats = 100_000 / elements;
        return () => 1e9 / (repeats * elements) * Timing.Seconds(() => _ = Enumerable.Range(0, repeats).Sum(_ => NewtonStep.Descend(iterate, leaveSaddles: true).Stride));
    }
}

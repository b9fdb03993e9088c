namespace Curves.Benchmarks;

/// <summary>The equilibrium solver at each size, and the commands that have a time to keep.</summary>
internal static class Solving
{
    public static IEnumerable<Row> Measure()
    {
        int[] sizes = [80, 320, 1280, 4096, MeshLimit.OfBeam];
        var rest = Solver.Solve(Cases.OnSphere, Cases.TwoLobes).ThrowIfFail();
        double[] ns = Timing.Interleaved(5, [.. sizes.Select(size => NewtonIteration(rest, size))]);
        yield return new(
            $"Newton iteration's time a node, J = 80 to {sizes[^1]:N0}",
            $"within {ns.Max() / ns.Min():F2}× ({ns.Min():F0} to {ns.Max():F0} ns)",
            "within 1.5×",
            ns.Max() <= 1.5 * ns.Min());

        string cone = Programs.Write("cone.toml", Programs.Example("cone"));
        double[] seconds = Timing.Interleaved(
            2, () => Programs.Curves("sweep", cone, "--vary", "depth=0.05:0.6:56").Seconds, () => Programs.Curves("reproduce").Seconds);
        yield return new("`curves sweep` of the cone, 56 depths, with its report", $"{seconds[0]:F1} s", "under 5 s", seconds[0] < 5);
        yield return new("`curves reproduce`", $"{seconds[1]:F1} s", "under 15 s", seconds[1] < 15);
    }

    /// <summary>One iteration near the two-lobed loop on the sphere, with the geodesic energy.</summary>
    private static Func<double> NewtonIteration(Equilibrium near, int elements)
    {
        var even = near.Curve.Resampled(Partition.Uniform(near.Curve.Length, elements));
        var curve = TightConstraints.Restored(near.Problem.Constraints, even)!;
        var iterate = NewtonStep.Descend(Iterate.Start(Member.Of(Model.Of(near.Problem, curve), curve)), leaveSaddles: true);
        int repeats = 100_000 / elements;
        return () => 1e9 / (repeats * elements)
            * Timing.Seconds(() => _ = Enumerable.Range(0, repeats).Sum(_ => NewtonStep.Descend(iterate, leaveSaddles: true).StepLength));
    }
}

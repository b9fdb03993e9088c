namespace Curves.Benchmarks;

/// <summary>The inertial scheme on the flexible pendulum.</summary>
internal static class Swinging
{
    private static readonly Vec3 Tip = new(-0.74617, -0.65313, 0);

    public static IEnumerable<Row> Measure()
    {
        const int Elements = 6, Steps = 200;
        double error = 0, theirs = Enumerable.Range(0, 3).Min(_ => Peers.After(Peers.Output("swing_ode.py"), "seconds"));
        void Swing() => error = (Start(Elements, 2.0 / Steps).Evolve().ElementAt(Steps).Curve.PositionAt(1) - Tip).Norm;
        double seconds = Timing.Least(300, () => Timing.Seconds(Swing))();
        var beside = Peers.Beside($"the flexible pendulum, warm, to {error:0.0e0}", seconds, "SciPy", theirs, 3);
        yield return beside with { IsMet = beside.IsMet && error <= 1e-3 };

        double Step(int elements) =>
            Start(elements, 0.004) is var start ? Timing.Least(3, () => Timing.Seconds(() => _ = start.Evolve().ElementAt(50)))() : 0;
        double growth = Step(1000) / Step(100);
        yield return new("a step at ten times the elements", $"{growth:F1}× the time", "at most 15×", growth <= 15);

        long[] held = [.. Start(24, 0.004).Evolve().Where(state => state.Step % 5000 == 100).Take(2).Select(_ => GC.GetTotalMemory(true))];
        yield return new("memory after 5,000 more steps", $"{(held[1] - held[0]) / 1024} kB more", "none", held[1] - held[0] < 100_000);
    }

    private static FlowState Start(int elements, double tau) => Flow.Start(
        new()
        {
            Constraints = Cases.OnPlane.Constraints with { Start = Support.Pinned },
            Energy = new() { Stiffness = 0.01, Mass = 1, Loads = [Load.PerLength(-Vec3.UnitY)] },
        },
        Cases.Straight() with { Elements = elements },
        new() { Scheme = Scheme.Inertial, Tau = tau }).ThrowIfFail();
}

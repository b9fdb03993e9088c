namespace Curves.Benchmarks;

/// <summary>Work that is timed on this version and on release 1.0.0, so it keeps to that release's API.</summary>
internal static class Workloads
{
    /// <summary>The size at which steps are compared.</summary>
    public const int Elements = 1280;

    /// <summary>The cone's I at depth 0.25, by shooting.</summary>
    public const double ExactCone = 3.697936893177;

    /// <summary>The paper's flow of the (1, 2) curve of the torus.</summary>
    public static FlowState Start(Problem problem, int elements = Elements, bool closed = false) =>
        Flow.Start(problem, Cases.TorusCurve(1, 2, closed) with { Elements = elements }, new() { Tau = Cases.TwoPi / elements })
            .ThrowIfFail();

    /// <summary>Takes steps, each with its energy, and gives the last one.</summary>
    public static double Run(FlowState start, int steps) =>
        start.Evolve().Skip(1).Take(steps).Aggregate(0.0, (_, state) => state.Energy().Total);

    public static (double Seconds, double Energy) BendingStep()
    {
        const int Steps = 400;
        var start = Start(Cases.OnTorus(Energy.Bending, closed: false));
        double energy = 0;
        return (Timing.Seconds(() => energy = Run(start, Steps)) / Steps, energy);
    }

    public static (double Seconds, double Error) Cone()
    {
        double energy = 0;
        double seconds = Timing.Seconds(() =>
            energy = Solver.Solve(Cases.Cone(0.25), Cases.ConeSketch(0.25), new() { Tolerance = 1e-6 }).ThrowIfFail().Energy().Total);
        return (seconds, Math.Abs((energy - Math.PI) / ExactCone - 1));
    }
}

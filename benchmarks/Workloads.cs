namespace Curves.Benchmarks;

/// <summary>Work that is timed on this version and on release 1.1.0, so it keeps to that release's API.</summary>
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

    public static (double Seconds, double Energy) Bend() => Solved(BentRod.Loaded, BentRod.Arc);

    /// <summary>The example of that name.</summary>
    public static (double Seconds, double Energy) Plectoneme() => Solved(Cable(5).Problem, Cable(5).Sketch);

    public static (double Seconds, double Energy) WindingUp() => Swept(0, 5, 21, Cable);

    public static (double Seconds, double Energy) ConeDepths() =>
        Swept(0.05, 0.6, 400, depth => new(Cases.Cone(depth), Cases.ConeSketch(depth)));

    /// <summary>The example <c>spring</c>.</summary>
    public static (double Seconds, double Energy) SpringPulls()
    {
        var coils = Sketch.Open(t => new(5 * Math.Cos(Math.Tau * t), 5 * Math.Sin(Math.Tau * t), 4 * t), 0, 4);
        double bending = 210000 * Math.PI / 64;
        var energy = new Energy { Rod = new(CrossSection.Of(bending, bending / 1.3)) { Rest = RestShape.Sketch } };
        Support End(double pull) => Support.ClampedAt(new(5, 0, 16 + pull), new(0, 10 * Math.PI, 4));
        Problem Pulled(double pull) => new() { Energy = energy, Constraints = new() { Start = Support.Clamped, End = End(pull) } };
        return Swept(0, 20, 100, pull => new(Pulled(pull), coils));
    }

    /// <summary>A thin loop of free length, pulled tight round two pulleys.</summary>
    public static (double Seconds, double Energy) Belt() => Solved(
        new()
        {
            Constraints = new()
            {
                IsLengthFree = true,
                Obstacles = [new(new Cylinder(0.25, new(0.5, 0, 0))), new(new Cylinder(0.25, new(-0.5, 0, 0)))],
            },
            Energy = new() { Stiffness = 0.01, Tension = 100 },
        },
        Sketch.Closed(t => new(0.9 * Math.Cos(t), 0.4 * Math.Sin(t), 0), 0, Math.Tau));

    public static (double Seconds, double Error) Cone()
    {
        double energy = 0;
        double seconds = Timing.Seconds(() =>
            energy = Solver.Solve(Cases.Cone(0.25), Cases.ConeSketch(0.25), new() { Tolerance = 1e-6 }).ThrowIfFail().Energy().Total);
        return (seconds, Math.Abs((energy - Math.PI) / ExactCone - 1));
    }

    private static (double Seconds, double Energy) Solved(Problem problem, Sketch sketch)
    {
        double energy = 0;
        return (Timing.Seconds(() => energy = Solver.Solve(problem, sketch).ThrowIfFail().Energy().Total), energy);
    }

    private static SweepCase Cable(double turns) => new(
        new()
        {
            Constraints = new()
            {
                Start = Support.Clamped,
                End = Support.ClampedAt(new(0.5, 0, 0), Vec3.UnitX) with { Turn = turns * Math.Tau },
                Radius = 0.008,
            },
            Energy = new() { Rod = new(CrossSection.Of(1, 1.2)) },
        },
        Sketch.Open(t => new(0.5 * t, 0, 0.25 * Math.Pow(Math.Sin(Math.PI * t), 2)), 0, 1) with { Length = 1 });

    private static (double Seconds, double Energy) Swept(double from, double to, int count, Func<double, SweepCase> caseAt)
    {
        double energy = 0;
        double[] values = [.. Enumerable.Range(0, count).Select(i => double.Lerp(from, to, i / (count - 1.0)))];
        var results = Sweep.Follow(values, value => caseAt(value)).Select(point => point.Result.ThrowIfFail());
        return (Timing.Seconds(() => energy = results.Aggregate(0.0, (_, result) => result.Energy().Total)), energy);
    }
}

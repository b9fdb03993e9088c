namespace Curves.Benchmarks;

/// <summary>Bathe and Bolourchi's 45° bend against SciPy's collocation solver.</summary>
internal static class BentRod
{
    private const double Radius = 100, Stiffness = 1e7 / 12, Accuracy = 1e-6;

    /// <summary>The tip under a force of 600, by shooting.</summary>
    private static readonly Vec3 Tip = new(47.1512944, 15.68507816, 53.46859844);

    public static readonly Sketch Arc = Sketch.Open(t => Radius * new Vec3(Math.Sin(t), 1 - Math.Cos(t), 0), 0, Math.PI / 4);

    public static readonly Problem Loaded = new()
    {
        Constraints = new() { Start = Support.Clamped },
        Energy = new()
        {
            Rod = new(CrossSection.Of(Stiffness, Stiffness)) { Rest = RestShape.Sketch },
            Loads = [Load.Point(new(0, 0, 600), 1)],
        },
    };

    public static IEnumerable<Row> Measure()
    {
        // The tolerance bounds the energy's error. As for the baseline, it is the loosest power of ten that puts the tip right.
        double tolerance = Enumerable.Range(3, 7).Select(digits => Math.Pow(10, -digits))
            .FirstOrDefault(each => TipError(each) <= Accuracy, 1e-10);
        double theirError = 0;
        double SciPy()
        {
            // Debian's python3-scipy belongs to this interpreter, whichever is first on the path.
            var run = Programs.Run("/usr/bin/python3", Programs.Baseline("scipy_bend.py"));
            theirError = run.After("error");
            return run.After("seconds");
        }

        double Warm() => Enumerable.Range(0, 200).Min(_ => Timing.Seconds(() => TipError(tolerance)));

        double[] seconds = Timing.Interleaved(5, SciPy, Warm);
        double error = TipError(tolerance), gain = seconds[0] / seconds[1];
        yield return new(
            "a rod's 45° bend to 1e-6 of its length, warm, in process",
            $"{gain:F1}× SciPy ({1e3 * seconds[1]:F2} ms, error {error:0e0}; against {1e3 * seconds[0]:F1} ms, error {theirError:0e0})",
            "5×",
            gain >= 5 && error <= Accuracy);

        double[] ns = Timing.Interleaved(
            5, Iteration(Loaded), Iteration(Loaded with { Energy = Loaded.Energy with { Rod = null, Stiffness = Stiffness } }));
        yield return new(
            "a rod's Newton iteration against a wire's, for each node",
            $"{ns[0] / ns[1]:F1}× ({ns[0]:F0} against {ns[1]:F0} ns)",
            "3×",
            ns[0] <= 3 * ns[1]);
    }

    private static Func<double> Iteration(Problem problem)
    {
        const int Elements = 256, Repeats = 400;
        var near = Solver.Solve(problem, Arc with { Elements = Elements }).ThrowIfFail();
        var iterate = NewtonStep.Descend(Iterate.Start(Member.Of(Model.Of(near.Problem, near.Curve), near.Curve)), leaveSaddles: true);
        return () => 1e9 / (Repeats * Elements)
            * Timing.Seconds(() => _ = Enumerable.Range(0, Repeats).Sum(_ => NewtonStep.Descend(iterate, leaveSaddles: true).StepLength));
    }

    private static double TipError(double tolerance)
    {
        var curve = Solver.Solve(Loaded, Arc, new() { Tolerance = tolerance }).ThrowIfFail().Curve;
        return (curve.Nodes[^1].Position - Tip).Norm / curve.Length;
    }
}

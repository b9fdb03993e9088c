namespace Curves.Benchmarks;

/// <summary>How an iteration grows with the elements of a knot that touches itself all along.</summary>
internal static class Trefoil
{
    private const int Few = 100, Many = 1000;

    public static IEnumerable<Row> Measure()
    {
        var (small, large) = (Refined(Few), Refined(Many));
        double[] seconds = Timing.Interleaved(7, Timing.Least(10, () => Seconds(small)), () => Seconds(large));
        double time = seconds[1] / seconds[0], memory = Bytes(large) / Bytes(small);
        yield return new(
            $"an iteration on the trefoil, J = {Many} against {Few}: time",
            $"{time:F1}× ({1e3 * seconds[1]:G2} against {1e3 * seconds[0]:G2} ms)",
            "15×",
            time <= 15);
        yield return new("the same: memory, allocated or taken from pools", $"{memory:F1}×", "15×", memory <= 15);
    }

    /// <summary>Runs the iterations from a halving of the elements until they converge, as every solve does, and counts them.</summary>
    private static Func<int> Refined(int elements)
    {
        var problem = TubeCases.Tube(0.005);
        var search = FirstSearch.Of(new(), new Sketched(problem, TubeCases.Trefoil() with { Elements = elements / 2 })).ThrowIfFail();
        var coarse = ((Outcome.AtRest)Driver.Unfold(search).Last()).Result.Level.Structure.Members[0];
        var first =
            new Iterate(new Structure(Remeshing.Onto(coarse, coarse.Problem, Partition.Uniform(1, elements), coarse.Model.Tolerances)!));
        return () =>
        {
            int iterations = 0;
            for (var iterate = first; !iterate.IsOver; iterations++)
            {
                iterate = NewtonStep.Descend(iterate, leaveSaddles: true);
            }

            return iterations;
        };
    }

    private static double Seconds(Func<int> work) => Timing.Seconds(() => work()) / work();

    private static double Bytes(Func<int> work) => Allocation.Bytes(() => work()) / work();
}

using System.Diagnostics.Tracing;

namespace Curves.Benchmarks;

/// <summary>How an iteration grows with the elements of a knot that touches itself all along.</summary>
internal static class Trefoil
{
    private const int Few = 100, Many = 1000, Iterations = 3;

    public static IEnumerable<Row> Measure()
    {
        var (small, large) = (Refined(Few), Refined(Many));
        double[] seconds = Timing.Interleaved(7, Timing.Least(10, () => Timing.Seconds(small)), () => Timing.Seconds(large));
        double time = seconds[1] / seconds[0], memory = Bytes(large) / Bytes(small);
        yield return new(
            $"an iteration on the trefoil, J = {Many} against {Few}: time",
            $"{time:F1}× ({1e3 * seconds[1] / Iterations:G2} against {1e3 * seconds[0] / Iterations:G2} ms)",
            "15×",
            time <= 15);
        yield return new("the same: memory, allocated or taken from pools", $"{memory:F1}×", "15×", memory <= 15);
    }

    /// <summary>The iterations that follow a halving of the elements, as in every solve.</summary>
    private static Action Refined(int elements)
    {
        var problem = TubeCases.Tube(0.005);
        var search = Solver.Begin(problem, TubeCases.Trefoil() with { Elements = elements / 2 }, new(), null).ThrowIfFail();
        var coarse = ((Outcome.AtRest)Driver.Unfold(search).Last()).Result.Level.Iterate;
        var first = Remeshing.Onto(search.Problem, coarse, Partition.Uniform(1, elements), coarse.Model.Tolerance)!;
        return () => _ = Enumerable.Range(0, Iterations).Aggregate(first, (iterate, _) => NewtonStep.Descend(iterate, leaveSaddles: true));
    }

    private static double Bytes(Action work)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        work();
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        using var pools = new PoolListener();
        work();
        return allocated + pools.Rented;
    }

    private sealed class PoolListener : EventListener
    {
        public long Rented { get; private set; }

        protected override void OnEventSourceCreated(EventSource eventSource)
        {
            if (eventSource.Name == "System.Buffers.ArrayPoolEventSource")
            {
                EnableEvents(eventSource, EventLevel.Verbose);
            }
        }

        protected override void OnEventWritten(EventWrittenEventArgs eventData) =>
            Rented += eventData is { EventName: "BufferRented", Payload: [_, int size, ..] } ? size : 0;
    }
}

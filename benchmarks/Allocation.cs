namespace Curves.Benchmarks;

/// <summary>Measures the memory that some work asks for.</summary>
internal static class Allocation
{
    /// <summary>The bytes that it allocates or takes from the pool.</summary>
    public static double Bytes(Action work)
    {
        long before = GC.GetAllocatedBytesForCurrentThread() + BufferPool.Rented;
        work();
        return GC.GetAllocatedBytesForCurrentThread() + BufferPool.Rented - before;
    }
}

using System.Collections.Concurrent;

namespace Curves.Cli;

/// <summary>The consecutive seeds on which a claim is judged. Figures of a single run show the first.</summary>
internal sealed record Seeds(int First, int Count = 5)
{
    /// <summary>Past the largest integer they go on from the least.</summary>
    public int[] All => [.. Enumerable.Range(0, Count).Select(k => unchecked(First + k))];

    /// <summary>For an experiment's setup.</summary>
    public string Description =>
        $"Claims are judged on the smooth random starts of seeds {First} to {All[^1]}. Single runs are of seed {First}.";

    /// <summary>One run for each seed, on all cores.</summary>
    public T[] Each<T>(Func<int, T> run) => OnAllCores(All, run);

    /// <summary>For each seed, one run on each of the paper's meshes. A run takes the elements and the seed.</summary>
    public T[][] OnEachMesh<T>(Func<int, int, T> run)
    {
        (int Elements, int Seed)[] cases = [.. from seed in All from elements in ConicalSheet.Resolutions select (elements, seed)];
        return [.. OnAllCores(cases, each => run(each.Elements, each.Seed)).Chunk(ConicalSheet.Resolutions.Length)];
    }

    /// <summary>The same for the first seed alone.</summary>
    public T[] FirstOnEachMesh<T>(Func<int, int, T> run) => (this with { Count = 1 }).OnEachMesh(run)[0];

    /// <summary>Runs differ a hundredfold in cost, so a core takes one at a time.</summary>
    private static TResult[] OnAllCores<T, TResult>(T[] cases, Func<T, TResult> run) =>
        [.. Partitioner.Create(cases, EnumerablePartitionerOptions.NoBuffering).AsParallel().AsOrdered().Select(run)];
}

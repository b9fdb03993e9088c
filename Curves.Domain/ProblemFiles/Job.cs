namespace Curves.Domain;

/// <summary>How long a flow runs and what it keeps.</summary>
/// <param name="Steps">The most steps.</param>
/// <param name="Tolerance">The velocity's norm at which to stop early.</param>
/// <param name="SaveEvery">The steps between saved states; null for a spacing that grows with the step.</param>
internal sealed record FlowPlan(long Steps, double? Tolerance, long? SaveEvery)
{
    /// <summary>The steps between saved states where none are asked for, if those are even.</summary>
    public long? UsualSpacing { get; init; }

    /// <summary>
    /// By default every step up to 8 and then four for each doubling, as a flow slows down: 80 states in a million steps.
    /// </summary>
    public bool Saves(long step) => step % (SaveEvery ?? UsualSpacing ?? Math.Max(1, 1L << (int)long.Log2(step) >> 2)) == 0;
}

/// <summary>All that a problem file says, validated.</summary>
internal sealed record Job(
    Problem Problem, Sketch Sketch, FlowOptions Flow, FlowPlan Plan, SolveOptions Solve,
    IReadOnlyDictionary<string, double> Parameters, IReadOnlyDictionary<string, string> Settings)
{
    /// <summary>Null for a single curve. Otherwise the problem and the sketch are those of its first member.</summary>
    public RodAssembly? Assembly { get; init; }

    /// <summary>Whether a formula uses the time. The job is then that of one time.</summary>
    public bool UsesTime { get; init; }

    /// <summary>How each file that it names was read.</summary>
    public IReadOnlyList<FileNote> Notes { get; init; } = [];

    /// <summary>The settings in which two jobs differ.</summary>
    public static IEnumerable<string> Differences(IReadOnlyDictionary<string, string> a, IReadOnlyDictionary<string, string> b) =>
        a.Keys.Union(b.Keys).Where(key => a.GetValueOrDefault(key) != b.GetValueOrDefault(key)).Order(StringComparer.Ordinal);
}

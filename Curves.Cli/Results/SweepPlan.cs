namespace Curves.Cli;

/// <summary>The way that a sweep takes: the arguments of <c>--vary</c>, <c>--then</c>, <c>--trace</c> and <c>--branch</c>.</summary>
/// <param name="Legs">The variations, in order.</param>
/// <param name="IsTraced">Whether the branch is followed by arclength.</param>
/// <param name="Branch">The change of stability at which a trace leaves its branch; zero for none.</param>
internal sealed record SweepPlan(Variation[] Legs, bool IsTraced, int Branch)
{
    public Variation First => Legs[0];

    /// <summary>The number of values. A trace may pass each more than once.</summary>
    public int Count => Legs.Sum(leg => leg.Count - 1) + 1;

    /// <summary>The parameters, each once.</summary>
    public string[] Names => [.. Legs.Select(leg => leg.Name).Distinct()];

    /// <summary>Whether each row depends on all the way before it, so that the sweep cannot be shared out.</summary>
    public bool HasHistory => IsTraced || Legs.Length > 1;

    public static SweepPlan Parse(string vary, string[] then, bool isTraced, int? branch)
    {
        var plan = new SweepPlan([Variation.Parse(vary), .. then.Select(leg => Variation.Parse(leg, "--then"))], isTraced, branch ?? 0);
        return plan.Objection(branch) is { } objection ? throw new Refusal(objection) : plan;
    }

    public override string ToString() =>
        string.Join(" then ", Legs.AsEnumerable()) + (IsTraced ? " traced" : "") + (Branch > 0 ? $" branch {Branch}" : "");

    private string? Objection(int? branch)
    {
        if (branch is not null && (!IsTraced || branch < 1))
        {
            return "--branch K names the change of stability, from 1, at which a trace leaves its branch. Write --trace --branch 1.";
        }

        if (IsTraced && Legs.Length > 1)
        {
            return "--trace follows one branch along one parameter, so it has no further leg. Leave out --then, or --trace.";
        }

        if (IsTraced && (First.Count < 2 || First.From == First.To))
        {
            return $"--trace needs a range, and --vary {First} has one value. Give two different ends, and a count of at least 2.";
        }

        return Array.Find(Legs[1..], leg => leg.Count < 2) is { } idle
            ? $"--then {idle} has no row, as a further leg drops its first. Give it a count of at least 2."
            : null;
    }
}

using LanguageExt;

namespace Curves.Domain;

/// <summary>What to solve at one value of a parameter.</summary>
/// <param name="Problem">The problem at that value.</param>
/// <param name="Sketch">Its sketch, which also gives the length and the points that are held as sketched.</param>
public sealed record SweepCase(Problem Problem, Sketch Sketch)
{
    /// <summary>What the solver aims for.</summary>
    public SolveOptions Options { get; init; } = new();
}

/// <summary>What happened to a branch of equilibria on the way from the previous value.</summary>
public enum BranchEvent
{
    /// <summary>It went on smoothly.</summary>
    None,

    /// <summary>Its number of unstable modes changed. A stable sweep goes on along the branch that splits off.</summary>
    StabilityChange,

    /// <summary>It ended, and the curve jumped to another.</summary>
    Snap,
}

/// <summary>The outcome at one value of a sweep.</summary>
public sealed record SweepPoint
{
    internal SweepPoint(double value, Fin<Equilibrium> result) => (Value, Result) = (value, result);

    /// <summary>The parameter's value.</summary>
    public double Value { get; }

    /// <summary>The equilibrium, or why there is none.</summary>
    public Fin<Equilibrium> Result { get; }

    /// <summary>What happened since the previous value.</summary>
    public BranchEvent Event { get; internal init; }

    /// <summary>The parameter's value at the event, found by bisection; null without an event.</summary>
    public double? EventValue { get; internal init; }
}

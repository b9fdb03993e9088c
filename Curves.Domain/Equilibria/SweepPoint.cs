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

    /// <summary>A traced branch turned back in the parameter.</summary>
    LimitPoint,
}

/// <summary>An event with the parameter's value at it.</summary>
/// <param name="Kind">What happened.</param>
/// <param name="Value">Where.</param>
public readonly record struct LocatedEvent(BranchEvent Kind, double Value);

/// <summary>A part of a sweep along one parameter.</summary>
/// <typeparam name="TCase">What is solved.</typeparam>
/// <param name="Values">The parameter's values. A later leg's first is where the one before ended, and gets no point of its own.</param>
/// <param name="CaseAt">The problem at a value.</param>
public sealed record SweepLeg<TCase>(ImmutableArray<double> Values, Func<double, Fin<TCase>> CaseAt);

/// <summary>A state that a branch has passed through, in the user's coordinates.</summary>
internal sealed record Passed(double Value, int NegativeModes, HermiteCurve[] Curves);

/// <summary>The outcome at one value of a sweep.</summary>
public sealed record SweepPoint
{
    internal SweepPoint(double value, Fin<Equilibrium> result) => (Value, Result) = (value, result);

    /// <summary>The parameter's value.</summary>
    public double Value { get; }

    /// <summary>The equilibrium, or why there is none.</summary>
    public Fin<Equilibrium> Result { get; }

    /// <summary>All that happened since the previous point, in the order met.</summary>
    public ImmutableArray<LocatedEvent> Events { get; internal init; } = [];

    /// <summary>The weightiest of the <see cref="Events"/>.</summary>
    public BranchEvent Event => Events.IsEmpty ? BranchEvent.None : Events.Max(each => each.Kind);

    /// <summary>The parameter's value at the first such event; null without one.</summary>
    public double? EventValue => Events.IsEmpty ? null : Events.First(each => each.Kind == Event).Value;

    /// <summary>The states between the previous point and this one.</summary>
    internal ImmutableArray<Passed> Way { get; init; } = [];

    /// <summary>Whether both have the same value, result and events.</summary>
    public bool Equals(SweepPoint? other) =>
        other is not null && (Value, Result) == (other.Value, other.Result) && Events.SequenceEqual(other.Events);

    /// <inheritdoc/>
    public override int GetHashCode() => Value.GetHashCode();
}

namespace Curves.Domain;

/// <summary>What a curve minimises and what holds it. The default is a free curve with unit bending stiffness.</summary>
/// <remarks>A flow or the solver checks the problem when it starts, and lists all of its faults at once.</remarks>
public sealed record Problem
{
    /// <summary>What holds the curve, besides its fixed length.</summary>
    public ConstraintSet Constraints { get; init; } = new();

    /// <summary>What the curve minimises.</summary>
    public Energy Energy { get; init; } = new();

    /// <summary>Lists the settings of this problem and a sketch that are out of range or contradict each other. It does no geometry.</summary>
    public ImmutableArray<CurveError> Check(Sketch sketch) => [.. ProblemChecks.Of(this, sketch)];
}

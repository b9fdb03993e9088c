namespace Curves.Generators;

/// <summary>How the curve of a <see cref="FlowCase"/> is held.</summary>
public enum Boundary
{
    /// <summary>Open and not held.</summary>
    Free,

    /// <summary>Clamped at its start.</summary>
    Clamped,

    /// <summary>Pinned at both ends.</summary>
    PinnedAtBoth,

    /// <summary>Clamped at its start and pinned at its end.</summary>
    ClampedAndPinned,

    /// <summary>A loop that is not held.</summary>
    Closed,

    /// <summary>A loop pinned at one node.</summary>
    ClosedWithPin,
}

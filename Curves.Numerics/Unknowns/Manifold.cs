namespace Curves.Numerics;

/// <summary>The curves that every iterate keeps to: those that meet the constraints of each single node.</summary>
internal abstract record Manifold
{
    public required Surface? Surface { get; init; }

    public required Hold[] Holds { get; init; }

    /// <summary>The supports that slide or have a hinge, by their nodes.</summary>
    public required Dictionary<int, HeldPoint> Guided { get; init; }

    /// <summary>For each node, whether a rod's section is kept from spinning.</summary>
    public required bool[] HoldsSection { get; init; }

    /// <summary>Whether a rod's sections spin freely. Each node then has its spin, and the bubble of the element before it.</summary>
    public abstract bool HasAngles { get; }

    /// <summary>Null where the partition stays as it is.</summary>
    public SpanLengths? Lengths { get; init; }

    /// <summary>Whether the motions keep to the <see cref="SlidingGauge"/>.</summary>
    public bool IsGauged { get; init; }

    /// <summary>Where the curve's start was at first. Steps may lengthen with the way travelled.</summary>
    public required Vec3 Home { get; init; }

    /// <summary>The lanes that a node needs: three motions on a surface or five in space, its angles, and a multiplier.</summary>
    public int Lanes => (Surface is null ? 5 : 3) + (HasAngles ? 2 : 0) + 1;
}

namespace Curves.Domain;

/// <summary>Which curvature costs energy.</summary>
public enum EnergyKind
{
    /// <summary>EI/2 ∫|u″|²: a wire.</summary>
    Bending,

    /// <summary>EI/2 ∫|u″|² − γ (u″·n)²: a ribbon that lies flat on the surface. It needs a surface.</summary>
    Geodesic,
}

/// <summary>What a curve minimises: its elastic energy less the work of its loads, in any consistent units.</summary>
public sealed record Energy
{
    /// <summary>The bending energy with unit stiffness.</summary>
    public static Energy Bending { get; } = new();

    /// <summary>The geodesic curvature energy with unit stiffness and the default γ.</summary>
    public static Energy Geodesic { get; } = new() { Kind = EnergyKind.Geodesic };

    /// <summary>Which curvature costs energy.</summary>
    public EnergyKind Kind { get; init; }

    /// <summary>The bending stiffness EI.</summary>
    public double Stiffness { get; init; } = 1;

    /// <summary>A bending stiffness that varies with the arclength, in place of <see cref="Stiffness"/>.</summary>
    public Profile? StiffnessAlong { get; init; }

    /// <summary>
    /// The axial stiffness EA of a wire or a rod; null for one that does not stretch. With it, the length, the arclengths and all
    /// that is given per length are those of the unstretched curve.
    /// </summary>
    public Profile? Axial { get; init; }

    /// <summary>The mass per length; null for none. Sections have no rotary inertia, and a mass adds no weight.</summary>
    public Profile? Mass { get; init; }

    /// <summary>Masses at points.</summary>
    public ImmutableArray<PointMass> Masses { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>A cross-section that can twist, in place of the kind and the stiffness; null for a wire.</summary>
    public Rod? Rod { get; init; }

    /// <summary>Parts with other properties, which must not overlap.</summary>
    public ImmutableArray<Segment> Segments { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>With a free length, the pull of a reel: it adds tension × length to the energy.</summary>
    public double Tension { get; init; }

    /// <summary>The damping γ in [0, 1] of the geodesic energy. Null means 1, but 1 − 2π/J in the paper's scheme.</summary>
    public double? Gamma { get; init; }

    /// <summary>Forces of fixed size and direction, and potentials of one's own.</summary>
    public ImmutableArray<Load> Loads { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>Springs to the ground.</summary>
    public ImmutableArray<Spring> Springs { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>Cables within a rod. They count among the loads.</summary>
    public ImmutableArray<Tendon> Tendons { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>The share of the normal curvature's energy that is taken off.</summary>
    internal double EffectiveGamma => Kind == EnergyKind.Geodesic ? Gamma ?? 1 : 0;

    /// <summary>Whether some part of the curve stretches.</summary>
    internal bool Stretches => Axial is not null || Rod is { Stretches: true } || Segments.Any(part => part.Axial is not null);

    internal bool HasMass =>
        Mass is not null || Rod?.Density is not null || !Masses.IsEmpty
            || Segments.Any(part => part.Mass is not null || part.Density is not null);

    /// <summary>Whether the curve is alike all along, and so is its load.</summary>
    internal bool IsUniform => StiffnessAlong is null or { IsConstant: true } && Axial is null or { IsConstant: true }
        && Segments.IsEmpty && Loads.All(load => load.IsUniform)
        && Springs.IsEmpty && Rod is null or { Section.IsUniform: true, Rest.IsUniform: true };

    /// <summary>The sum of the sizes of the dead loads on a curve of a length.</summary>
    internal double TotalLoad(double length) => Loads.Sum(load => load.Total(length).Size) + Math.Abs(Tension);

    internal Energy WithLoadsTimes(double factor) => this with
    {
        Loads = [.. Loads.Select(load => load.Times(factor))],
        Tendons = [.. Tendons.Select(tendon => tendon with { Tension = factor * tendon.Tension })],
        Tension = factor * Tension,
    };

    /// <summary>Whether both are the same functional.</summary>
    public bool Equals(Energy? other) =>
        other is not null && (Kind, Stiffness, Gamma) == (other.Kind, other.Stiffness, other.Gamma) && Loads.SequenceEqual(other.Loads)
        && (StiffnessAlong, Axial, Rod, Tension) == (other.StiffnessAlong, other.Axial, other.Rod, other.Tension)
        && Segments.SequenceEqual(other.Segments)
        && Springs.SequenceEqual(other.Springs) && Tendons.SequenceEqual(other.Tendons)
        && Mass == other.Mass && Masses.SequenceEqual(other.Masses);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Kind, Stiffness, Gamma, Loads.Length);
}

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

    /// <summary>The damping γ in [0, 1] of the geodesic energy. Null means 1, but 1 − 2π/J in the paper's scheme.</summary>
    public double? Gamma { get; init; }

    /// <summary>Forces of fixed size and direction.</summary>
    public ImmutableArray<Load> Loads { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>The share of the normal curvature's energy that is taken off.</summary>
    internal double EffectiveGamma => Kind == EnergyKind.Geodesic ? Gamma ?? 1 : 0;

    /// <summary>The sum of the sizes of the loads on a curve of a length.</summary>
    internal double TotalLoad(double length) => Loads.Sum(load => load.Force.Norm * (load.Fraction is null ? length : 1));

    /// <summary>The sum of the loads on a curve of a length.</summary>
    internal Vec3 NetLoad(double length) => Loads.Aggregate(Vec3.Zero, (sum, load) => sum + (load.Fraction is null ? length : 1) * load.Force);

    internal Energy WithLoadsTimes(double factor) => this with { Loads = [.. Loads.Select(load => load with { Force = factor * load.Force })] };

    /// <summary>Whether both are the same functional.</summary>
    public bool Equals(Energy? other) =>
        other is not null && (Kind, Stiffness, Gamma) == (other.Kind, other.Stiffness, other.Gamma) && Loads.SequenceEqual(other.Loads);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Kind, Stiffness, Gamma, Loads.Length);
}

/// <summary>A dead load. Its potential is −F·u, which is zero at the origin.</summary>
public sealed record Load
{
    private Load(Vec3 force, double? fraction) => (Force, Fraction) = (force, fraction);

    /// <summary>The force, or the force per length of a distributed load.</summary>
    public Vec3 Force { get; internal init; }

    /// <summary>Where a point force acts, as a fraction of the length; null for a distributed load.</summary>
    public double? Fraction { get; }

    /// <summary>A force on the point at a fraction of the length.</summary>
    public static Load Point(Vec3 force, double fraction) => new(Require.Finite(force), fraction);

    /// <summary>A force per length along the whole curve, such as its weight.</summary>
    public static Load PerLength(Vec3 force) => new(Require.Finite(force), null);
}

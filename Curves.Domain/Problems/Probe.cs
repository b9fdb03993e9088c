namespace Curves.Domain;

/// <summary>A material point whose place the results give.</summary>
/// <param name="Name">Letters, digits and _, as it names columns.</param>
/// <param name="Fraction">Which point, as a fraction of the length.</param>
public sealed record Probe(string Name, double Fraction)
{
    /// <summary>Where the sketch has it, once a start has looked.</summary>
    internal Vec3? Sketched { get; init; }

    /// <summary>Its place among the probes of all members of a file.</summary>
    internal int Order { get; init; }
}

/// <summary>Where a <see cref="Probe"/> is in a state.</summary>
/// <param name="Name">The probe's name.</param>
/// <param name="Position">Its place.</param>
/// <param name="Displacement">The way there from its place on the sketch.</param>
/// <param name="Tangent">The curve's unit tangent there.</param>
public readonly record struct ProbeReading(string Name, Vec3 Position, Vec3 Displacement, Vec3 Tangent);

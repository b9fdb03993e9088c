namespace Curves.Domain;

/// <summary>One curve of an assembly, with all that a curve on its own has.</summary>
/// <param name="Name">Letters, digits and _, as it names columns.</param>
/// <param name="Problem">What it is made of, and what holds and loads it besides its joints.</param>
/// <param name="Sketch">Where it starts. The sketches also give the angles that the joints keep.</param>
public sealed record AssemblyMember(string Name, Problem Problem, Sketch Sketch);

/// <summary>Things at the point of the sketches that is nearest to a place. Their own fractions do not count.</summary>
/// <param name="Point">The place.</param>
public sealed record Nearby(Vec3 Point)
{
    /// <summary>The one member to look at; null for all.</summary>
    public string? Member { get; init; }

    /// <summary>A force or a moment at a point.</summary>
    public Load? Load { get; init; }

    /// <summary>A support.</summary>
    public Pin? Pin { get; init; }

    /// <summary>A spring to the ground.</summary>
    public Spring? Spring { get; init; }

    /// <summary>A point mass.</summary>
    public PointMass? Mass { get; init; }

    /// <summary>A point to read off.</summary>
    public Probe? Probe { get; init; }

    /// <summary>A problem with these things at a fraction of its length.</summary>
    internal Problem AddedTo(Problem problem, double at, bool isClosed)
    {
        var (energy, held) = (problem.Energy, problem.Constraints);
        energy = Load is null ? energy : energy with { Loads = energy.Loads.Add(Load.Point(Load.Force, at) with { Moment = Load.Moment }) };
        energy = Spring is null ? energy : energy with { Springs = energy.Springs.Add(Spring with { Fraction = at }) };
        energy = Mass is null ? energy : energy with { Masses = energy.Masses.Add(Mass with { Fraction = at }) };
        held = Pin is null ? held : WithPin(held, Pin with { Fraction = at }, isClosed);
        var probes = Probe is null ? problem.Probes : problem.Probes.Add(Probe with { Fraction = at });
        return new() { Energy = energy, Constraints = held, Probes = probes };
    }

    /// <summary>A drawing names no ends, so a pin that falls on a free one holds it.</summary>
    private static ConstraintSet WithPin(ConstraintSet held, Pin pin, bool isClosed)
    {
        var support = pin.Position is not null ? pin.AsSupport()
            : (pin.HoldsTangent ? Support.Clamped : Support.Pinned) with { Slide = pin.Slide, Hinge = pin.Hinge, Rotation = pin.Rotation };
        return isClosed || pin.Slides || pin is { Position: null, Tangent: not null } ? held with { Pins = held.Pins.Add(pin) }
            : pin.Fraction == 0 && !held.Start.HoldsPosition ? held with { Start = support }
            : pin.Fraction == 1 && !held.End.HoldsPosition ? held with { End = support }
            : held with { Pins = held.Pins.Add(pin) };
    }
}

/// <summary>Curves that are joined, or that touch each other: a frame, a flexure, a gridshell or a chain.</summary>
/// <remarks>Two members keep out of each other if each has a radius and self-contact, except where they are joined.</remarks>
public sealed record RodAssembly
{
    /// <summary>The curves.</summary>
    public ImmutableArray<AssemblyMember> Members { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>What joins them.</summary>
    public ImmutableArray<Joint> Joints { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>Loads, supports and probes that are placed by their position.</summary>
    public ImmutableArray<Nearby> Nearby { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>Lists the settings that are out of range or contradict each other. It does no geometry.</summary>
    public ImmutableArray<CurveError> Check() => [.. AssemblyChecks.Of(this)];

    /// <summary>Whether both are the same assembly.</summary>
    public bool Equals(RodAssembly? other) =>
        other is not null && Members.SequenceEqual(other.Members) && Joints.SequenceEqual(other.Joints)
            && Nearby.SequenceEqual(other.Nearby);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Members.Length, Joints.Length);

    /// <summary>The index of each member, by its name.</summary>
    internal Dictionary<string, int> Indices() =>
        Members.Index().DistinctBy(each => each.Item.Name).ToDictionary(each => each.Item.Name, each => each.Index);

    /// <summary>A member's own faults, with its name. Those of the tables that all members share need none.</summary>
    internal IEnumerable<CurveError> Naming(int member, IEnumerable<CurveError> errors) =>
        errors.Select(error => error.Setting?.Split('.', '[')[0] is "rod" or "energy" or "surface" or "obstacle" or "flow" or "solve"
            ? error
            : new(error.Kind, $"In the member \"{Members[member].Name}\": {error.Cause}", error.Remedy) { Setting = $"member[{member}]" });
}

namespace Curves.Domain;

/// <summary>What a curve minimises and what holds it. The default is a free curve with unit bending stiffness.</summary>
/// <remarks>A flow or the solver checks the problem when it starts, and lists all of its faults at once.</remarks>
public sealed record Problem
{
    /// <summary>What holds the curve, besides its fixed length.</summary>
    public ConstraintSet Constraints { get; init; } = new();

    /// <summary>What the curve minimises.</summary>
    public Energy Energy { get; init; } = new();

    /// <summary>Points whose places the results give. They change nothing of the answer.</summary>
    public ImmutableArray<Probe> Probes { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>Whether both are the same problem.</summary>
    public bool Equals(Problem? other) =>
        other is not null && (Constraints, Energy) == (other.Constraints, other.Energy) && Probes.SequenceEqual(other.Probes);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Constraints, Energy);

    /// <summary>
    /// Lists the settings of this problem and a sketch that are out of range or contradict each other. It does no geometry.
    /// </summary>
    public ImmutableArray<CurveError> Check(Sketch sketch) => [.. ProblemChecks.Of(this, sketch)];

    /// <summary>The problem with its springs, moments and probes tied to a sketch, which is given by the fraction of its length.</summary>
    internal Problem Anchored(Func<double, HermiteNode> sketch)
    {
        HermiteNode AnchorAt(double at) => sketch(at) with { Tangent = sketch(at).Tangent.Normalized() };
        return this with
        {
            Energy = Energy with
            {
                Springs = [.. Energy.Springs.Select(spring => spring with { Anchor = AnchorAt(spring.Fraction) })],
                Loads = [.. Energy.Loads.Select(load => load.Moment == default ? load : WithDatum(load, AnchorAt))],
            },
            Probes = [.. Probes.Select(probe => probe with { Sketched = sketch(probe.Fraction).Position })],
        };
    }

    private Load WithDatum(Load moment, Func<double, HermiteNode> sketch)
    {
        const int Samples = 1024;
        var (start, end) = (Constraints.Start, Constraints.End);
        var (at, rotation) = start.HoldsTangent ? (0, start.Rotation)
            : end.HoldsTangent ? (1, end.Rotation)
            : Constraints.Pins.Where(pin => pin.HoldsTangent).Select(pin => (pin.Fraction, pin.Rotation)).FirstOrDefault();
        var places = Enumerable.Range(0, Samples + 1).Select(i => double.Lerp(at, moment.Fraction ?? at, (double)i / Samples));
        Vec3[] tangents = [.. places.Select(place => sketch(place).Tangent)];
        var turning = tangents.Zip(tangents.Skip(1), Frames.Turn).Aggregate((sum, turn) => sum + turn);
        return moment with { Datum = (at, tangents[0].RotatedBy(rotation ?? default), turning - (rotation ?? default)) };
    }
}

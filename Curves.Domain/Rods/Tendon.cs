namespace Curves.Domain;

/// <summary>A cable that runs without friction within a rod from its start, and is pulled there with a fixed tension.</summary>
/// <param name="Offset1">Its place in the section along d1.</param>
/// <param name="Offset2">Its place along d2.</param>
/// <param name="Tension">The pull. Its potential is this times the length by which the cable exceeds the rod's own.</param>
public sealed record Tendon(Profile Offset1, Profile Offset2, double Tension)
{
    /// <summary>Where it is anchored, as a fraction of the length.</summary>
    public double To { get; init; } = 1;

    /// <summary>Its offset and that offset's slope at an arclength, in the section's own frame.</summary>
    internal (Vec3 Offset, Vec3 Slope) PathAt(double s, double length)
    {
        const double Step = 1e-6;
        Vec3 At(double place) => new(Offset1.At(place), Offset2.At(place), 0);
        double before = Math.Max(0, s - Step * length), after = Math.Min(length, s + Step * length);
        return (At(s), (At(after) - At(before)) / (after - before));
    }

    /// <summary>Its derivative by the rod's arclength under the strains κ and at the speed |u′|, in the same frame.</summary>
    internal static Vec3 Velocity((Vec3 Offset, Vec3 Slope) path, Vec3 strain, double speed) =>
        speed * Vec3.UnitZ + path.Slope + strain.Cross(path.Offset);

    /// <summary>Whether it runs through an element. A mesh has a node at its anchor.</summary>
    internal bool RunsThrough(HermiteCurve curve, int element) =>
        curve.Partition.Points[element] + 0.5 * curve.Partition.Width(element) < To * curve.Length;
}

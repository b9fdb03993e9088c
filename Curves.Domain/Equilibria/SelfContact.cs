namespace Curves.Domain;

/// <summary>Where a tube touches itself, and how hard.</summary>
public sealed record SelfContact
{
    internal SelfContact(ImmutableArray<SelfForce> forces, ImmutableArray<Interval> intervals, double gap) =>
        (PointForces, Intervals, Gap) = (forces, intervals, gap);

    /// <summary>The sum of the sizes of the forces, with each pair counted once.</summary>
    public double NormalForce => PointForces.Sum(each => each.Force.Norm);

    /// <summary>One force of each pair. Along a line, sums converge as the mesh is refined; single forces need not.</summary>
    public ImmutableArray<SelfForce> PointForces { get; }

    /// <summary>The stretches of arclength in contact, of both strands, in order. One across a loop's seam is listed as two.</summary>
    public ImmutableArray<Interval> Intervals { get; }

    /// <summary>
    /// The least distance between the tube's strands, surface to surface; infinite if no part of it turns toward another.
    /// </summary>
    public double Gap { get; }

    /// <summary>Whether both are the same contact.</summary>
    public bool Equals(SelfContact? other) =>
        other is not null && Gap == other.Gap && PointForces.SequenceEqual(other.PointForces) && Intervals.SequenceEqual(other.Intervals);

    /// <inheritdoc/>
    public override int GetHashCode() => Gap.GetHashCode();
}

/// <summary>A force between two places of a tube. The other place bears the opposite one.</summary>
/// <param name="Arclength">The earlier place, on which the force acts.</param>
/// <param name="Other">The arclength of the place that exerts it.</param>
/// <param name="Force">The force, along the line from the other place.</param>
public readonly record struct SelfForce(double Arclength, double Other, Vec3 Force);

namespace Curves.Domain;

/// <summary>What a joint keeps. All but <see cref="Rigid"/> close a gap in the sketch.</summary>
public enum JointKind
{
    /// <summary>One position. The members turn freely.</summary>
    Ball,

    /// <summary>One position, and one axis that is fixed in each section, about which they turn against each other.</summary>
    Pivot,

    /// <summary>One position, and the angles of the sketch.</summary>
    Weld,

    /// <summary>The angles and the offsets of the sketch, as a block between the members would.</summary>
    Rigid,
}

/// <summary>A material point of a member.</summary>
/// <param name="Member">The member's name.</param>
/// <param name="Fraction">Which point, as a fraction of its length.</param>
public sealed record JointPlace(string Member, double Fraction)
{
    /// <summary>A drawing's vertex. The fraction is then that along the polyline, and only near the curve's.</summary>
    internal Vec3? Vertex { get; init; }
}

/// <summary>A connection between two or more points of members.</summary>
/// <param name="Kind">What it keeps.</param>
/// <param name="Places">The points.</param>
public sealed record Joint(JointKind Kind, params ImmutableArray<JointPlace> Places)
{
    /// <summary>A pivot's axis in the sketch; null for the normal to the tangents.</summary>
    public Vec3? Axis { get; init; }

    /// <summary>Whether both are the same joint.</summary>
    public bool Equals(Joint? other) => other is not null && (Kind, Axis) == (other.Kind, other.Axis) && Places.SequenceEqual(other.Places);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Kind, Axis);
}

/// <summary>A joint's point of a member, as it was sketched.</summary>
/// <param name="Member">The member's index.</param>
/// <param name="Fraction">Which point.</param>
/// <param name="Arm">Its offset from the joint's first point; zero unless the joint is rigid.</param>
/// <param name="Tangent">The unit tangent.</param>
/// <param name="Director">d1 of a rod whose sections spin; null for a wire or a lath.</param>
internal sealed record TiedPoint(int Member, double Fraction, Vec3 Arm, Vec3 Tangent, Vec3? Director);

/// <summary>A joint with the geometry that it keeps.</summary>
internal sealed record Tie(JointKind Kind, TiedPoint[] Points, Vec3 Axis);

/// <summary>What a curve must know of its assembly.</summary>
/// <param name="Joints">The fractions at which it is joined, in order.</param>
/// <param name="Origin">The point about which all members are solved.</param>
internal sealed record Membership(ImmutableArray<double> Joints, Vec3 Origin)
{
    /// <summary>The parts into which the joints divide it.</summary>
    public int Bays => 1 + Joints.Count(at => at is > 0 and < 1);

    /// <summary>The share of the length between the two joints or ends about a fraction.</summary>
    public double BayAt(double fraction)
    {
        int found = Joints.BinarySearch(fraction), next = found >= 0 ? found + 1 : ~found;
        return (next < Joints.Length ? Joints[next] : 1) - (next > 0 ? Joints[next - 1] : 0);
    }
}

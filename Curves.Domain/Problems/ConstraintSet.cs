namespace Curves.Domain;

/// <summary>What holds a curve, besides its length.</summary>
public sealed record ConstraintSet
{
    /// <summary>The surface that the curve lies on; null for a curve free in space.</summary>
    public Surface? Surface { get; init; }

    /// <summary>How an open curve is held at s = 0.</summary>
    public Support Start { get; init; } = Support.Free;

    /// <summary>How an open curve is held at s = L.</summary>
    public Support End { get; init; } = Support.Free;

    /// <summary>Points of the curve that stay in place.</summary>
    public ImmutableArray<Pin> Pins { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>Bodies that the curve may touch, without friction, but not enter.</summary>
    public ImmutableArray<Obstacle> Obstacles { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>Whether the curve takes the length of least energy. The sketch's is then only where it starts.</summary>
    public bool IsLengthFree { get; init; }

    /// <summary>
    /// Makes the curve a tube, which keeps this far from obstacles and twice as far from itself. Null for a round section's
    /// largest radius, and otherwise none. On a surface, the centreline still lies on it.
    /// </summary>
    public double? Radius { get; init; }

    /// <summary>Whether a tube keeps out of itself. If not, it passes through itself as a curve without a radius does.</summary>
    public bool SelfContact { get; init; } = true;

    /// <summary>Null unless the curve is a member of an assembly.</summary>
    internal Membership? Membership { get; init; }

    /// <summary>The radius by which a settled problem's curve keeps from itself; zero if it does not.</summary>
    internal double SelfRadius => SelfContact ? Radius ?? 0 : 0;

    /// <summary>Whether both hold a curve in the same way.</summary>
    public bool Equals(ConstraintSet? other) =>
        other is not null && (Surface, Start, End, IsLengthFree) == (other.Surface, other.Start, other.End, other.IsLengthFree)
        && (Radius, SelfContact) == (other.Radius, other.SelfContact)
        && Pins.SequenceEqual(other.Pins) && Obstacles.SequenceEqual(other.Obstacles);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Surface, Start, End, Pins.Length, Obstacles.Length);
}

/// <summary>A point of the curve that stays in place; the curve turns freely there.</summary>
/// <param name="Fraction">Which point, as a fraction of the length.</param>
/// <param name="Position">Where it is held; null for where the sketch has it.</param>
public sealed record Pin(double Fraction, Vec3? Position = null)
{
    /// <summary>
    /// Whether it is an eyelet, through which the curve runs without friction. The fraction is then only where it starts.
    /// </summary>
    public bool Slides { get; init; }

    /// <summary>Makes it a roller: a direction along which the point may move without friction.</summary>
    public Vec3? Slide { get; init; }

    /// <summary>A direction that the curve keeps there, in place of turning freely. It makes an eyelet a sleeve.</summary>
    public Vec3? Tangent { get; init; }

    /// <summary>The one axis, across the curve, about which it may turn there; null for all. A rod cannot spin in a hinge.</summary>
    public Vec3? Hinge { get; init; }

    /// <summary>Makes it a clamp, which this rotation vector carries round from the sketch's direction, with a rod's section.</summary>
    public Vec3? Rotation { get; init; }

    /// <summary>Whether its tangent is that which a <see cref="Rotation"/> has led to.</summary>
    internal bool IsPlaced { get; init; }

    internal bool HoldsTangent => (Tangent ?? Rotation) is not null;

    internal bool HoldsSection => (Hinge ?? Rotation) is not null;

    /// <summary>The support that would hold an end as this holds its point.</summary>
    internal Support AsSupport()
    {
        var position = Position.GetValueOrDefault();
        var held = Tangent is { } tangent ? Support.ClampedAt(position, tangent)
            : HoldsTangent ? Support.ClampedAt(position)
            : Support.PinnedAt(position);
        held = held with { Slide = Slide, Hinge = Hinge, Rotation = Rotation };
        return IsPlaced ? held.At(new(position, Tangent.GetValueOrDefault())) : held;
    }
}

/// <summary>A side of a surface.</summary>
public enum Side
{
    /// <summary>Where Φ is positive and the normal points.</summary>
    Outside,

    /// <summary>Where Φ is negative.</summary>
    Inside,

    /// <summary>Whichever side the sketch is on. A curve may touch both sides of a mesh that has no inside.</summary>
    Sketch,
}

/// <summary>A surface that the curve may touch but not cross.</summary>
/// <param name="Surface">The obstacle's boundary.</param>
/// <param name="Keep">The side that the curve keeps to.</param>
public sealed record Obstacle(Surface Surface, Side Keep = Side.Outside)
{
    /// <summary>Whether it is an open mesh with nothing behind it, so that the curve may go round its rim.</summary>
    internal bool IsSheet { get; init; }

    /// <summary>Whether it is an open mesh from a file that names no side, so that a start has yet to choose one.</summary>
    internal bool IsSideOpen { get; init; }

    /// <summary>How far the centreline keeps from it: a settled problem's radius.</summary>
    internal double Margin { get; init; }

    /// <summary>The factor that makes Φ positive on the free side.</summary>
    internal double Sign => Keep == Side.Outside ? 1 : -1;

    /// <summary>
    /// Whether it may be thin enough to fit between two nodes. Neither a half-space nor all that is outside a built-in body is.
    /// </summary>
    internal bool MayBeStraddled => Surface.MayBeThin || (Keep == Side.Outside && Surface is not Plane);

    /// <summary>Whether it may bulge toward the curve somewhere, as the inner bend of a torus does.</summary>
    internal bool MayBeConvex => MayBeStraddled || Surface is Torus;

    /// <summary>The level set that the centreline touches.</summary>
    internal Surface Boundary => Margin > 0 ? new OffsetSurface(Bare, Sign, Margin) : Bare;

    private Surface Bare => Surface.AsObstacle(Sign, IsSheet);
}

namespace Curves.Domain;

/// <summary>How an end of an open curve is held. <see cref="Problem.Check"/> finds what is wrong with its numbers.</summary>
public sealed record Support
{
    private Support(bool holdsPosition, bool holdsTangent, Vec3? position, Vec3? tangent) =>
        (HoldsPosition, HoldsTangent, Position, Tangent) = (holdsPosition, holdsTangent, position, tangent);

    /// <summary>Not held.</summary>
    public static Support Free { get; } = new(false, false, null, null);

    /// <summary>Held where the sketch has it, free to turn.</summary>
    public static Support Pinned { get; } = new(true, false, null, null);

    /// <summary>Held in the place and the direction that the sketch has.</summary>
    public static Support Clamped { get; } = new(true, true, null, null);

    /// <summary>Whether the end stays in place.</summary>
    public bool HoldsPosition { get; }

    /// <summary>Whether the end keeps its direction.</summary>
    public bool HoldsTangent { get; }

    /// <summary>Where the end is held, unless that is left to the sketch.</summary>
    public Vec3? Position { get; }

    /// <summary>The unit tangent that is held, unless that is left to the sketch.</summary>
    public Vec3? Tangent { get; }

    /// <summary>A direction along which the held end may move without friction.</summary>
    public Vec3? Slide { get; init; }

    /// <summary>How a rod's clamp holds d1, reached by the least twist from the sketch's; null for as the sketch has it.</summary>
    public Vec3? Director { get; init; }

    /// <summary>Radians more about the tangent, right-handed and of any size; null for none, or as many as a saved rod has.</summary>
    public double? Turn { get; init; }

    /// <summary>A torque about a rod's held tangent, under which the end spins freely.</summary>
    public double? Torque { get; init; }

    /// <summary>The one axis, across the curve, about which a pinned end may turn; null for all. A rod cannot spin in a hinge.</summary>
    public Vec3? Hinge { get; init; }

    /// <summary>
    /// A rotation vector, in radians and of any size, by which a clamp is carried round from the sketch's direction. Null for none.
    /// </summary>
    public Vec3? Rotation { get; init; }

    /// <summary>Whether its tangent is that which a <see cref="Rotation"/> has led to.</summary>
    internal bool IsPlaced { get; private init; }

    /// <summary>The angle by which a rod's section is turned about the held tangent, if one is asked for.</summary>
    internal double? Spin => Turn ?? (Tangent is { } tangent ? Rotation?.Dot(tangent) : null);

    internal bool HoldsSection => (HoldsTangent && Torque is null) || Hinge is not null;

    /// <summary>Held at a point, free to turn.</summary>
    public static Support PinnedAt(Vec3 position) => new(true, false, position, null);

    /// <summary>Held at a point in a direction. At both ends the tangent points the way that arclength rises.</summary>
    public static Support ClampedAt(Vec3 position, Vec3 tangent) =>
        new(true, true, position, Require.IsPositive(tangent.Norm) ? tangent / tangent.Norm : tangent);

    /// <summary>Held at a point, in the direction that the sketch has there, or that a <see cref="Rotation"/> makes of it.</summary>
    public static Support ClampedAt(Vec3 position) => new(true, true, position, null);

    /// <summary>The same support at a known place.</summary>
    internal Support At(HermiteNode place)
    {
        if (!HoldsPosition)
        {
            return this;
        }

        var placed = HoldsTangent ? ClampedAt(place.Position, place.Tangent) : PinnedAt(place.Position);
        placed = placed with { Rotation = Rotation, IsPlaced = Rotation is not null };
        return placed with { Slide = Slide, Hinge = Hinge, Director = Director, Turn = Turn, Torque = Torque };
    }

    /// <summary>The kind of support in words.</summary>
    public override string ToString() =>
        (HoldsTangent ? "clamped" : HoldsPosition ? "pinned" : "free")
        + (Position is null ? "" : $" at {Position}")
        + (Tangent is null ? "" : $" along {Tangent}");
}

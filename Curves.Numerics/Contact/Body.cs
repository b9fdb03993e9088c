namespace Curves.Numerics;

/// <summary>Something that a curve cannot enter. It answers two questions: where it is nearest, and how much of a motion is free.</summary>
/// <remarks>
/// Newton's iterates dip into a body and are pushed out again, along its normal. That is safe until they reach its core, where the
/// normals of opposite sides meet: the axis of a peg, or the middle of a wall. A motion is free while it keeps off the core.
/// </remarks>
internal abstract class Body
{
    /// <summary>Whether the gap is linear, so that its values at the nodes tell all.</summary>
    public virtual bool IsFlat => false;

    /// <summary>False for a half-space or the outside of a convex room, from which every way out leads back.</summary>
    public virtual bool HasCore => true;

    public abstract Gap Nearest(Vec3 point);

    /// <summary>What the body knows of a whole region, beyond what samples in it tell.</summary>
    public virtual Presence Within(in Slab region) => Presence.Plain;

    /// <summary>How far the straight way between two curves of as many elements is surely free; null if all of it is.</summary>
    public virtual Bar? Barring(HermiteCurve from, HermiteCurve to) => HasCore ? SweptSheet.Barring(this, from, to) : null;

    /// <summary>A point at which a curve goes through the body, if there is one.</summary>
    public Vec3? Piercing(HermiteCurve curve) => Barring(curve, curve)?.Point;
}

/// <summary>How much of a body a region holds.</summary>
internal enum Presence
{
    None,

    /// <summary>No more than samples at its corners show.</summary>
    Plain,

    /// <summary>Perhaps something that they miss.</summary>
    Hidden,
}

/// <summary>The end of a motion's free part.</summary>
/// <param name="Share">How much of the motion is free, from 0 to below 1.</param>
/// <param name="Point">Where it is barred.</param>
internal readonly record struct Bar(double Share, Vec3 Point);

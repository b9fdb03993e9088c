namespace Curves.Numerics;

/// <summary>
/// The way of a held point to its place: straight or along the surface, while its tangent turns evenly: as its rotation says, or
/// else by the least angle.
/// </summary>
internal sealed class SupportPath
{
    private readonly Surface? surface;
    private readonly HermiteNode from, to;
    private readonly List<Vec3> way;
    private readonly Vec3? rotation;

    public SupportPath(Surface? surface, HermiteNode from, HeldPoint held, bool isFromSketch)
    {
        rotation = isFromSketch ? held.RotationFrom(from.Tangent) : null;
        (this.surface, this.from) = (surface, from);
        to = new(held.Place(from.Position), held.Tangent ?? from.Tangent);
        double distance = (to.Position - from.Position).Norm;
        var draped = Polylines.Draped(surface, [from.Position, to.Position], distance, 3 * distance);
        way = draped.Case is List<Vec3> { Count: > 1 } points ? points : [from.Position, to.Position];
    }

    /// <summary>The place after a share of the way.</summary>
    public HermiteNode At(double share)
    {
        var (position, carried) = Carried(share);
        if (surface is null && rotation is { } turn)
        {
            return new(position, carried.RotatedBy(share * turn));
        }

        if (surface is null)
        {
            var axis = from.Tangent.Cross(to.Tangent);
            axis = axis.Norm > 1e-9 ? axis.Normalized() : ReversalAxis();
            return new(position, Frames.Spun(carried, axis, share * from.Tangent.AngleTo(to.Tangent)));
        }

        var normal = surface.NormalAt(to.Position);
        double angle = Frames.Angle(Carried(1).Tangent, to.Tangent, normal, guess: rotation?.Dot(normal) ?? 0);
        return new(position, Frames.Spun(carried, surface.NormalAt(position), share * angle));
    }

    /// <summary>A tangent that is reversed turns in the plane of the move, if there is one.</summary>
    private Vec3 ReversalAxis()
    {
        var axis = from.Tangent.Cross(to.Position - from.Position);
        return axis.Norm > 1e-9 * (to.Position - from.Position).Norm ? axis.Normalized() : from.Tangent.Perpendiculars().Second;
    }

    /// <summary>The place with the first tangent, carried along the surface without turning in it.</summary>
    private HermiteNode Carried(double share)
    {
        var node = from;
        for (int k = 1; k < way.Count && k - 1 < share * (way.Count - 1); k++)
        {
            var next = way[k - 1] + Math.Min(1, share * (way.Count - 1) - (k - 1)) * (way[k] - way[k - 1]);
            next = surface?.Project(next).IfNone(next) ?? next;
            var tangent = surface is null
                ? node.Tangent
                : Frames.Carried(node.Tangent, surface.NormalAt(node.Position), surface.NormalAt(next));
            node = new(next, tangent);
        }

        return node;
    }
}

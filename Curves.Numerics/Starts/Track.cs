namespace Curves.Numerics;

/// <summary>A path on the surface, ready to take nodes.</summary>
/// <param name="Length">Its length.</param>
/// <param name="At">The point and unit tangent where the curve has a fraction of its length.</param>
/// <param name="IsExact">Whether it is a smooth curve parametrised by arclength, whose interpolant needs no mending.</param>
internal sealed record Track(double Length, Func<double, HermiteNode> At, bool IsExact)
{
    public static Track Along(HermiteCurve curve, bool exact) => new(
        curve.Length,
        fraction =>
        {
            var (position, tangent) = curve.NodeAt(fraction * curve.Length);
            return new(position, tangent.Normalized());
        },
        exact);

    public Track Translated(Vec3 by) => by == default ? this : this with { At = fraction => At(fraction) + new HermiteNode(by, default) };

    /// <summary>
    /// A curve with its nodes on the track.
    /// Unless they are to be exact, the tangents come from the nodes, so that finer detail does not tilt them.
    /// </summary>
    public HermiteCurve Interpolant(Partition partition, bool closed, bool exact)
    {
        var nodes = new HermiteNode[partition.Elements + 1];
        var points = new Vec3[nodes.Length];
        for (int j = 0; j < nodes.Length; j++)
        {
            nodes[j] = At(partition.Points[j] / partition.Length);
            points[j] = nodes[j].Position;
            exact |= j > 0 && (points[j] - points[j - 1]).Norm <= 1e-12 * partition.Length;
        }

        return new(partition, exact ? nodes[..(closed ? ^1 : ^0)] : [.. Polylines.Smoothed(points, closed).Nodes.AsSpan()]);
    }

    /// <summary>How far the middle of an interpolant's element is beside the track.</summary>
    public double Miss(HermiteCurve interpolant, int element)
    {
        var middle = new Site(element, 0.5);
        var (position, tangent) = At(middle.Arclength(interpolant) / interpolant.Length);
        return (middle.Point(interpolant).Position - position).Across(tangent).Norm;
    }

    /// <summary>Points at equal fractions, both ends included.</summary>
    public Vec3[] Sample(int intervals)
    {
        var points = new Vec3[intervals + 1];
        for (int i = 0; i <= intervals; i++)
        {
            points[i] = At((double)i / intervals).Position;
        }

        return points;
    }
}

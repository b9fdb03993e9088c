namespace Curves.Numerics;

/// <summary>Puts two curves on one partition, so that their points correspond by their fractions of the length.</summary>
internal static class Overlay
{
    /// <summary>Nodes nearer than this fraction of the length are taken for one.</summary>
    private const double Coincident = 1e-10;

    /// <summary>The same two curves, each with the other's nodes added.</summary>
    public static (HermiteCurve First, HermiteCurve Second) Of(HermiteCurve first, HermiteCurve second)
    {
        if (first.Partition == second.Partition)
        {
            return (first, second);
        }

        second = Stretched(second, first.Length);
        var partition = Union(first.Partition, second.Partition);
        return (first.Resampled(partition), second.Resampled(partition));
    }

    /// <summary>The points of two partitions of one length.</summary>
    public static Partition Union(Partition first, Partition second)
    {
        double[] all = [.. first.Points.AsSpan(), .. second.Points.AsSpan()];
        Array.Sort(all);
        List<double> points = [0];
        foreach (double point in all)
        {
            if (point - points[^1] > Coincident * first.Length)
            {
                points.Add(point);
            }
        }

        points[^1] = first.Length;
        return new([.. points]);
    }

    /// <summary>The same points in space, over a parameter interval of another length.</summary>
    private static HermiteCurve Stretched(HermiteCurve curve, double length)
    {
        if (curve.Stretches)
        {
            return curve.Centreline.StretchedFrom(length);
        }

        double factor = length / curve.Length;
        double[] points = Vectors.Scaled(factor, curve.Partition.Points.AsSpan());
        var nodes = new HermiteNode[curve.Nodes.Length];
        for (int j = 0; j < nodes.Length; j++)
        {
            nodes[j] = curve.Nodes[j] with { Tangent = curve.Nodes[j].Tangent / factor };
        }

        return new(new(points), nodes);
    }
}

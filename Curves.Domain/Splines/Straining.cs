namespace Curves.Domain;

/// <summary>The strain of a curve that stretches. Within an element it is the parabola through its start, middle and end.</summary>
internal static class Straining
{
    /// <summary>Simpson's rule on those three places.</summary>
    public static Vec3 Simpson => new(1.0 / 6, 4.0 / 6, 1.0 / 6);

    /// <summary>The share of each of the three strains at a place.</summary>
    public static Vec3 Weights(double xi) => new((1 - xi) * (1 - 2 * xi), 4 * xi * (1 - xi), xi * (2 * xi - 1));

    /// <summary>The derivatives of those by ξ.</summary>
    public static Vec3 Slopes(double xi) => new(4 * xi - 3, 4 - 8 * xi, 4 * xi - 1);

    /// <summary>The length that a curve has in space.</summary>
    public static double StretchedLength(this HermiteCurve curve) =>
        curve.Length + (curve.Strains?.Select((strains, e) => curve.Partition.Width(e) * strains.Dot(Simpson)).Sum() ?? 0);

    /// <summary>The same shape, made by stretching a curve of another length evenly.</summary>
    public static HermiteCurve StretchedFrom(this HermiteCurve curve, double length)
    {
        double factor = curve.Length / length;
        Vec3 ones = new(1, 1, 1);
        var strains = Array.ConvertAll(curve.Strains ?? new Vec3[curve.Elements], own => factor * own + (factor - 1) * ones);
        return curve.WithPartition(curve.Partition.ScaledTo(length)) with { Strains = strains };
    }

    /// <summary>About the same shape as a curve that does not stretch, with the arclengths that it has in space.</summary>
    public static HermiteCurve Frozen(this HermiteCurve curve)
    {
        if (curve.Strains is not { } strains)
        {
            return curve;
        }

        var points = new double[strains.Length + 1];
        for (int e = 0; e < strains.Length; e++)
        {
            points[e + 1] = points[e] + curve.Partition.Width(e) * (1 + strains[e].Dot(Simpson));
        }

        return curve.WithPartition(new(points)) with { Strains = null };
    }

    /// <summary>The strains on another partition. Each end takes its own side of a jump.</summary>
    public static Vec3[] Resampled(HermiteCurve curve, Partition partition)
    {
        const double Within = 1e-9;
        var strains = new Vec3[partition.Elements];
        for (int e = 0; e < strains.Length; e++)
        {
            double start = partition.Points[e], width = partition.Width(e);
            strains[e] = new(
                curve.StrainAt(start + Within * width), curve.StrainAt(start + 0.5 * width), curve.StrainAt(start + (1 - Within) * width));
        }

        return strains;
    }
}

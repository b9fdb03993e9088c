namespace Curves.Reports;

/// <summary>Where and what to sample of a curve for others to see.</summary>
internal static class Sampling
{
    /// <summary>The nodes and points between them, from 0 to the length: at least two an element and about 600 in all.</summary>
    public static double[] Arclengths(HermiteCurve curve)
    {
        int parts = Math.Max(2, (600 + curve.Elements - 1) / curve.Elements);
        var (partition, at) = (curve.Partition, new double[parts * curve.Elements + 1]);
        for (int k = 0; k < at.Length - 1; k++)
        {
            at[k] = partition.Points[k / parts] + k % parts * partition.Width(k / parts) / parts;
        }

        at[^1] = curve.Length;
        return at;
    }

    /// <summary>Points at equal steps, both ends included.</summary>
    public static Vec3[] Evenly(HermiteCurve curve, int intervals)
    {
        var points = new Vec3[intervals + 1];
        for (int i = 0; i <= intervals; i++)
        {
            points[i] = curve.PositionAt(i * curve.Length / intervals);
        }

        return points;
    }

    /// <summary>The curvature; zero where the curve has lost its tangent.</summary>
    public static double Curvature(HermiteCurve curve, double s) =>
        curve.CurvatureAt(s) is var curvature && double.IsFinite(curvature) ? curvature : 0;
}

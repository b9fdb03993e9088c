using System.Runtime.InteropServices;

namespace Curves.Reports;

/// <summary>Arrays as the little-endian bytes that browsers, glTF and VTK read.</summary>
internal static class Packing
{
    /// <summary>Sizes that single precision holds, with room for a viewer's own arithmetic.</summary>
    private const double LeastSize = 1e-30, GreatestSize = 1e30;

    public static double Finite(double value) => double.IsFinite(value)
        ? value
        : throw new NumberRangeException("one of its numbers overflowed or is undefined");

    /// <summary>Refuses a scene that single precision cannot hold, even about its centre.</summary>
    public static void RequireSingleSize(Region region)
    {
        if (region.Radius is not (>= LeastSize and <= GreatestSize))
        {
            throw new NumberRangeException("the scene's size is beyond its single precision");
        }
    }

    public static float Single(double value) => float.IsFinite((float)Finite(value))
        ? (float)value
        : throw new NumberRangeException($"{value:G2} is beyond its single precision");

    /// <summary>Single precision, so about an origin nearby.</summary>
    public static float[] Singles(Vec3[] points, Vec3 origin = default)
    {
        var singles = new float[3 * points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            var (x, y, z) = points[i] - origin;
            (singles[3 * i], singles[3 * i + 1], singles[3 * i + 2]) = (Single(x), Single(y), Single(z));
        }

        return singles;
    }

    /// <summary>The values in single precision where that holds them, as it halves a report's size.</summary>
    public static Array Compact(double[] values)
    {
        var singles = new float[values.Length];
        double largest = 0;
        for (int i = 0; i < values.Length; i++)
        {
            singles[i] = (float)Finite(values[i]);
            largest = Math.Max(largest, Math.Abs(values[i]));
        }

        return largest is 0 or (>= LeastSize and <= GreatestSize) ? singles : values;
    }

    public static double[] Doubles(Vec3[] points)
    {
        var doubles = new double[3 * points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            var (x, y, z) = points[i];
            (doubles[3 * i], doubles[3 * i + 1], doubles[3 * i + 2]) = (Finite(x), Finite(y), Finite(z));
        }

        return doubles;
    }

    public static int[] Corners(Triangle[] triangles)
    {
        var corners = new int[3 * triangles.Length];
        for (int i = 0; i < triangles.Length; i++)
        {
            (corners[3 * i], corners[3 * i + 1], corners[3 * i + 2]) = triangles[i];
        }

        return corners;
    }

    /// <summary>An array of plain numbers as it lies in memory.</summary>
    public static ReadOnlySpan<byte> Bytes(Array numbers) =>
        MemoryMarshal.CreateReadOnlySpan(ref MemoryMarshal.GetArrayDataReference(numbers), Buffer.ByteLength(numbers));
}

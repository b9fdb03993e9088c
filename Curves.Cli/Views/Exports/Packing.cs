using System.Runtime.InteropServices;

namespace Curves.Cli;

/// <summary>Arrays as the little-endian bytes that browsers, glTF and VTK read.</summary>
internal static class Packing
{
    /// <summary>Single precision, so about an origin nearby.</summary>
    public static float[] Singles(Vec3[] points, Vec3 origin = default)
    {
        var singles = new float[3 * points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            var (x, y, z) = points[i] - origin;
            (singles[3 * i], singles[3 * i + 1], singles[3 * i + 2]) = ((float)x, (float)y, (float)z);
        }

        return singles;
    }

    public static float[] Singles(double[] values)
    {
        var singles = new float[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            singles[i] = (float)values[i];
        }

        return singles;
    }

    public static double[] Doubles(Vec3[] points)
    {
        var doubles = new double[3 * points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            (doubles[3 * i], doubles[3 * i + 1], doubles[3 * i + 2]) = points[i];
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

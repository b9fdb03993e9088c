using System.Runtime.InteropServices;
using Pair = System.Runtime.Intrinsics.Vector128<double>;

namespace Curves.Numerics;

/// <summary>Arithmetic on long vectors.</summary>
internal static class Vectors
{
    /// <summary>The spacing of doubles at 1.</summary>
    public const double Ulp = 2.220446049250313e-16;

    /// <summary>A unit vector that no problem is likely to be symmetric about.</summary>
    public static Vec3 Oblique => new(0.48, 0.6, 0.64);

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    public static double Dot(ReadOnlySpan<HermiteNode> a, ReadOnlySpan<HermiteNode> b)
    {
        double sum = 0;
        for (int j = 0; j < a.Length; j++)
        {
            sum += a[j].Dot(b[j]);
        }

        return sum;
    }

    /// <summary>difference = factor · (a − b).</summary>
    public static void Difference(ReadOnlySpan<HermiteNode> a, ReadOnlySpan<HermiteNode> b, double factor, Span<HermiteNode> difference)
    {
        ReadOnlySpan<Pair> first = MemoryMarshal.Cast<HermiteNode, Pair>(a), second = MemoryMarshal.Cast<HermiteNode, Pair>(b);
        var result = MemoryMarshal.Cast<HermiteNode, Pair>(difference);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = factor * (first[i] - second[i]);
        }
    }

    /// <summary>a + weight · (b − a), as a new vector.</summary>
    public static double[] Between(ReadOnlySpan<double> a, double weight, ReadOnlySpan<double> b)
    {
        var result = new double[a.Length];
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = (1 - weight) * a[i] + weight * b[i];
        }

        return result;
    }

    public static double[] Scaled(double factor, ReadOnlySpan<double> a)
    {
        var result = new double[a.Length];
        AddTo(result, factor, a);
        return result;
    }

    public static void AddTo(Span<double> sum, double factor, ReadOnlySpan<double> a)
    {
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] += factor * a[i];
        }
    }

    public static double LargestMagnitude(ReadOnlySpan<double> a)
    {
        double largest = 0;
        foreach (double entry in a)
        {
            largest = Math.Max(largest, Math.Abs(entry));
        }

        return largest;
    }
}

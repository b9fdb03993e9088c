using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LanguageExt;

namespace Curves.Domain;

/// <summary>A partition 0 = s₀ &lt; s₁ &lt; … &lt; s_J = L of a curve's length into J elements.</summary>
public sealed record Partition
{
    /// <summary>Takes ownership of points that are known to rise from zero.</summary>
    internal Partition(double[] points) => Points = ImmutableCollectionsMarshal.AsImmutableArray(points);

    /// <summary>The J + 1 points, rising from 0 to the length.</summary>
    public ImmutableArray<double> Points { get; }

    /// <summary>The number of elements, J.</summary>
    public int Elements
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Points.Length - 1;
    }

    /// <summary>The length L.</summary>
    public double Length => Points[^1];

    /// <summary>Divides a length into equal elements.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The length is not positive, or the count is not from 1 to
    /// <see cref="Limits.Elements"/>.</exception>
    public static Partition Uniform(double length, int elements)
    {
        Require.Positive(length);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(elements);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(elements, Limits.Elements);
        var points = new double[elements + 1];
        for (int j = 0; j < elements; j++)
        {
            points[j] = j * length / elements;
        }

        points[elements] = length;
        return new(points);
    }

    /// <summary>Makes a partition of any points that start at 0 and rise strictly.</summary>
    public static Fin<Partition> Create(IEnumerable<double> points)
    {
        double[] all = [.. points.Take(Limits.Elements + 2)];
        if (all.Length < 2 || all.Length > Limits.Elements + 1)
        {
            return CurveError.BadInput(
                null, $"A partition needs from 2 to {Limits.Elements + 1} points.", $"Give a number of points in that range.");
        }

        if (all[0] != 0)
        {
            return CurveError.BadInput(null, $"The arclength starts at {all[0]}.", $"Start it at 0.");
        }

        for (int j = 1; j < all.Length; j++)
        {
            if (!Require.IsPositive(all[j] - all[j - 1]))
            {
                return CurveError.BadInput(
                    null, $"The arclength goes from {all[j - 1]} to {all[j]} at node {j}.", $"Make it finite and strictly rising.");
            }
        }

        return new Partition(all);
    }

    /// <summary>The length of one element, counted from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Width(int element) => Points[element + 1] - Points[element];

    /// <summary>Halves every element.</summary>
    public Partition Refined() => Divided(_ => 2);

    /// <summary>Whether both have the same points.</summary>
    public bool Equals(Partition? other) => other is not null && Points.AsSpan().SequenceEqual(other.Points.AsSpan());

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Elements, Length);

    /// <summary>The size in words.</summary>
    public override string ToString() => FormattableString.Invariant($"{Elements} elements over {Length:G6}");

    /// <summary>The width of the shortest element.</summary>
    internal double Shortest => Enumerable.Range(0, Elements).Min(Width);

    /// <summary>The same fractions of another length.</summary>
    internal Partition ScaledTo(double length) =>
        length == Length ? this : new([.. Points.SkipLast(1).Select(s => s * (length / Length)), length]);

    /// <summary>Divides each element into the number of equal parts that a function of it asks for.</summary>
    internal Partition Divided(Func<int, int> parts) =>
        new([
            .. Enumerable.Range(0, Elements).SelectMany(e =>
                parts(e) is var count ? Enumerable.Range(0, count).Select(k => Points[e] + k * Width(e) / count) : []),
            Length]);

    /// <summary>The element that holds an arclength; the first or last one for a value outside.</summary>
    internal int ElementAt(double s)
    {
        int found = Points.BinarySearch(s);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, Elements - 1);
    }

    /// <summary>The index of the point nearest to an arclength.</summary>
    internal int NearestPoint(double s)
    {
        int e = ElementAt(s);
        return s - Points[e] <= Points[e + 1] - s ? e : e + 1;
    }
}

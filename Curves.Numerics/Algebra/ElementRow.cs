using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>A linear functional of one element's unknowns: eight lanes of its left node, and eight of its right.</summary>
/// <remarks>The lanes 6, 7 and 15 belong to no motion of this element's nodes, and hold the three unknowns within it.</remarks>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct ElementRow(Lanes a, Lanes b, Lanes c, Lanes d)
{
    /// <summary>The first lane of the right node.</summary>
    public const int Right = 8;

    public readonly Lanes A = a, B = b, C = c, D = d;

    /// <summary>The lanes of the unknowns within the element.</summary>
    public static ReadOnlySpan<int> InteriorLanes => [6, 7, 15];

    public Vec3 Interior => new(B[2], B[3], D[3]);

    /// <summary>The part that acts on the nodes.</summary>
    public ElementRow Nodal => new(A, B.WithUpper(default), C, D.WithElement(3, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ElementRow operator +(in ElementRow x, in ElementRow y) => new(x.A + y.A, x.B + y.B, x.C + y.C, x.D + y.D);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ElementRow operator -(in ElementRow x, in ElementRow y) => new(x.A - y.A, x.B - y.B, x.C - y.C, x.D - y.D);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ElementRow operator *(double factor, in ElementRow x) => new(factor * x.A, factor * x.B, factor * x.C, factor * x.D);

    /// <summary>One unknown.</summary>
    public static ElementRow Unit(int lane)
    {
        ElementRow row = default;
        Unsafe.Add(ref Unsafe.As<ElementRow, double>(ref row), lane) = 1;
        return row;
    }

    /// <summary>A functional of the unknowns within the element.</summary>
    public static ElementRow OfInterior(Vec3 factors) =>
        new(default, Vector256.Create(0, 0, factors.X, factors.Y), default, Vector256.Create(0, 0, 0, factors.Z));

    /// <summary>A functional of the two nodes, in their motions.</summary>
    public static ElementRow Of(NullSpace space, int element, in HermiteNode left, in HermiteNode right)
    {
        var all = space.All;
        int next = space.Next(element);
        return space.Chunks == 1
            ? new(all[element].Dot(left), default, all[next].Dot(right), default)
            : new(all[2 * element].Dot(left), all[2 * element + 1].Dot(left), all[2 * next].Dot(right), all[2 * next + 1].Dot(right));
    }

    /// <summary>
    /// A sum of three rows. It is kept out of line, as are the products of <see cref="ElementForm"/>, so that callers stay small.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static ElementRow Sum(double a, in ElementRow x, double b, in ElementRow y, double c, in ElementRow z) => new(
        Directions.Mix(x.A, a, Directions.Mix(y.A, b, c * z.A)),
        Directions.Mix(x.B, a, Directions.Mix(y.B, b, c * z.B)),
        Directions.Mix(x.C, a, Directions.Mix(y.C, b, c * z.C)),
        Directions.Mix(x.D, a, Directions.Mix(y.D, b, c * z.D)));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static ElementRow Sum(double a, in ElementRow x, double b, in ElementRow y) =>
        new(
            Directions.Mix(x.A, a, b * y.A), Directions.Mix(x.B, a, b * y.B),
            Directions.Mix(x.C, a, b * y.C), Directions.Mix(x.D, a, b * y.D));

    /// <summary>Its value for a reduced vector.</summary>
    public double Dot(NullSpace space, int element, ReadOnlySpan<double> vector)
    {
        var lanes = MemoryMarshal.Cast<double, Lanes>(vector);
        var blocks = space.Chain.BlocksOf(element);
        return space.HasInteriors
            ? Nodal.Dot(lanes, blocks, space.Chunks) + Interior.Dot(space.InteriorOf(vector, element))
            : Dot(lanes, blocks, space.Chunks);
    }

    /// <summary>The product of all of its lanes with those of two blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(ReadOnlySpan<Lanes> vector, (int Left, int Right) blocks, int chunks)
    {
        var (left, right) = (chunks * blocks.Left, chunks * blocks.Right);
        return Vector256.Sum(chunks == 1
            ? A * vector[left] + C * vector[right]
            : A * vector[left] + B * vector[left + 1] + C * vector[right] + D * vector[right + 1]);
    }

    /// <summary>Adds its lanes to those of two blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(Span<Lanes> vector, (int Left, int Right) blocks, int chunks)
    {
        vector[chunks * blocks.Left] += A;
        vector[chunks * blocks.Right] += C;
        if (chunks == 2)
        {
            vector[2 * blocks.Left + 1] += B;
            vector[2 * blocks.Right + 1] += D;
        }
    }
}

/// <summary>A quadratic form of one element's unknowns, gathered as products of rows.</summary>
[InlineArray(16)]
internal struct ElementForm
{
    private ElementRow first;

    /// <summary>Adds the product of two functionals.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Add(in ElementRow x, in ElementRow y)
    {
        ref double factors = ref Unsafe.As<ElementRow, double>(ref Unsafe.AsRef(in x));
        var (a, b, c, d) = (y.A, y.B, y.C, y.D);
        for (int i = 0; i < 16; i++)
        {
            double factor = Unsafe.Add(ref factors, i);
            if (factor != 0)
            {
                ref var row = ref this[i];
                row = new(
                    Directions.Mix(a, factor, row.A), Directions.Mix(b, factor, row.B),
                    Directions.Mix(c, factor, row.C), Directions.Mix(d, factor, row.D));
            }
        }
    }

    /// <summary>Adds three products in one pass over the form.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Add(in ElementRow x, in ElementRow p, in ElementRow y, in ElementRow q, in ElementRow z, in ElementRow r)
    {
        ref double xs = ref Unsafe.As<ElementRow, double>(ref Unsafe.AsRef(in x));
        ref double ys = ref Unsafe.As<ElementRow, double>(ref Unsafe.AsRef(in y));
        ref double zs = ref Unsafe.As<ElementRow, double>(ref Unsafe.AsRef(in z));
        for (int i = 0; i < 16; i++)
        {
            double a = Unsafe.Add(ref xs, i), b = Unsafe.Add(ref ys, i), c = Unsafe.Add(ref zs, i);
            ref var row = ref Unsafe.As<ElementRow, Lanes>(ref this[i]);
            row = Directions.Mix(p.A, a, Directions.Mix(q.A, b, Directions.Mix(r.A, c, row)));
            Unsafe.Add(ref row, 1) = Directions.Mix(p.B, a, Directions.Mix(q.B, b, Directions.Mix(r.B, c, Unsafe.Add(ref row, 1))));
            Unsafe.Add(ref row, 2) = Directions.Mix(p.C, a, Directions.Mix(q.C, b, Directions.Mix(r.C, c, Unsafe.Add(ref row, 2))));
            Unsafe.Add(ref row, 3) = Directions.Mix(p.D, a, Directions.Mix(q.D, b, Directions.Mix(r.D, c, Unsafe.Add(ref row, 3))));
        }
    }
}

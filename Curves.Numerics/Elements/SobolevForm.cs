using System.Runtime.CompilerServices;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>The form Mass (v, w) + Slope (v′, w′) + Bend (v″, w″), integrated exactly.</summary>
/// <param name="Mass">The weight of (v, w).</param>
/// <param name="Slope">The weight of (v′, w′).</param>
/// <param name="Bend">The weight of (v″, w″).</param>
public readonly record struct SobolevForm(double Mass, double Slope, double Bend)
{
    /// <summary>The scalar product of a metric.</summary>
    public static SobolevForm Of(Metric metric) => new(1, metric == Metric.L2 ? 0 : 1, metric == Metric.H2 ? 1 : 0);

    /// <summary>The sum.</summary>
    public static SobolevForm operator +(SobolevForm a, SobolevForm b) => new(a.Mass + b.Mass, a.Slope + b.Slope, a.Bend + b.Bend);

    /// <summary>The multiple.</summary>
    public static SobolevForm operator *(double factor, SobolevForm a) => new(factor * a.Mass, factor * a.Slope, factor * a.Bend);

    /// <summary>What the form makes of a wave sin(k s), relative to its L² norm.</summary>
    internal double Symbol(double k) => Mass + k * k * (Slope + k * k * Bend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ElementMatrix On(double h)
    {
        double r = 1 / h, m = Mass * h * (1.0 / 420), s = Slope * r * (1.0 / 30), b = Bend * r * r * r;
        double stiff = 36 * s + 12 * b, mixed = 3 * s + 6 * b;
        return new(
            PP: 156 * m + stiff, PT: h * (22 * m + mixed), TT: 4 * h * h * (m + s + b),
            PPNext: 54 * m - stiff, PTNext: h * (mixed - 13 * m), TTNext: h * h * (2 * b - s - 3 * m));
    }

    internal void AddTo(Assembler assembler, Partition partition) =>
        assembler.AddIsotropic(partition.Elements, new OnPartition(this, partition.Points));

    /// <summary>The form of a nodal field with itself, summed from squares so that nothing cancels.</summary>
    internal double Square(ReadOnlySpan<double> points, ReadOnlySpan<HermiteNode> field)
    {
        Lanes mass = default, slope = default, bend = default;
        for (int e = 0; e + 1 < points.Length; e++)
        {
            ref readonly var right = ref field[e + 1 == field.Length ? 0 : e + 1];
            double h = points[e + 1] - points[e], r = 1 / h;
            Lanes p0 = Coordinates.OfPosition(field[e]), t0 = h * Coordinates.OfTangent(field[e]);
            Lanes p1 = Coordinates.OfPosition(right), t1 = h * Coordinates.OfTangent(right);

            // The cubic's coefficients in Legendre's polynomials, which are orthogonal.
            Lanes chord = p1 - p0, c3 = 0.05 * (t0 + t1) - 0.1 * chord, c2 = 1.0 / 12 * (t1 - t0);
            Lanes c1 = 0.5 * chord - c3, c0 = 0.5 * (p0 + p1) - c2;
            mass += h * (c0 * c0 + 1.0 / 3 * (c1 * c1) + 0.2 * (c2 * c2) + 1.0 / 7 * (c3 * c3));
            slope += r * (chord * chord + 12 * (c2 * c2) + 20 * (c3 * c3));
            bend += r * r * r * (144 * (c2 * c2) + 1200 * (c3 * c3));
        }

        return Coordinates.Sum(Mass * mass + Slope * slope + Bend * bend);
    }

    private readonly struct OnPartition(SobolevForm form, ImmutableArray<double> points) : IElementForm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ElementMatrix On(int element) => form.On(points[element + 1] - points[element]);
    }
}

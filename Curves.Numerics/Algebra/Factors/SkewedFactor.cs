namespace Curves.Numerics;

/// <summary>The factor of K + a bᵀ − b aᵀ, from that of K, by Woodbury's formula.</summary>
/// <remarks>
/// With G the compliance of K along a and b, the determinant grows by the factor 1 + det G. An eigenvalue of K that passes zero takes
/// one of G through infinity, and none of the sum through zero. So where |det G| > 1, those of G that are negative are not counted.
/// </remarks>
internal sealed class SkewedFactor : Factor
{
    private readonly Factor inner;
    private readonly double[] a, b, toA, toB;
    private readonly double aa, ab, ba, bb;

    public SkewedFactor(Factor inner, double[] a, double[] b)
    {
        (this.inner, this.a, this.b, toA, toB) = (inner, a, b, [.. a], [.. b]);
        inner.Solve(toA);
        inner.Solve(toB);
        (aa, ab, ba, bb) = (Vectors.Dot(a, toA), Vectors.Dot(a, toB), Vectors.Dot(b, toA), Vectors.Dot(b, toB));
        double determinant = aa * bb - ab * ba;
        int outweighed = determinant < -1 ? 1 : determinant > 1 && aa < 0 ? 2 : 0;
        Negative = Math.Max(0, inner.Negative - outweighed);
    }

    public override void Solve(Span<double> vector)
    {
        inner.Solve(vector);
        double first = Vectors.Dot(a, vector), second = Vectors.Dot(b, vector), determinant = (1 - ab) * (1 + ba) + aa * bb;
        Vectors.AddTo(vector, ((1 + ba) * first - aa * second) / determinant, toB);
        Vectors.AddTo(vector, -(bb * first + (1 - ab) * second) / determinant, toA);
    }

    public override void Dispose() => inner.Dispose();
}

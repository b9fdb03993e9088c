namespace Curves.Numerics;

/// <summary>
/// The multiplier λ of each element's stretch, and the force p ≥ 0 on each contact pair. The arrays are never written to.
/// </summary>
internal sealed record Multipliers(double[] Stretch, double[] Contact)
{
    /// <summary>A rod's moments at its Gauss points, as the last step predicted them; none where they are not known.</summary>
    public Vec3[] Moments { get; init; } = [];

    public Multipliers Scaled(double factor) => new(Vectors.Scaled(factor, Stretch), Vectors.Scaled(factor, Contact))
    {
        Moments = Array.ConvertAll(Moments, moment => factor * moment),
    };

    public Multipliers Toward(Multipliers other, double weight) =>
        new(Vectors.Between(Stretch, weight, other.Stretch), Vectors.Between(Contact, weight, other.Contact))
        {
            Moments = [.. other.Moments.Select((moment, i) => weight * moment + (1 - weight) * Moments.ElementAtOrDefault(i))],
        };

    /// <summary>The tensions and the moments on another mesh.</summary>
    public Multipliers Resampled(HermiteCurve from, HermiteCurve to)
    {
        Site Before(int element, double xi) => Site.At(from, new Site(element, xi).Arclength(to) * (from.Length / to.Length));
        var stretch = new double[to.Elements];
        for (int e = 0; e < stretch.Length; e++)
        {
            stretch[e] = Stretch[Before(e, 0.5).Element];
        }

        var moments = new Vec3[Moments.Length == 0 ? 0 : 2 * to.Elements];
        for (int i = 0; i < moments.Length; i++)
        {
            moments[i] = SectionTerm.Between(Moments, Before(i / 2, GaussPoint.Pair[i % 2].Xi));
        }

        return this with { Stretch = stretch, Moments = moments };
    }
}

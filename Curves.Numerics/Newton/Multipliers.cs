namespace Curves.Numerics;

/// <summary>The multiplier λ of each element's stretch, and the force p ≥ 0 on each touch. The arrays are never written to.</summary>
internal sealed record Multipliers(double[] Stretch, double[] Contact)
{
    public static Multipliers Zero(Configuration at) => new(new double[at.Strains.Length], new double[at.Touches.Length]);

    public Multipliers Toward(Multipliers other, double weight) =>
        weight == 1 ? other : new(Vectors.Between(Stretch, weight, other.Stretch), Vectors.Between(Contact, weight, other.Contact));

    /// <summary>Carries the multipliers to a moved or remeshed curve.</summary>
    public Multipliers Transferred(Configuration from, Configuration to) =>
        new(StretchOn(from.Curve.Partition, to.Curve.Partition), ForceTransfer.Of(from.Curve, from.Touches, Contact, to.Curve, to.Touches));

    private double[] StretchOn(Partition from, Partition to)
    {
        if (ReferenceEquals(from, to))
        {
            return Stretch;
        }

        var stretch = new double[to.Elements];
        for (int e = 0; e < stretch.Length; e++)
        {
            stretch[e] = Stretch[from.ElementAt((to.Points[e] + 0.5 * to.Width(e)) * (from.Length / to.Length))];
        }

        return stretch;
    }
}

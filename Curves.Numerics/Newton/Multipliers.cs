namespace Curves.Numerics;

/// <summary>The multiplier λ of each element's stretch, and the force p ≥ 0 on each touch. The arrays are never written to.</summary>
internal sealed record Multipliers(double[] Stretch, double[] Contact)
{
    /// <summary>A rod's moments at its Gauss points, as the last step predicted them; none where they are not known.</summary>
    public Vec3[] Moments { get; init; } = [];

    public static Multipliers Zero(Configuration at) => new(new double[at.Strains.Length], new double[at.Touches.Length]);

    public Multipliers Toward(Multipliers other, double weight) =>
        weight == 1 ? other : new(Vectors.Between(Stretch, weight, other.Stretch), Vectors.Between(Contact, weight, other.Contact))
        {
            Moments =
            [
                .. other.Moments.Select((moment, i) => weight * moment + (Moments.Length > 0 ? (1 - weight) * Moments[i] : default)),
            ],
        };

    /// <summary>Carries the multipliers to a moved or remeshed curve.</summary>
    public Multipliers Transferred(Configuration from, Configuration to) =>
        new(
            StretchOn(from.Curve.Partition, to.Curve.Partition),
            ForceTransfer.Of(from.Curve, from.Touches, Contact, to.Curve, to.Touches, to.TubeSlack))
        {
            Moments = MomentsOn(from.Curve, to.Curve),
        };

    private Vec3[] MomentsOn(HermiteCurve from, HermiteCurve to)
    {
        if (Moments.Length == 0 || ReferenceEquals(from.Partition, to.Partition))
        {
            return Moments;
        }

        var moments = new Vec3[2 * to.Elements];
        for (int i = 0; i < moments.Length; i++)
        {
            double s = new Site(i / 2, GaussPoint.Pair[i % 2].Xi).Arclength(to);
            moments[i] = SectionTerm.Between(Moments, Site.At(from, s * (from.Length / to.Length)));
        }

        return moments;
    }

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

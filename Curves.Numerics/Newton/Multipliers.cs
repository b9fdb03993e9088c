namespace Curves.Numerics;

/// <summary>The multiplier λ of each element's stretch, and the contact force p ≥ 0 for each gap. The arrays are never written to.</summary>
internal sealed record Multipliers(double[] Stretch, double[] Contact)
{
    public static Multipliers Zero(Configuration at) => new(new double[at.Strains.Length], new double[at.Gaps.Length]);

    public Multipliers Toward(Multipliers other, double weight) =>
        weight == 1 ? other : new(Vectors.Between(Stretch, weight, other.Stretch), Vectors.Between(Contact, weight, other.Contact));

    /// <summary>Carries the multipliers to another mesh of the same curve. Contact forces go as a density along it.</summary>
    public Multipliers Transferred(HermiteCurve from, HermiteCurve to)
    {
        var stretch = new double[to.Elements];
        for (int e = 0; e < stretch.Length; e++)
        {
            stretch[e] = Stretch[from.Partition.ElementAt(to.Partition.Points[e] + 0.5 * to.Partition.Width(e))];
        }

        int before = from.Nodes.Length, after = to.Nodes.Length;
        var contact = new double[Contact.Length / before * after];
        for (int i = 0; i < contact.Length; i++)
        {
            var (e, xi) = from.Locate(to.Partition.Points[i % after]);
            int first = i / after * before, right = from.RightOf(e);
            contact[i] = to.WeightOf(i % after) * ((1 - xi) * Contact[first + e] / from.WeightOf(e) + xi * Contact[first + right] / from.WeightOf(right));
        }

        return new(stretch, contact);
    }
}

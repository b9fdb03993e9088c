namespace Curves.Numerics;

/// <summary>EA/2 ∫ ε², by Simpson's rule on each element's three strains.</summary>
internal sealed class AxialTerm(Energy energy) : Term
{
    /// <summary>A part that is given no EA is this much stiffer than the stiffest that is.</summary>
    private const double Rigid = 1e10;

    private Table? last;

    /// <summary>The curve whose strains are free of stress; null for none.</summary>
    public HermiteCurve? Rest { get; init; }

    /// <summary>What the stiffnesses are taken times.</summary>
    public double Factor { get; init; } = 1;

    /// <summary>EA at each element's start, middle and end. A mesh lasts for many steps, so the last is remembered.</summary>
    public Vec3[] On(HermiteCurve curve) =>
        (last is { } known && ReferenceEquals(known.Partition, curve.Partition) ? known : last = Tabulated(curve)).Stiffness;

    public override double ValueOn(HermiteCurve curve, int element)
    {
        var strains = StrainsOf(curve, element);
        return 0.5 * strains.Dot(SectionTerm.Times(Springs(curve, element), strains));
    }

    public override ElementLoad OnElement(HermiteCurve curve, int element) =>
        new() { ByStrains = SectionTerm.Times(Springs(curve, element), StrainsOf(curve, element)) };

    public override void Expand(Expansion expansion)
    {
        var (curve, hessian) = (expansion.Curve, expansion.Hessian);
        var gradient = expansion.Gradient.Strains;
        for (int e = 0; e < gradient.Length; e++)
        {
            var springs = Springs(curve, e);
            gradient[e] += SectionTerm.Times(springs, StrainsOf(curve, e));
            hessian.InteriorBlock(e) += new SymmetricMatrix(springs.X, springs.Y, springs.Z, 0, 0, 0);
        }
    }

    public override EnergyTerms Book(EnergyTerms terms, HermiteCurve curve, double value) => terms with { Stretch = value };

    private Vec3 StrainsOf(HermiteCurve curve, int element) => curve.Strains![element] - (Rest?.Strains![element] ?? default);

    private Vec3 Springs(HermiteCurve curve, int element) =>
        Factor * curve.Partition.Width(element) * SectionTerm.Times(Straining.Simpson, On(curve)[element]);

    private Table Tabulated(HermiteCurve curve)
    {
        const double Within = 1e-9;
        var sections = new Sections(energy, curve.Length);
        double? Given(int element, double xi) => sections.AxialAt(new Site(element, xi).Arclength(curve));
        double rigid = Rigid * energy.Segments.Select(part => sections.AxialAt(0.5 * (part.From + part.To) * curve.Length)).Append(0).Max()
            ?? 0;
        var stiffness = new Vec3[curve.Elements];
        for (int e = 0; e < stiffness.Length; e++)
        {
            stiffness[e] = new(Given(e, Within) ?? rigid, Given(e, 0.5) ?? rigid, Given(e, 1 - Within) ?? rigid);
        }

        return new(curve.Partition, stiffness);
    }

    private sealed record Table(Partition Partition, Vec3[] Stiffness);
}

namespace Curves.Numerics;

/// <summary>½ ∫ (κ − κ⁰)·D (κ − κ⁰) of a rod, by two Gauss points an element. Points are numbered along the curve.</summary>
/// <remarks>
/// The strains are blind to stretch, so the term also has what a wire's element stores under a strain c, (8/3) EI c²/h. That is zero
/// on the constraints, and keeps the pivots of the motions along the curve from vanishing.
/// </remarks>
internal abstract class SectionTerm(Energy energy) : EnergyTerm
{
    private Table? last;

    /// <summary>κ at a Gauss point.</summary>
    public abstract Vec3 Strain(HermiteCurve curve, int element, int point);

    /// <summary>The gradient of Σ M·κ over an element's two points.</summary>
    public abstract ElementLoad Work(HermiteCurve curve, int element, ReadOnlySpan<Vec3> moments);

    /// <summary>Adds the second variation of that sum, and gives the first of each κ.</summary>
    public abstract void Vary(HermiteCurve curve, int element, ReadOnlySpan<Vec3> moments, NullSpace space, in AngleRows angles, ref ElementForm form, Span<RowVector> strains);

    public static Vec3 Times(Vec3 a, Vec3 b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

    /// <summary>The stiffnesses and the rest strains on a curve's mesh. A mesh lasts for many steps, so the last is remembered.</summary>
    public Table On(HermiteCurve curve) => last is { } known && ReferenceEquals(known.Partition, curve.Partition) ? known : last = Tabulated(curve);

    /// <summary>κ⁰ anywhere in an element, on the line through its two points.</summary>
    public Vec3 RestAt(HermiteCurve curve, Site site) => Between(On(curve).Rest, site);

    /// <summary>The same for any field that is known at the Gauss points.</summary>
    public static Vec3 Between(Vec3[] field, Site site)
    {
        double first = GaussPoint.Pair[0].Xi;
        return field[2 * site.Element] + (site.Xi - first) / (1 - 2 * first) * (field[2 * site.Element + 1] - field[2 * site.Element]);
    }

    public override double Value(HermiteCurve curve) => Parts(curve) is var (bending, twist) ? bending + twist : 0;

    /// <summary>The moment at a point, in the section's own frame.</summary>
    public Vec3 Moment(HermiteCurve curve, int element, int point)
    {
        var table = On(curve);
        return Times(table.Stiffness[2 * element + point], Strain(curve, element, point) - table.Rest[2 * element + point]);
    }

    public override ElementLoad OnElement(HermiteCurve curve, int element)
    {
        double half = 0.5 * curve.Partition.Width(element);
        var load = Work(curve, element, [half * Moment(curve, element, 0), half * Moment(curve, element, 1)]);
        var (left, right) = Stretch.Row(curve, element);
        double pull = AxialStiffness(curve, element) * curve.Partition.Width(element) * Stretch.Strain(curve, element);
        return load with { Left = load.Left + pull * left, Right = load.Right + pull * right };
    }

    /// <summary>The spring on h c.</summary>
    public double AxialStiffness(HermiteCurve curve, int element)
    {
        double h = curve.Partition.Width(element);
        var stiffness = On(curve).Stiffness[2 * element];
        return 16.0 / 3 * Math.Min(stiffness.X, stiffness.Y) / (h * h * h);
    }

    public (double Bending, double Twist) Parts(HermiteCurve curve)
    {
        var table = On(curve);
        double bending = 0, twist = 0;
        for (int i = 0; i < table.Rest.Length; i++)
        {
            double h = curve.Partition.Width(i / 2), stretch = i % 2 == 0 ? h * Stretch.Strain(curve, i / 2) : 0;
            var excess = Strain(curve, i / 2, i % 2) - table.Rest[i];
            var stored = 0.25 * h * Times(table.Stiffness[i], Times(excess, excess));
            (bending, twist) = (bending + stored.X + stored.Y + 0.5 * AxialStiffness(curve, i / 2) * stretch * stretch, twist + stored.Z);
        }

        return (bending, twist);
    }

    private Table Tabulated(HermiteCurve curve)
    {
        var sections = new Sections(energy, curve.Length);
        Vec3[] stiffness = new Vec3[2 * curve.Elements], rest = new Vec3[stiffness.Length];
        HermiteCurve? sketched = null;
        double curled = 0;
        for (int i = 0; i < rest.Length; i++)
        {
            double s = new Site(i / 2, GaussPoint.Pair[i % 2].Xi).Arclength(curve);
            var shape = sections.RestAt(s);
            stiffness[i] = sections.StiffnessAt(s);
            rest[i] = shape.Sketched is { } sketch
                ? new RodElement(sketched ??= sketch(curve.Partition), i / 2).At(GaussPoint.Pair[i % 2].Xi).Strain
                : new(shape.Curvature1.At(s), shape.Curvature2.At(s), shape.Twist.At(s));
            curled += 0.25 * curve.Partition.Width(i / 2) * Math.Min(stiffness[i].X, stiffness[i].Y) * (rest[i] with { Z = 0 }).NormSquared;
        }

        return new(curve.Partition, stiffness, rest, curled);
    }

    /// <summary>A rod's properties at its Gauss points.</summary>
    /// <param name="Partition">The mesh.</param>
    /// <param name="Stiffness">EI₁, EI₂ and GJ.</param>
    /// <param name="Rest">κ⁰.</param>
    /// <param name="Curled">What a wire of the lesser EI would store in the rest shape.</param>
    public sealed record Table(Partition Partition, Vec3[] Stiffness, Vec3[] Rest, double Curled);
}

/// <summary>A rod whose sections spin freely, by angles that are unknowns of their own.</summary>
internal sealed class RodTerm(Energy energy) : SectionTerm(energy)
{
    public override Vec3 Strain(HermiteCurve curve, int element, int point) => new RodElement(curve, element).At(GaussPoint.Pair[point].Xi).Strain;

    public override ElementLoad Work(HermiteCurve curve, int element, ReadOnlySpan<Vec3> moments) => new RodElement(curve, element).Work(moments);

    public override void Vary(HermiteCurve curve, int element, ReadOnlySpan<Vec3> moments, NullSpace space, in AngleRows angles, ref ElementForm form, Span<RowVector> strains) =>
        new RodElement(curve, element).Vary(moments, space, angles, ref form, strains);
}

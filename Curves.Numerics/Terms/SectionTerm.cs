namespace Curves.Numerics;

/// <summary>½ ∫ (κ − κ⁰)·D (κ − κ⁰) of a rod, by two Gauss points an element. Points are numbered along the curve.</summary>
/// <remarks>
/// The strains are blind to stretch, so the term also has what a wire's element stores under a strain c, (8/3) EI c²/h. That is zero
/// on the constraints, and keeps the pivots of the motions along the curve from vanishing.
/// </remarks>
/// <param name="energy">The energy that has the rod.</param>
/// <param name="flatOn">
/// The surface that a lath lies flat on; null for a rod whose sections spin, by angles that are unknowns of their own.
/// </param>
internal sealed class SectionTerm(Energy energy, Surface? flatOn) : Term
{
    private Table? last;

    public Surface? FlatOn => flatOn;

    public static Vec3 Times(Vec3 a, Vec3 b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

    /// <summary>The stiffnesses and the rest strains on a curve's mesh. A mesh lasts for many steps, so the last is remembered.</summary>
    public Table On(HermiteCurve curve) =>
        last is { } known && ReferenceEquals(known.Partition, curve.Partition) ? known : last = Tabulated(curve);

    /// <summary>κ⁰ anywhere in an element, on the line through its two points.</summary>
    public Vec3 RestAt(HermiteCurve curve, Site site) => Between(On(curve).Rest, site);

    /// <summary>The same for any field that is known at the Gauss points.</summary>
    public static Vec3 Between(Vec3[] field, Site site)
    {
        double first = GaussPoint.Pair[0].Xi;
        return field[2 * site.Element] + (site.Xi - first) / (1 - 2 * first) * (field[2 * site.Element + 1] - field[2 * site.Element]);
    }

    public override double ValueOn(HermiteCurve curve, int element) =>
        PartsOn(curve, element) is var (bending, twist) ? bending + twist : 0;

    /// <summary>The moment at a point of an element, in the section's own frame.</summary>
    public Vec3 Moment(HermiteCurve curve, int element, int point, Vec3 strain)
    {
        var table = On(curve);
        return Times(table.Stiffness[2 * element + point], strain - table.Rest[2 * element + point]);
    }

    /// <summary>κ at an element's two points.</summary>
    public (Vec3 Early, Vec3 Late) Strains(HermiteCurve curve, int element) =>
        flatOn is null ? StrainsOf(new RodElement(curve, element)) : StrainsOf(new LathElement(flatOn, curve, element));

    /// <summary>d1, d2 and the tangent at an end of an element.</summary>
    public (Vec3 First, Vec3 Second, Vec3 Tangent) AxesAt(HermiteCurve curve, Site end)
    {
        var (position, tangent) = end.Point(curve);
        var first = flatOn?.NormalAt(position) ?? curve.Frames!.DirectorAt(curve, end.Element, end.Xi);
        return (first, tangent.Cross(first), tangent);
    }

    /// <summary>u″ at the two ends of an element, along the axes there.</summary>
    public (Vec3 Start, Vec3 End) LocalBends(HermiteCurve curve, int element)
    {
        var cubic = curve.Element(element);
        return (Local(0, cubic.StartBend), Local(1, cubic.EndBend));

        Vec3 Local(double xi, Vec3 bend)
        {
            var (first, second, tangent) = AxesAt(curve, new(element, xi));
            return new(bend.Dot(first), bend.Dot(second), bend.Dot(tangent));
        }
    }

    /// <summary>An element's strain c, less what its rest shape has on this mesh.</summary>
    public double StretchOf(HermiteCurve curve, int element) => Stretch.Strain(curve, element) - (On(curve).Formed[element]?.Stretch ?? 0);

    public override ElementLoad OnElement(HermiteCurve curve, int element)
    {
        var load = flatOn is null
            ? LoadOf(new RodElement(curve, element), curve, element)
            : LoadOf(new LathElement(flatOn, curve, element), curve, element);
        double pull = AxialStiffness(curve, element) * curve.Partition.Width(element) * StretchOf(curve, element);
        return load + pull * Stretch.Row(curve, element);
    }

    /// <summary>The spring on h c.</summary>
    public double AxialStiffness(HermiteCurve curve, int element)
    {
        double h = curve.Partition.Width(element);
        var stiffness = On(curve).Stiffness[2 * element];
        return 16.0 / 3 * Math.Min(stiffness.X, stiffness.Y) / (h * h * h);
    }

    public override void Expand(Expansion expansion) => expansion.Condensed.Add(new SectionExpansion(this, expansion));

    public override EnergyTerms Book(EnergyTerms terms, HermiteCurve curve, double value)
    {
        for (int e = 0; e < curve.Elements; e++)
        {
            var (bending, twist) = PartsOn(curve, e);
            terms = terms with { Bending = terms.Bending + bending, Twist = terms.Twist + twist };
        }

        return terms;
    }

    private (double Bending, double Twist) PartsOn(HermiteCurve curve, int e)
    {
        var table = On(curve);
        double h = curve.Partition.Width(e), stretch = h * StretchOf(curve, e);
        var (early, late) = Strains(curve, e);
        (early, late) = (early - table.Rest[2 * e], late - table.Rest[2 * e + 1]);
        var stored = 0.25 * h * (Times(table.Stiffness[2 * e], Times(early, early)) + Times(table.Stiffness[2 * e + 1], Times(late, late)));
        return (stored.X + stored.Y + 0.5 * AxialStiffness(curve, e) * stretch * stretch, stored.Z);
    }

    private static (Vec3, Vec3) StrainsOf<TElement>(in TElement element)
        where TElement : struct, ISectionElement => (element.Strain(0), element.Strain(1));

    private ElementLoad LoadOf<TElement>(in TElement own, HermiteCurve curve, int element)
        where TElement : struct, ISectionElement
    {
        double half = 0.5 * curve.Partition.Width(element);
        return own.Work([half * Moment(curve, element, 0, own.Strain(0)), half * Moment(curve, element, 1, own.Strain(1))]);
    }

    private Table Tabulated(HermiteCurve curve)
    {
        var sections = new Sections(energy, curve.Length);
        Vec3[] stiffness = new Vec3[2 * curve.Elements], rest = new Vec3[stiffness.Length];
        var formed = new RestElement?[curve.Elements];
        RestElement[]? sketched = null;
        double curled = 0;
        for (int i = 0; i < rest.Length; i++)
        {
            double s = new Site(i / 2, GaussPoint.Pair[i % 2].Xi).Arclength(curve);
            var shape = sections.RestAt(s);
            stiffness[i] = sections.StiffnessAt(s);
            formed[i / 2] = shape.Sketched is { } sketch ? (sketched ??= sketch.On(curve.Partition))[i / 2] : null;
            rest[i] = formed[i / 2] is { } element
                ? i % 2 == 0 ? element.Early : element.Late
                : new(shape.Curvature1.At(s), shape.Curvature2.At(s), shape.Twist.At(s));
            curled += 0.25 * curve.Partition.Width(i / 2) * Math.Min(stiffness[i].X, stiffness[i].Y) * (rest[i] with { Z = 0 }).NormSquared;
        }

        return new(curve.Partition, stiffness, rest, formed, curled);
    }

    /// <summary>A rod's properties at its Gauss points.</summary>
    /// <param name="Partition">The mesh.</param>
    /// <param name="Stiffness">EI₁, EI₂ and GJ.</param>
    /// <param name="Rest">κ⁰.</param>
    /// <param name="Formed">The elements whose rest shape is the sketch.</param>
    /// <param name="Curled">What a wire of the lesser EI would store in the rest shape.</param>
    public sealed record Table(Partition Partition, Vec3[] Stiffness, Vec3[] Rest, RestElement?[] Formed, double Curled);
}

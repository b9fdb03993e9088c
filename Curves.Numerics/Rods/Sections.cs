namespace Curves.Numerics;

/// <summary>What a curve is made of at each arclength.</summary>
internal readonly record struct Sections(Energy Energy, double Length)
{
    /// <summary>Whether a wire's EI is one number.</summary>
    public static bool IsPlainWire(Energy energy) => energy is { Rod: null, StiffnessAlong: null, Segments.IsEmpty: true };

    /// <summary>Whether no stiffness or rest strain is given as a function, or by parts.</summary>
    public static bool IsConstant(Energy energy) =>
        energy is { StiffnessAlong: null, Segments.IsEmpty: true, Axial: null or { IsConstant: true }, Mass: null or { IsConstant: true } }
        && energy.Rod is null or { Section.IsUniform: true, Rest: { IsUniform: true } or { IsSketch: true } };

    /// <summary>
    /// Whether a loop is the same at every place, its seam included. After half a turn a rest curvature points the other way.
    /// </summary>
    public static bool IsSeamless(Energy energy) => energy.IsUniform
        && (energy.Rod is not { Link: { } link, Rest: var rest }
            || double.IsInteger(link)
            || (rest.Curvature1 == 0 && rest.Curvature2 == 0));

    /// <summary>Whether the sketch is the rest shape of a rod, or of a part of it.</summary>
    public static bool IsFormed(Energy energy) =>
        energy.Rod is { Rest.IsSketch: true } || energy.Segments.Any(part => part.Rest is { IsSketch: true });

    /// <summary>That sketch, once it is known.</summary>
    public static IRestCurve? RestCurveOf(Energy energy) => !IsFormed(energy) ? null
        : energy.Rod!.Rest.Sketched ?? energy.Segments.FirstOrDefault(part => part.Rest is { IsSketch: true })?.Rest?.Sketched;

    /// <summary>The least EI on a curve.</summary>
    public static double Least(Energy energy, HermiteCurve curve) =>
        IsPlainWire(energy) ? energy.Stiffness : new Sections(energy, curve.Length).On(curve.Partition).Softest.Min();

    public CrossSection? SectionAt(double s) => SegmentAt(s)?.Section ?? Energy.Rod?.Section;

    public RestShape RestAt(double s) => SegmentAt(s)?.Rest ?? Energy.Rod?.Rest ?? RestShape.Straight;

    /// <summary>EI about d1 and d2, and GJ. A wire has its EI for all three.</summary>
    public Vec3 StiffnessAt(double s)
    {
        if (SectionAt(s) is { } section)
        {
            return new(section.Bending1.At(s), section.Bending2.At(s), section.Torsion.At(s));
        }

        double stiffness = (SegmentAt(s)?.Stiffness ?? Energy.StiffnessAlong)?.At(s) ?? Energy.Stiffness;
        return new(stiffness, stiffness, stiffness);
    }

    /// <summary>EA; null where the curve does not stretch.</summary>
    public double? AxialAt(double s)
    {
        if ((SegmentAt(s)?.Axial ?? Energy.Axial) is { } given)
        {
            return given.At(s);
        }

        return Energy.Rod is { Stretches: true } && SectionAt(s) is { Material: { } material } section
            ? material.YoungsModulus * section.AreaAt(s)
            : null;
    }

    /// <summary>The mass per length.</summary>
    public double MassAt(double s)
    {
        var segment = SegmentAt(s);
        double? area = SectionAt(s)?.AreaAt(s);
        return segment?.Mass?.At(s) ?? segment?.Density * area ?? Energy.Mass?.At(s) ?? Energy.Rod?.Density * area ?? 0;
    }

    /// <summary>Of each element's middle, the lesser EI and the largest of all three stiffnesses.</summary>
    public (double[] Softest, double[] Stiffest) On(Partition partition)
    {
        double[] softest = new double[partition.Elements];
        if (IsPlainWire(Energy))
        {
            Array.Fill(softest, Energy.Stiffness);
            return (softest, softest);
        }

        double[] stiffest = new double[softest.Length];
        for (int e = 0; e < softest.Length; e++)
        {
            var (first, second, torsion) = StiffnessAt(partition.Points[e] + 0.5 * partition.Width(e));
            (softest[e], stiffest[e]) = (Math.Min(first, second), Math.Max(torsion, Math.Max(first, second)));
        }

        return (softest, stiffest);
    }

    private Segment? SegmentAt(double s)
    {
        foreach (var segment in Energy.Segments)
        {
            if (s >= segment.From * Length && s <= segment.To * Length)
            {
                return segment;
            }
        }

        return null;
    }
}

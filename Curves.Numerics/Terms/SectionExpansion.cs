namespace Curves.Numerics;

/// <summary>
/// The derivatives of a <see cref="SectionTerm"/>, in one pass. Its moments are multipliers that each element eliminates.
/// </summary>
internal sealed class SectionExpansion : ICondensed
{
    private readonly SectionTerm term;
    private readonly Expansion expansion;
    private readonly HermiteCurve curve;
    private readonly Scratch<RowVector> strainRows;
    private readonly Vec3[] moments;

    public SectionExpansion(SectionTerm term, Expansion expansion)
    {
        (this.term, this.expansion, curve) = (term, expansion, expansion.Curve);
        (strainRows, moments) = (new(2 * curve.Elements), new Vec3[2 * curve.Elements]);
        for (int e = 0; e < curve.Elements; e++)
        {
            if (term.FlatOn is { } surface)
            {
                Add(new LathElement(surface, curve, e), e);
            }
            else
            {
                Add(new RodElement(curve, e), e);
            }
        }
    }

    /// <summary>With the moments after a motion, to first order.</summary>
    public Multipliers After(ReadOnlySpan<double> motion, Multipliers others)
    {
        var (stiffness, space) = (term.On(curve).Stiffness, expansion.Unknowns.Space);
        var after = new Vec3[moments.Length];
        for (int i = 0; i < after.Length; i++)
        {
            ref readonly var row = ref strainRows.Span[i];
            Vec3 change = new(row.X.Dot(space, i / 2, motion), row.Y.Dot(space, i / 2, motion), row.Z.Dot(space, i / 2, motion));
            after[i] = moments[i] + SectionTerm.Times(stiffness[i], change);
        }

        return others with { Moments = after };
    }

    public void Dispose() => strainRows.Dispose();

    private void Add<TElement>(TElement element, int e)
        where TElement : struct, ISectionElement
    {
        var (space, predicted) = (expansion.Unknowns.Space, expansion.Multipliers.Moments);
        double half = 0.5 * curve.Partition.Width(e), axial = term.AxialStiffness(curve, e);
        moments[2 * e] = term.Moment(curve, e, 0, element.Strain(0));
        moments[2 * e + 1] = term.Moment(curve, e, 1, element.Strain(1));
        ReadOnlySpan<Vec3> weighted = predicted.Length == 0 ? [default, default] : [half * predicted[2 * e], half * predicted[2 * e + 1]];

        var load = element.Work([half * moments[2 * e], half * moments[2 * e + 1]]);
        var stretch = Stretch.Row(curve, e);
        double pull = axial * 2 * half * expansion.Strains[e];
        expansion.Gradient.Add(curve, e, load + pull * stretch);
        expansion.Tensions[e] += pull;
        expansion.LeftOut[e] += pull;

        var foreseen = element.Work(weighted);
        expansion.Predicted[e] += foreseen.Left - load.Left;
        expansion.Predicted[curve.RightOf(e)] += foreseen.Right - load.Right;

        ElementForm form = default;
        var rows = strainRows.Span.Slice(2 * e, 2);
        element.Vary(weighted, space, expansion.Unknowns.AnglesOf(e), ref form, rows);
        for (int g = 0; g < 2; g++)
        {
            var stiffness = half * term.On(curve).Stiffness[2 * e + g];
            ref readonly var row = ref rows[g];
            form.Add(row.X, stiffness.X * row.X, row.Y, stiffness.Y * row.Y, row.Z, stiffness.Z * row.Z);
        }

        var lengthening = stretch.Row(space, e);
        form.Add(lengthening, axial * lengthening);
        expansion.Hessian.Add(e, form);
    }
}

namespace Curves.Numerics;

/// <summary>Spans without slack. Any tension may be added to one, so the model leaves its force open.</summary>
internal static class TautSpans
{
    /// <summary>A force below this share of what a span carries otherwise is rounding.</summary>
    private const double Noise = 1e-9;

    /// <summary>Adds the tension with which a bar that stretches a little would keep its length: ∫ N/EA ds = 0.</summary>
    public static void Share(List<HeldSpan> spans, Cuts cuts, Vec3[] corrections)
    {
        var curve = cuts.Member.Curve;
        var sections = new Sections(cuts.Problem.Energy, curve.Length);
        var interior = new Interior(cuts, new());
        foreach (var span in spans)
        {
            var direction = span.Chord.Normalized();
            double lengthening = 0, compliance = 0;
            foreach (int e in ElementsOf(span, curve))
            {
                List<double> ends = [0, .. interior.Breaks(e), 1];
                foreach (var (from, to) in ends.Zip(ends.Skip(1), (from, to) => (from, to)))
                {
                    var site = new Site(e, 0.5 * (from + to));
                    double own = (to - from) * curve.Partition.Width(e) / AxialStiffness(sections, site.Arclength(curve));
                    (lengthening, compliance) = (lengthening + own * interior.At(site).Force.Dot(direction), compliance + own);
                }
            }

            foreach (int e in ElementsOf(span, curve))
            {
                corrections[e] -= lengthening / compliance * direction;
            }
        }
    }

    /// <summary>Whether a support ends a span that carries a force along it.</summary>
    public static bool LeaveOpen(List<HeldSpan> spans, Reaction reaction, Cuts cuts)
    {
        var (curve, loads) = (cuts.Member.Curve, cuts.Member.Model.TotalLoad);
        bool Ends(HeldSpan span) => curve.NodeNear(reaction.Fraction) is var node
            && (node == curve.NodeNear(span.From.At) || node == curve.NodeNear(span.To.At > 1 ? span.To.At - 1 : span.To.At));
        bool IsLoaded(HeldSpan span) => loads > 0
            && ElementsOf(span, curve).Any(e => Math.Abs(cuts.Ends(e).Start.Force.Dot(span.Chord.Normalized())) > Noise * loads);
        return spans.Exists(span => Ends(span) && IsLoaded(span));
    }

    private static IEnumerable<int> ElementsOf(HeldSpan span, HermiteCurve curve) => Enumerable.Range(0, curve.Elements).Where(e =>
    {
        double middle = new Site(e, 0.5).Arclength(curve) / curve.Length;
        return (middle > span.From.At && middle < span.To.At) || middle + 1 < span.To.At;
    });

    /// <summary>EA where every section has a shape. Otherwise the bar is taken to be alike all along.</summary>
    private static double AxialStiffness(Sections sections, double s)
    {
        var all =
            sections.Energy.Segments.Select(part => part.Section ?? sections.Energy.Rod?.Section).Append(sections.Energy.Rod?.Section);
        return all.All(section => section?.Material is not null) && sections.SectionAt(s) is { Material: { } material } section
            ? material.YoungsModulus * section.AreaAt(s)
            : 1;
    }
}

namespace Curves.Numerics;

/// <summary>T ∫ (|v| − 1) ds, where v = σ t + r′ + κ × r is the derivative of a tendon at the offset r, by two Gauss points.</summary>
/// <param name="tendon">The tendon.</param>
/// <param name="flatOn">The surface that a lath lies flat on; null for any other rod.</param>
internal sealed class TendonTerm(Tendon tendon, Surface? flatOn) : Term
{
    public override bool IsLoad => true;

    public override double ValueOn(HermiteCurve curve, int element) =>
        tendon.RunsThrough(curve, element) ? PointsOf(curve, element, ElementOf(curve, element)).Sum(point => point.Energy) : 0;

    public override ElementLoad OnElement(HermiteCurve curve, int element)
    {
        if (!tendon.RunsThrough(curve, element))
        {
            return default;
        }

        var rod = ElementOf(curve, element);
        var points = PointsOf(curve, element, rod);
        var load = rod.Work([points[0].Moment, points[1].Moment]);
        return load with { ByStrains = load.ByStrains + points[0].ByStrains + points[1].ByStrains };
    }

    public override void Expand(Expansion expansion)
    {
        var curve = expansion.Curve;
        AddGradient(curve, expansion.Gradient);
        using var rows = new Scratch<RowVector>(2);
        for (int e = 0; e < curve.Elements && tendon.RunsThrough(curve, e); e++)
        {
            var rod = ElementOf(curve, e);
            var points = PointsOf(curve, e, rod);
            ElementForm form = default;
            rod.Vary([points[0].Moment, points[1].Moment], expansion.Unknowns.Space, expansion.Unknowns.AnglesOf(e), ref form, rows.Span);
            foreach (var (g, point) in points.Index())
            {
                // The second variation of |v| is the square of δv across v, over |v|.
                var (first, second) = point.Velocity.Normalized().Perpendiculars();
                foreach (var across in (ReadOnlySpan<Vec3>)[first, second])
                {
                    var row = rows.Span[g].Dot(point.Offset.Cross(across)) + ElementRow.OfInterior(across.Z * point.Shares);
                    form.Add(row, point.Weight / point.Velocity.Norm * row);
                }
            }

            expansion.Hessian.Add(e, form);
        }
    }

    private ISectionElement ElementOf(HermiteCurve curve, int element) =>
        flatOn is null ? new RodElement(curve, element) : new LathElement(flatOn, curve, element);

    private Point[] PointsOf(HermiteCurve curve, int element, ISectionElement rod) =>
    [
        .. GaussPoint.Pair.Select((point, g) =>
        {
            var path = tendon.PathAt(new Site(element, point.Xi).Arclength(curve), curve.Length);
            var velocity = Tendon.Velocity(path, rod.Strain(g), curve.SpeedAt(element, point.Xi));
            double weight = point.Weight * curve.Partition.Width(element) * tendon.Tension;
            return new Point(path.Offset, velocity, weight, curve.Stretches ? Straining.Weights(point.Xi) : default);
        }),
    ];

    /// <summary>A Gauss point. Its weight holds the tension, and its shares are the derivative of σ by the element's strains.</summary>
    private readonly record struct Point(Vec3 Offset, Vec3 Velocity, double Weight, Vec3 Shares)
    {
        public double Energy => Weight * (Velocity.Norm - 1);

        public Vec3 Moment => Weight * Offset.Cross(Velocity.Normalized());

        public Vec3 ByStrains => Weight * Velocity.Normalized().Z * Shares;
    }
}

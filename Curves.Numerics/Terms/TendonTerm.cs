namespace Curves.Numerics;

/// <summary>T ∫ (|v| − 1) ds, where v = t + r′ + κ × r is the derivative of a tendon at the offset r, by two Gauss points.</summary>
internal sealed class TendonTerm(Tendon tendon) : Term
{
    public override bool IsLoad => true;

    public override double ValueOn(HermiteCurve curve, int element)
    {
        if (!tendon.RunsThrough(curve, element))
        {
            return 0;
        }

        var rod = new RodElement(curve, element);
        return At(curve, element, 0, rod.Strain(0)).Energy + At(curve, element, 1, rod.Strain(1)).Energy;
    }

    public override ElementLoad OnElement(HermiteCurve curve, int element)
    {
        if (!tendon.RunsThrough(curve, element))
        {
            return default;
        }

        var rod = new RodElement(curve, element);
        return rod.Work([At(curve, element, 0, rod.Strain(0)).Moment, At(curve, element, 1, rod.Strain(1)).Moment]);
    }

    public override void Expand(Expansion expansion)
    {
        var curve = expansion.Curve;
        AddGradient(curve, expansion.Gradient);
        using var rows = new Scratch<RowVector>(2);
        for (int e = 0; e < curve.Elements && tendon.RunsThrough(curve, e); e++)
        {
            var rod = new RodElement(curve, e);
            ReadOnlySpan<Point> points = [At(curve, e, 0, rod.Strain(0)), At(curve, e, 1, rod.Strain(1))];
            ElementForm form = default;
            rod.Vary([points[0].Moment, points[1].Moment], expansion.Unknowns.Space, expansion.Unknowns.AnglesOf(e), ref form, rows.Span);
            for (int g = 0; g < points.Length; g++)
            {
                // The second variation of |v| is the square of δv across v, over |v|.
                var (first, second) = points[g].Velocity.Normalized().Perpendiculars();
                foreach (var across in (ReadOnlySpan<Vec3>)[first, second])
                {
                    var (by, strain) = (points[g].Offset.Cross(across), rows.Span[g]);
                    var row = ElementRow.Sum(by.X, strain.X, by.Y, strain.Y, by.Z, strain.Z);
                    form.Add(row, points[g].Weight / points[g].Velocity.Norm * row);
                }
            }

            expansion.Hessian.Add(e, form);
        }
    }

    private Point At(HermiteCurve curve, int element, int point, Vec3 strain)
    {
        var path = tendon.PathAt(new Site(element, GaussPoint.Pair[point].Xi).Arclength(curve), curve.Length);
        return new(path.Offset, Tendon.Velocity(path, strain), 0.5 * curve.Partition.Width(element) * tendon.Tension);
    }

    /// <summary>A Gauss point, whose weight holds the tension.</summary>
    private readonly record struct Point(Vec3 Offset, Vec3 Velocity, double Weight)
    {
        public double Energy => Weight * (Velocity.Norm - 1);

        public Vec3 Moment => Weight * Offset.Cross(Velocity.Normalized());
    }
}

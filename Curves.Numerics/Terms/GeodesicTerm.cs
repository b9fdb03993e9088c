using System.Runtime.CompilerServices;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>−γ/2 ∫ EI φ², where φ = u″·n(u) and n = Φ′/|Φ′| at the point itself, by four Gauss points an element.</summary>
/// <remarks>Where the curve stretches, φ is taken over the speed σ.</remarks>
internal sealed class GeodesicTerm(Surface surface, Energy energy) : Term
{
    private readonly bool varies = !Sections.IsPlainWire(energy);
    private readonly double weight = energy.EffectiveGamma * energy.Stiffness;

    public override double ValueOn(HermiteCurve curve, int element)
    {
        double sum = 0;
        var cubic = curve.Element(element);
        foreach (var point in GaussPoint.Rule)
        {
            var gradient = surface.ValueAndGradient(cubic.Position(point.Xi)).Gradient;
            double along = cubic.Bend(point.Xi).Dot(gradient);
            sum += Share(curve, element, point) * point.Weight * cubic.Width * along * (along / gradient.NormSquared);
        }

        return -0.5 * weight * sum;
    }

    public override ElementLoad OnElement(HermiteCurve curve, int element)
    {
        var cubic = curve.Element(element);
        Vec3 byStrains = default;
        Lanes p0 = default, t0 = default, p1 = default, t1 = default;
        foreach (var point in GaussPoint.Rule)
        {
            var at = new NormalBend(surface.Sample(cubic.Position(point.Xi)), cubic.Bend(point.Xi));
            double factor = -weight * Share(curve, element, point) * point.Weight * cubic.Width * at.Value;
            byStrains -= curve.Stretches ? factor * at.Value * RateOfSpeed(curve, element, point) : default;
            Lanes byBend = factor * Coordinates.Of(at.Normal), byPosition = factor * Coordinates.Of(at.ByPosition);
            Shape bend = Shape.Bend(point.Xi, cubic.Width), value = Shape.Value(point.Xi, cubic.Width);
            (p0, t0) = (p0 + bend.P0 * byBend + value.P0 * byPosition, t0 + bend.T0 * byBend + value.T0 * byPosition);
            (p1, t1) = (p1 + bend.P1 * byBend + value.P1 * byPosition, t1 + bend.T1 * byBend + value.T1 * byPosition);
        }

        var load = ElementLoad.OfEnds(curve, element, Coordinates.Node(p0, t0), Coordinates.Node(p1, t1));
        return load with { ByStrains = load.ByStrains + byStrains };
    }

    public override void AddHessian(HermiteCurve curve, Assembler assembler)
    {
        Span<PointHessian> points = stackalloc PointHessian[GaussPoint.Rule.Length];
        for (int e = 0; e < curve.Elements; e++)
        {
            var cubic = curve.Element(e);
            for (int q = 0; q < points.Length; q++)
            {
                points[q] = new(surface, cubic, GaussPoint.Rule[q], weight * Share(curve, e, GaussPoint.Rule[q]));
            }

            assembler.AddOperator(curve, e, new ElementHessian(points));
            if (curve.Stretches)
            {
                AddBySpeed(curve, e, points, assembler);
            }
        }
    }

    public override EnergyTerms Book(EnergyTerms terms, HermiteCurve curve, double value) =>
        terms with { GeodesicCorrection = value };

    /// <summary>The derivative of ln σ by the strains.</summary>
    private static Vec3 RateOfSpeed(HermiteCurve curve, int element, GaussPoint point) =>
        Straining.Weights(point.Xi) / curve.SpeedAt(element, point.Xi);

    /// <summary>Adds what the factor 1/σ² on each point's value W gives the Hessian: 6 W (δ ln σ)² − 4 δW δ ln σ.</summary>
    private static void AddBySpeed(HermiteCurve curve, int element, ReadOnlySpan<PointHessian> points, Assembler assembler)
    {
        ElementForm form = default;
        for (int q = 0; q < points.Length; q++)
        {
            var rate = ElementRow.OfInterior(RateOfSpeed(curve, element, GaussPoint.Rule[q]));
            var (value, left, right) = points[q].ValueAndGradient();
            form.Add(rate, 6 * value * rate - 4 * ElementLoad.OfEnds(curve, element, left, right).Row(assembler.Space, element));
        }

        assembler.Add(element, form);
    }

    /// <summary>EI/σ² at a point, in units of the energy's own stiffness.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Share(HermiteCurve curve, int element, GaussPoint point) =>
        varies || curve.Stretches ? VaryingShare(curve, element, point) / Math.Pow(curve.SpeedAt(element, point.Xi), 2) : 1;

    private double VaryingShare(HermiteCurve curve, int element, GaussPoint point) =>
        new Sections(energy, curve.Length).StiffnessAt(new Site(element, point.Xi).Arclength(curve)).X / energy.Stiffness;

    private readonly ref struct ElementHessian(ReadOnlySpan<PointHessian> points) : IElementOperator
    {
        private readonly ReadOnlySpan<PointHessian> points = points;

        public (HermiteNode Left, HermiteNode Right) Apply(in HermiteNode left, in HermiteNode right)
        {
            (HermiteNode Left, HermiteNode Right) image = default;
            foreach (ref readonly var point in points)
            {
                point.AddProduct(left, right, ref image.Left, ref image.Right);
            }

            return image;
        }
    }

    /// <summary>φ and its first derivatives: δφ = Normal·δu″ + ByPosition·δu.</summary>
    private readonly struct NormalBend
    {
        public readonly Vec3 Normal, Across, ByPosition;
        public readonly double Value, InverseSlope;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public NormalBend(in SurfaceSample sample, Vec3 bend)
        {
            InverseSlope = 1 / sample.Gradient.Norm;
            Normal = InverseSlope * sample.Gradient;
            Value = bend.Dot(Normal);
            Across = bend - Value * Normal;

            // n′ = P Φ″/|Φ′| with P = I − n nᵀ, so n′ᵀ u″ = Φ″ P u″/|Φ′|.
            ByPosition = InverseSlope * (sample.Hessian * Across);
        }
    }

    /// <summary>The Hessian of one Gauss point's share: −w (δφ δφ + φ δ²φ), with δ²φ = 2 δu″·n′δu + δu·Q δu.</summary>
    private readonly struct PointHessian
    {
        private readonly NormalBend at;
        private readonly SymmetricMatrix curvature, q;
        private readonly Shape value, bend;
        private readonly double factor;

        public PointHessian(Surface surface, in Cubic cubic, GaussPoint point, double weight)
        {
            var position = cubic.Position(point.Xi);
            var sample = surface.Sample(position);
            at = new(sample, cubic.Bend(point.Xi));
            curvature = at.InverseSlope * sample.Hessian;
            var (first, second) = at.Normal.Perpendiculars();
            q = at.InverseSlope * surface.ThirdDerivative(position, at.Across)
                - SymmetricMatrix.OuterSum(at.ByPosition, curvature * at.Normal)
                - at.Value * (SymmetricMatrix.Outer(curvature * first) + SymmetricMatrix.Outer(curvature * second));
            (value, bend) = (Shape.Value(point.Xi, cubic.Width), Shape.Bend(point.Xi, cubic.Width));
            factor = -weight * point.Weight * cubic.Width;
        }

        public (double Value, HermiteNode Left, HermiteNode Right) ValueAndGradient()
        {
            HermiteNode left = default, right = default;
            bend.Scatter(factor * at.Value * at.Normal, ref left, ref right);
            value.Scatter(factor * at.Value * at.ByPosition, ref left, ref right);
            return (0.5 * factor * at.Value * at.Value, left, right);
        }

        public void AddProduct(in HermiteNode left, in HermiteNode right, ref HermiteNode leftImage, ref HermiteNode rightImage)
        {
            Vec3 move = value.Gather(left, right), flex = bend.Gather(left, right);
            double change = factor * (at.Normal.Dot(flex) + at.ByPosition.Dot(move)), level = factor * at.Value;
            bend.Scatter(change * at.Normal + level * (curvature * move).Across(at.Normal), ref leftImage, ref rightImage);
            value.Scatter(change * at.ByPosition + level * (curvature * flex.Across(at.Normal) + q * move), ref leftImage, ref rightImage);
        }
    }
}

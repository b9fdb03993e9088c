using System.Runtime.InteropServices;

namespace Curves.Numerics;

/// <summary>∫ W(u, u′, u″, s) ds of a user's density, by four Gauss points an element.</summary>
internal sealed class PotentialTerm(Load load, Density density) : Term
{
    public override bool IsLoad => true;

    public override double ValueOn(HermiteCurve curve, int element)
    {
        double sum = 0;
        var cubic = curve.Element(element);
        foreach (var (xi, s, weight) in load.PointsOn(curve, element))
        {
            sum += weight * density.ValueAt(Jet.Of(cubic, xi), s);
        }

        return sum;
    }

    public override ElementLoad OnElement(HermiteCurve curve, int element)
    {
        HermiteNode left = default, right = default;
        var cubic = curve.Element(element);
        foreach (var (xi, s, weight) in load.PointsOn(curve, element))
        {
            new JetShape(xi, cubic.Width).Scatter(weight * density.GradientAt(Jet.Of(cubic, xi), s), ref left, ref right);
        }

        return ElementLoad.OfEnds(curve, element, left, right);
    }

    public override void AddHessian(HermiteCurve curve, Assembler assembler) => Add(curve, assembler, factor: 1, isBound: false);

    /// <summary>
    /// A diagonal matrix above both the Hessian and zero. With it no step raises a quadratic density's energy, however stiff that is.
    /// </summary>
    public override void AddImplicitPart(HermiteCurve curve, double tau, Assembler assembler) => Add(curve, assembler, tau, isBound: true);

    /// <summary>Gershgorin's bound, with u, u′ and u″ weighed as in the longest wave of a curve of this length.</summary>
    private static void BoundByDiagonal(Span<Jet> rows, double length)
    {
        double radius = length / Math.Tau;
        ReadOnlySpan<double> units = [radius, 1, 1 / radius];
        for (int i = 0; i < Jet.Size; i++)
        {
            var row = MemoryMarshal.Cast<Jet, double>(rows.Slice(i, 1));
            double bound = 0;
            for (int k = 0; k < Jet.Size; k++)
            {
                bound += k == i ? row[k] : Math.Abs(row[k]) * units[k / 3] / units[i / 3];
            }

            row.Clear();
            row[i] = Math.Max(0, bound);
        }
    }

    private void Add(HermiteCurve curve, Assembler assembler, double factor, bool isBound)
    {
        Span<Jet> rows = stackalloc Jet[Jet.Size];
        for (int e = 0; e < curve.Elements; e++)
        {
            var cubic = curve.Element(e);
            foreach (var (xi, s, weight) in load.PointsOn(curve, e))
            {
                density.HessianAt(Jet.Of(cubic, xi), s, rows);
                if (isBound)
                {
                    BoundByDiagonal(rows, curve.Length);
                }

                assembler.AddOperator(curve, e, new PointHessian(new(xi, cubic.Width), factor * weight, rows));
            }
        }
    }

    private readonly ref struct PointHessian(JetShape shape, double weight, ReadOnlySpan<Jet> rows) : IElementOperator
    {
        private readonly ReadOnlySpan<Jet> rows = rows;

        public (HermiteNode Left, HermiteNode Right) Apply(in HermiteNode left, in HermiteNode right)
        {
            var motion = shape.Gather(left, right);
            Span<double> product = stackalloc double[Jet.Size];
            for (int i = 0; i < Jet.Size; i++)
            {
                product[i] = weight * rows[i].Dot(motion);
            }

            (HermiteNode Left, HermiteNode Right) image = default;
            shape.Scatter(Jet.Of(product), ref image.Left, ref image.Right);
            return image;
        }
    }

    /// <summary>The shape functions with their first two derivatives.</summary>
    private readonly struct JetShape(double xi, double width)
    {
        private readonly Shape value = Shape.Value(xi, width), slope = Shape.Slope(xi, width), bend = Shape.Bend(xi, width);

        public Jet Gather(in HermiteNode left, in HermiteNode right) =>
            new(value.Gather(left, right), slope.Gather(left, right), bend.Gather(left, right));

        public void Scatter(in Jet force, ref HermiteNode left, ref HermiteNode right)
        {
            value.Scatter(force.Position, ref left, ref right);
            slope.Scatter(force.Tangent, ref left, ref right);
            bend.Scatter(force.Bend, ref left, ref right);
        }
    }
}

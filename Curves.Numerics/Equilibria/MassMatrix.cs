namespace Curves.Numerics;

/// <summary>The mass of a structure in the unknowns of its linearisation.</summary>
internal static class MassMatrix
{
    public static BlockMatrix Of(Linearisation linearisation)
    {
        var matrix = new BlockMatrix(linearisation.Hessian.Pattern);
        foreach (var (member, unknowns) in linearisation.Structure.Members.Zip(
            linearisation.Unknowns, (member, unknowns) => (member, unknowns)))
        {
            var assembler = new Assembler(unknowns.Space, matrix);
            for (int e = 0; e < member.Curve.Elements; e++)
            {
                assembler.AddOperator(member.Curve, e, new MassForm(member.Problem.Energy, member.Curve, e));
            }

            if (member.Model.Lengths is { } lengths)
            {
                AddSliding(member, lengths, unknowns, assembler);
            }
        }

        return matrix;
    }

    /// <summary>
    /// How the material at a site moves as the mesh slides through it, with the nodes fixed in space: the cubic follows its width, and
    /// the site's own arclength changes.
    /// </summary>
    public static Vec3 SlidingAt(HermiteCurve curve, Partition slid, Site site)
    {
        var (e, xi) = site;
        double start = slid.Points[e] - curve.Partition.Points[e], end = slid.Points[e + 1] - curve.Partition.Points[e + 1];
        var (left, right) = curve.EndsOf(e);
        var shape = Shape.Value(xi, end - start);
        return shape.T0 * left.Tangent + shape.T1 * right.Tangent - double.Lerp(start, end, xi) * curve.Element(e).Tangent(xi);
    }

    private static void AddSliding(Member member, SpanLengths lengths, Unknowns unknowns, Assembler assembler)
    {
        var curve = member.Curve;
        Partition[] slid = [.. Enumerable.Range(0, lengths.Count).Select(k => lengths.Moved(curve.Partition, Unit(k, lengths.Count)))];
        foreach (var acting in lengths.Rates(curve.Partition).GroupBy(rate => rate.Element, rate => rate.Unknown))
        {
            foreach (var (xi, mass) in new MassForm(member.Problem.Energy, curve, acting.Key).Points)
            {
                var site = new Site(acting.Key, xi);
                foreach (int k in acting)
                {
                    var momentum = mass * SlidingAt(curve, slid[k], site);
                    assembler.AddColumn(site.Element, k, unknowns.RowOf(site.Element, site.Load(curve, new(momentum, default))), 0);
                    foreach (int other in acting.Where(other => other >= k))
                    {
                        assembler.ScalarEntry(k, other) += momentum.Dot(SlidingAt(curve, slid[other], site));
                    }
                }
            }
        }
    }

    private static double[] Unit(int index, int count) => [.. Enumerable.Range(0, count).Select(i => i == index ? 1.0 : 0)];
}

namespace Curves.Numerics;

/// <summary>The mass of one element as a form of two motions, ∫ m v·w ds with its point masses. Sections have no rotary inertia.</summary>
internal readonly struct MassForm(Energy energy, HermiteCurve curve, int element) : IElementOperator
{
    /// <summary>Places in the element, each with the mass that it stands for.</summary>
    public (double Xi, double Mass)[] Points { get; } = PointsOf(energy, curve, element);

    public static double Total(Energy energy, HermiteCurve curve) =>
        Enumerable.Range(0, curve.Elements).Sum(e => PointsOf(energy, curve, e).Sum(point => point.Mass));

    public (HermiteNode Left, HermiteNode Right) Apply(in HermiteNode left, in HermiteNode right)
    {
        (HermiteNode Left, HermiteNode Right) image = default;
        foreach (var (xi, mass) in Points)
        {
            var shape = Shape.Value(xi, curve.Partition.Width(element));
            shape.Scatter(mass * shape.Gather(left, right), ref image.Left, ref image.Right);
        }

        return image;
    }

    private static (double Xi, double Mass)[] PointsOf(Energy energy, HermiteCurve curve, int element)
    {
        var sections = new Sections(energy, curve.Length);
        double width = curve.Partition.Width(element);
        return
        [
            .. GaussPoint.Rule.Select(
                point => (point.Xi, point.Weight * width * sections.MassAt(new Site(element, point.Xi).Arclength(curve)))),
            .. from point in energy.Masses
               let site = Site.At(curve, point.Fraction * curve.Length)
               where site.Element == element
               select (site.Xi, point.Mass),
        ];
    }
}

using System.Runtime.InteropServices;

namespace Curves.Numerics;

/// <summary>What the loads along a curve do to it in its present shape.</summary>
internal static class SpreadLoads
{
    /// <summary>The Gauss points of the part of an element that a load covers, up to a place in that element.</summary>
    public static PartQuadrature PointsOn(this Load load, HermiteCurve curve, int element, double upTo = 1)
    {
        double start = curve.Partition.Points[element], h = curve.Partition.Width(element);
        double from = Math.Max(start, load.From * curve.Length), span = Math.Min(start + upTo * h, load.To * curve.Length) - from;
        return new(start, h, from, load.Fraction is null ? span : 0, load.IsConstantForce ? GaussPoint.Pair : GaussPoint.Rule);
    }

    /// <summary>The force and the couple per length. A potential's couple is what it gives up as the curve turns about the point.</summary>
    public static Wrench PerLength(this Load load, in Cubic cubic, double xi, double s)
    {
        if (load.Density is not { } density)
        {
            return new(load.At(s), default);
        }

        var point = Jet.Of(cubic, xi);
        var slope = density.GradientAt(point, s);
        return new(-slope.Position, slope.Tangent.Cross(point.Tangent) + slope.Bend.Cross(point.Bend));
    }

    /// <summary>The potentials' ∂W/∂u″. The tangent times this is the part of the moment that the section does not carry.</summary>
    public static Vec3 ByCurvature(this Energy energy, HermiteCurve curve, Site site)
    {
        Vec3 sum = default;
        foreach (var load in energy.Loads)
        {
            if (load.Density is { } density && load.PointsOn(curve, site.Element).Covers(site.Xi))
            {
                sum += density.GradientAt(Jet.Of(curve.Element(site.Element), site.Xi), site.Arclength(curve)).Bend;
            }
        }

        return sum;
    }

    /// <summary>The sum of the sizes of all loads, with those that the potentials exert on this curve.</summary>
    public static double TotalLoad(this Energy energy, HermiteCurve curve)
    {
        double sum = energy.TotalLoad(curve.Length), length = curve.Length;
        foreach (var load in energy.Loads)
        {
            for (int e = 0; load.Density is { } density && e < curve.Elements; e++)
            {
                foreach (var (xi, s, weight) in load.PointsOn(curve, e))
                {
                    var slope = density.GradientAt(Jet.Of(curve.Element(e), xi), s);
                    sum += weight * (slope.Position.Norm + (slope.Tangent.Norm + slope.Bend.Norm / length) / length);
                }
            }
        }

        return sum;
    }

    /// <summary>Null if each potential is finite along a first curve, with its first two derivatives.</summary>
    public static CurveError? UndefinedPotential(this Energy energy, HermiteCurve curve)
    {
        Span<Jet> rows = stackalloc Jet[Jet.Size];
        for (int i = 0; i < energy.Loads.Length; i++)
        {
            for (int e = 0; energy.Loads[i].Density is { } density && e < curve.Elements; e++)
            {
                foreach (var (xi, s, _) in energy.Loads[i].PointsOn(curve, e))
                {
                    var point = Jet.Of(curve.Element(e), xi);
                    var slope = density.GradientAt(point, s);
                    density.HessianAt(point, s, rows);
                    var second = MemoryMarshal.Cast<Jet, double>(rows);
                    if (!double.IsFinite(density.ValueAt(point, s) + slope.Dot(slope) + Vectors.Dot(second, second)))
                    {
                        return CurveError.BadInput(
                            $"load[{i}].potential",
                            $"The potential or one of its derivatives is not finite on the first curve, at s = {s:G4}.",
                            $"Keep the sketch clear of its poles, and take no root or norm of what may be zero.");
                    }
                }
            }
        }

        return null;
    }
}

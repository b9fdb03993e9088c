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
    public static Wrench PerLength(this Load load, HermiteCurve curve, in Cubic cubic, double xi, double s)
    {
        if (load.DensityOn(curve) is not { } density)
        {
            return new(load.At(s), default);
        }

        var point = Jet.Of(cubic, xi);
        var slope = density.GradientAt(point, s);
        return new(-slope.Position, slope.Tangent.Cross(point.Tangent) + slope.Bend.Cross(point.Bend));
    }

    /// <summary>The part of what acts across a cut that the curve's own section does not carry: that of tendons, and of ∂W/∂u″.</summary>
    public static Wrench BesideSection(this Problem problem, HermiteCurve curve, Site site)
    {
        var energy = problem.Energy;
        Wrench sum = default;
        foreach (var load in energy.Loads)
        {
            if (load.DensityOn(curve) is { UsesCurvature: true } density && load.PointsOn(curve, site.Element).Covers(site.Xi))
            {
                var point = Jet.Of(curve.Element(site.Element), site.Xi);
                sum += new Wrench(default, point.Tangent.Cross(density.GradientAt(point, site.Arclength(curve)).Bend));
            }
        }

        foreach (var tendon in energy.Tendons)
        {
            sum += tendon.RunsThrough(curve, site.Element) ? Pull(tendon, problem, curve, site) : default;
        }

        return sum;
    }

    /// <summary>The sum of the sizes of all loads, with those that the potentials exert on this curve.</summary>
    public static double TotalLoad(this Energy energy, HermiteCurve curve)
    {
        double length = curve.Length, sum = energy.TotalLoad(length);
        foreach (var tendon in energy.Tendons)
        {
            sum += tendon.Tension;
        }

        foreach (var load in energy.Loads)
        {
            for (int e = 0; load.DensityOn(curve) is { } density && e < curve.Elements; e++)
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
            for (int e = 0; energy.Loads[i].DensityOn(curve) is { } density && e < curve.Elements; e++)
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

    /// <summary>What a point load's moment exerts. A wire has no section for the part along its tangent to act on.</summary>
    public static Vec3 MomentOn(this Load load, Problem problem, HermiteCurve curve) =>
        problem.Energy.Rod is null && load.Fraction is { } at ? load.Moment.Across(curve.Nodes[curve.NodeNear(at)].Tangent) : load.Moment;

    private static Wrench Pull(Tendon tendon, Problem problem, HermiteCurve curve, Site site)
    {
        var (cubic, (element, xi)) = (curve.Element(site.Element), site);
        var flatOn = problem.Energy.Rod!.LiesFlat ? problem.Constraints.Surface : null;
        Vec3 speed = cubic.Tangent(xi), tangent = speed.Normalized(), curvature = speed.Cross(cubic.Bend(xi)) / speed.NormSquared;
        Vec3 first = flatOn?.NormalAt(cubic.Position(xi)) ?? curve.Frames!.DirectorAt(curve, element, xi), second = tangent.Cross(first);
        var strain = flatOn is null
            ? new(curvature.Dot(first), curvature.Dot(second), curve.Frames!.TwistAt(curve, element, xi))
            : new LathPoint(flatOn.Sample(cubic.Position(xi)), speed, cubic.Bend(xi), curve.Stretches).Strain;
        Vec3 InSpace(Vec3 local) => local.X * first + local.Y * second + local.Z * tangent;
        var path = tendon.PathAt(site.Arclength(curve), curve.Length);
        var along = Tendon.Velocity(path, strain, curve.SpeedAt(element, xi)).Normalized();
        return new Wrench(tendon.Tension * InSpace(along), default).At(InSpace(path.Offset));
    }
}

namespace Curves.Numerics;

/// <summary>Whether the reported moments are those that the shape's own curvature and twist give.</summary>
internal static class MomentCheck
{
    /// <summary>The largest relative misfit of an element's mean moment. On a surface only the part about its normal counts.</summary>
    public static double Misfit(FreeBody body)
    {
        var (curve, surface) = (body.Curve, body.Problem.Constraints.Surface);
        var sections = new Sections(body.Problem.Energy, curve.Length);
        double worst = 0;
        RestElement[]? formed = null;
        for (int e = 0; e < curve.Elements; e++)
        {
            var cubic = curve.Element(e);
            double h = cubic.Width;
            var sketched = sections.RestAt(curve.Partition.Points[e] + 0.5 * h).Sketched;
            var rest = sketched is null ? null : (formed ??= sketched.On(curve.Partition))[e];
            var (early, late) = (MomentAt(body, sections, e, 0, rest?.Early), MomentAt(body, sections, e, 1, rest?.Late));
            var (start, end) = (body.Cut(e), body.Cut(curve.RightOf(e)));
            var beside = Beside(body, e, 0) + Beside(body, e, 1);
            var (afterStart, beforeEnd) = body.Within(e);
            var apart = 0.5 * (early.Moment + late.Moment + beside - afterStart.Moment - beforeEnd.Moment);
            double misfit = surface is null ? apart.Norm : Math.Abs(apart.Dot(surface.NormalAt(cubic.Position(0.5))));

            // The mean of the two ends misses the bulge that forces across the element give the moment.
            double speed = curve.SpeedAt(e, 0.5);
            double curvature = cubic.LargestBend / speed + speed * (surface?.Sample(cubic.Start.Position).Curvature ?? 0);
            double turn = h * (curvature + Math.Abs(early.Twist)), taper = Math.Abs(late.Stiffness / early.Stiffness - 1);
            double across = turn * start.Force.Norm + (end.Force - start.Force).Norm + body.Loads(e);
            double blur = body.Blur(e) + body.Blur(curve.RightOf(e)), size = Math.Max(start.Moment.Norm, end.Moment.Norm);

            // On a surface the curve may bend much more than it has moment for.
            size = surface is null ? size : Math.Max(size, early.Stiffness * curvature);
            worst = Math.Max(worst, misfit - body.Span(e) * (0.25 * across + blur) - (0.25 * turn * turn + taper) * size);
        }

        return Math.Max(0, worst - body.Rounding) / body.MomentScale;
    }

    private static Vec3 Beside(FreeBody body, int element, int point) =>
        body.Problem.BesideSection(body.Curve, new(element, GaussPoint.Pair[point].Xi)).Moment;

    /// <summary>At a Gauss point, where an element's curvature is truest.</summary>
    private static (Vec3 Moment, double Twist, double Stiffness) MomentAt(
        FreeBody body, Sections sections, int element, int point, Vec3? formed)
    {
        var (curve, cubic, xi) = (body.Curve, body.Curve.Element(element), GaussPoint.Pair[point].Xi);
        double s = curve.Partition.Points[element] + xi * cubic.Width;
        Vec3 speed = cubic.Tangent(xi), tangent = speed.Normalized(), stiffness = sections.StiffnessAt(s);
        var curvature = speed.Cross(cubic.Bend(xi)) / speed.NormSquared;
        if (body.Problem.Energy.Rod is not { } rod)
        {
            return (stiffness.X * curvature, 0, stiffness.X);
        }

        var shape = sections.RestAt(s);
        var rest = formed ?? new(shape.Curvature1.At(s), shape.Curvature2.At(s), shape.Twist.At(s));
        if (rod.LiesFlat)
        {
            // Its other moments are the surface's doing, and reported as that gives them.
            var normal = body.Problem.Constraints.Surface!.NormalAt(cubic.Position(xi));
            return (stiffness.X * (curvature.Dot(normal) - rest.X) * normal, 0, stiffness.X);
        }

        Vec3 first = curve.Frames!.DirectorAt(curve, element, xi), second = tangent.Cross(first);
        double twist = curve.Frames.TwistAt(curve, element, xi);
        var moment = stiffness.X * (curvature.Dot(first) - rest.X) * first
            + stiffness.Y * (curvature.Dot(second) - rest.Y) * second
            + stiffness.Z * (twist - rest.Z) * tangent;
        return (moment, twist, stiffness.X);
    }
}

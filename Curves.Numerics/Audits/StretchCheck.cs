namespace Curves.Numerics;

/// <summary>Whether the reported tension is that which the strain gives, by Hooke's law.</summary>
internal static class StretchCheck
{
    /// <summary>The largest relative misfit of an element's mean tension.</summary>
    public static double Misfit(FreeBody body)
    {
        var curve = body.Curve;
        var sections = new Sections(body.Problem.Energy, curve.Length);
        double worst = 0;
        for (int e = 0; e < curve.Strains?.Length; e++)
        {
            var cubic = curve.Element(e);
            double At(double xi) => new Site(e, xi).Arclength(curve);
            if (sections.AxialAt(At(0.5)) is null)
            {
                continue;
            }

            double OfStrain(int point) =>
                sections.AxialAt(At(GaussPoint.Pair[point].Xi))!.Value * curve.StrainAt(e, GaussPoint.Pair[point].Xi);
            var (start, end) = body.Within(e);
            double ofCuts = 0.5 * (Tension(body, new(e, 0), start) + Tension(body, new(e, 1), end));

            // The mean of the two ends misses the bulge that turning and the forces within the element give the tension.
            double turn = cubic.Width * cubic.LargestBend / curve.SpeedAt(e, 0.5), size = Math.Max(start.Force.Norm, end.Force.Norm);
            double within = (end.Force - start.Force).Norm + body.Loads(e) + body.Blur(e) + body.Blur(curve.RightOf(e));
            double ofMoments = turn * Math.Max(start.Moment.Norm, end.Moment.Norm) / body.Span(e);
            double unresolved = 0.5 * within + turn * turn * (size + ofMoments);
            worst = Math.Max(worst, Math.Abs(0.5 * (OfStrain(0) + OfStrain(1)) - ofCuts) - unresolved);
        }

        return Math.Max(0, worst - body.Rounding / curve.Partition.Shortest) / body.ForceScale;
    }

    private static double Tension(FreeBody body, Site end, Wrench cut) =>
        (cut.Force - body.Problem.BesideSection(body.Curve, end).Force).Dot(end.Point(body.Curve).Tangent);
}

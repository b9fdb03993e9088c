namespace Curves.Numerics;

/// <summary>What acts across a cut within an element, by statics from the cuts at its ends.</summary>
internal sealed class Interior
{
    private static readonly List<double> NoBreaks = [];

    private readonly Cuts cuts;
    private readonly SectionStress stress;
    private readonly HermiteCurve curve;
    private readonly Dictionary<int, List<double>> breaks = [];
    private readonly Dictionary<int, List<(double Xi, Vec3 Force)>> pointForces = [];

    /// <summary>For each element that lies along a body, that body's normal.</summary>
    private readonly Vec3?[] supports;

    public Interior(Cuts cuts, SectionStress stress)
    {
        (this.cuts, this.stress, curve) = (cuts, stress, cuts.Member.Curve);
        supports = new Vec3?[curve.Elements];
        foreach (var load in cuts.Problem.Energy.Loads)
        {
            if (load.Fraction is { } at)
            {
                AddForce(Site.At(curve, at * curve.Length), load.Force);
                continue;
            }

            AddBreak(Site.At(curve, load.From * curve.Length));
            AddBreak(Site.At(curve, load.To * curve.Length));
        }

        var (pairs, forces) = cuts.Contact;
        for (int i = 0; i < pairs.Length; i++)
        {
            AddPair(pairs[i], i < cuts.Member.At.Pairs.Length || pairs[i].Body < 0 ? forces[i] : 0);
        }
    }

    /// <summary>The places within an element, in order, at which its loads begin, end or act at a point.</summary>
    public List<double> Breaks(int element) => breaks.GetValueOrDefault(element, NoBreaks);

    public SectionForces At(Site site)
    {
        var (e, xi) = site;
        var (start, end) = cuts.Ends(e);
        var cubic = curve.Element(e);

        // Statics tells how the cut departs from the straight line between the two ends.
        var bulge = Statics(cubic, e, xi, start.Force) + -xi * Statics(cubic, e, 1, start.Force);

        // A surface or a body that the element lies on bears all that would bend it toward them.
        static Vec3 About(Vec3? normal, Vec3 moment) => normal is { } axis ? moment.Dot(axis) * axis : moment;
        var moment = About(supports[e], About(cuts.Problem.Constraints.Surface?.NormalAt(cubic.Position(xi)), bulge.Moment));

        // Under a tension T, what is left unbalanced bends the element less by 1 + T h²/(π² EI).
        double tension = Math.Max(0, start.Force.Dot(cubic.Start.Tangent));
        moment /= 1 + tension * Math.Pow(cubic.Width / Math.PI, 2) / cuts.Member.Model.Stiffness[e];
        return cuts.Read(site, (1 - xi) * start + xi * end + new Wrench(bulge.Force, moment), stress);
    }

    /// <summary>The change of the cut from an element's start to a place in it.</summary>
    private Wrench Statics(in Cubic cubic, int element, double xi, Vec3 atStart)
    {
        var place = cubic.Position(xi);
        var change = new Wrench(default, atStart.Cross(place - cubic.Start.Position));
        foreach (var load in cuts.Problem.Energy.Loads)
        {
            foreach (var (within, s, weight) in load.PointsOn(curve, element, upTo: xi))
            {
                change += (-weight * load.PerLength(curve, cubic, within, s)).At(cubic.Position(within) - place);
            }
        }

        foreach (var (at, force) in pointForces.GetValueOrDefault(element) ?? [])
        {
            change += at < xi ? new Wrench(-force, default).At(cubic.Position(at) - place) : default;
        }

        return change;
    }

    private void AddPair(in ContactPair pair, double force)
    {
        if (force > 0 && pair is { IsMinimum: true, Foot: null })
        {
            AddForce(pair.Site, force * pair.Gap.Normal);
        }
        else if (force > 0)
        {
            supports[pair.Site.Element] = pair.Gap.Normal;
            supports[(pair.Foot ?? pair.Site).Element] = pair.Gap.Normal;
        }
    }

    private void AddForce(Site site, Vec3 force)
    {
        if (AddBreak(site))
        {
            pointForces[site.Element] = [.. pointForces.GetValueOrDefault(site.Element) ?? [], (site.Xi, force)];
        }
    }

    private bool AddBreak(Site site)
    {
        bool isWithin = site.Xi is > 1e-9 and < 1 - 1e-9;
        if (isWithin)
        {
            breaks[site.Element] = [.. Breaks(site.Element).Append(site.Xi).Order()];
        }

        return isWithin;
    }
}

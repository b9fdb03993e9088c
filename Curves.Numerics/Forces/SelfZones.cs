namespace Curves.Numerics;

/// <summary>Reads off a member where its tube lies on itself. Both strands of each contact have their zone.</summary>
internal sealed class SelfZones
{
    private const int Probes = 8;

    /// <summary>
    /// The mesh scatters a line's forces from place to place. A pressure is their mean over about this many on each side.
    /// </summary>
    private const int Smoothing = 2;

    private readonly HermiteCurve curve;

    /// <summary>The places of each zone, in order. One that crosses a loop's seam is counted on past the length.</summary>
    private readonly List<List<Place>> runs = [];

    private readonly bool isAllRound;

    public SelfZones(Member member)
    {
        curve = member.Curve;
        if (member.Model.Surroundings.Tube is not { } tube || Places(member) is not [var first, ..] places)
        {
            return;
        }

        var strands = tube.StrandsOf(curve, 4 * tube.Radius);
        foreach (var place in places)
        {
            if (runs is not [.., [.., var last]] || !AreJoined(member, strands, last, place))
            {
                runs.Add([]);
            }

            runs[^1].Add(place);
        }

        bool crossesSeam = curve.IsClosed && AreJoined(member, strands, places[^1], Onward(first));
        isAllRound = crossesSeam && runs.Count == 1;
        if (crossesSeam && !isAllRound)
        {
            runs[^1].AddRange(runs[0].ConvertAll(Onward));
            runs.RemoveAt(0);
        }

        Place Onward(Place place) => place with { At = place.At + curve.Length };
    }

    public List<Zone> Zones() => isAllRound ? [new(0, curve.Length, [])] : runs.ConvertAll(ZoneOf);

    /// <summary>The sum of the forces' sizes on each node's share of the length.</summary>
    public double[] ForcesAtNodes()
    {
        var sums = new double[curve.Nodes.Length];
        foreach (var run in runs)
        {
            for (int k = 0; k < run.Count; k++)
            {
                // Each force is spread evenly to both sides, but not out of its zone. That leaves those at its ends as they are.
                var place = run[k];
                double reach = Smoothing * place.Width;
                reach = isAllRound ? reach : Math.Min(reach, Math.Min(place.At - run[0].At, run[^1].At - place.At));
                Spread(place.At - reach, place.At + reach, place.Force, sums);
            }
        }

        return sums;
    }

    /// <summary>Places within half an element are one point force. The forces along a line are no kinks of the true curve.</summary>
    private static Zone ZoneOf(List<Place> run)
    {
        if (run[^1].At - run[0].At > 0.5 * run[0].Width)
        {
            return new(run[0].At, run[^1].At, []);
        }

        double force = run.Sum(place => place.Force);
        double at = run[0].At + (force > 0 ? run.Sum(place => place.Force * (place.At - run[0].At)) / force : 0);
        return new(at, at, [(at, force)]);
    }

    /// <summary>Both places of each pair that is closed, in order along the curve.</summary>
    private static List<Place> Places(Member member)
    {
        var curve = member.Curve;
        List<Place> places = [];
        for (int i = 0; i < member.At.Pairs.Length; i++)
        {
            var (pair, force) = (member.At.Pairs[i], member.Multipliers.Contact[i]);
            if (pair.Foot is { } foot && (force > 0 || pair.Value <= pair.Slack))
            {
                double width = Math.Max(curve.Partition.Width(pair.Site.Element), curve.Partition.Width(foot.Element));
                places.Add(new(pair.Site.Arclength(curve), force, width, pair.Slack));
                places.Add(new(foot.Arclength(curve), force, width, pair.Slack));
            }
        }

        places.Sort((a, b) => a.At.CompareTo(b.At));
        return places;
    }

    /// <summary>Beside a force F the mesh lets a line bow off by a fraction of F h²/EI of its span, as it does on an obstacle.</summary>
    private static bool AreJoined(Member member, Strands strands, Place from, Place to)
    {
        var curve = member.Curve;
        double span = to.At - from.At, width = Math.Max(from.Width, to.Width), force = Math.Max(from.Force, to.Force);
        double bow = 0.1 * force * width * width / member.Model.Stiffness[Site.At(curve, from.At).Element];
        double allowed = 2 * member.Model.Surroundings.Tube!.Radius + 100 * from.Slack + span * Math.Min(ContactZones.Bow, bow);
        List<Approach> approaches = [];
        for (int i = 1; i < Probes && span > width; i++)
        {
            strands.Approaches(Site.At(curve, from.At + span * i / Probes), approaches);
            if (!approaches.Exists(approach => approach.Distance <= allowed))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Shares a force, with a tent's profile over a stretch, among the nodes by their own tents.</summary>
    private void Spread(double from, double to, double force, double[] sums)
    {
        const int Half = 8;
        for (int i = 1 - Half; i < Half; i++)
        {
            var (element, xi) = Site.At(curve, double.Lerp(from, to, 0.5 + 0.5 * i / Half));
            double part = force * (Half - Math.Abs(i)) / (Half * Half);
            sums[element] += (1 - xi) * part;
            sums[curve.RightOf(element)] += xi * part;
        }
    }

    /// <summary>A place in contact, with the longer of the two elements that meet there.</summary>
    private sealed record Place(double At, double Force, double Width, double Slack);
}

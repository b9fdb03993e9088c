namespace Curves.Numerics;

/// <summary>Reads off an iterate where its tube lies on itself. Both strands of each contact have their zone.</summary>
internal static class SelfZones
{
    private const int Probes = 8;

    public static List<Zone> Of(Iterate iterate)
    {
        var curve = iterate.Curve;
        var places = Places(iterate);
        if (places.Count == 0)
        {
            return [];
        }

        var tube = iterate.Model.Surroundings.Tube!;
        var strands = tube.StrandsOf(curve, 4 * tube.Radius);
        List<Zone> zones = [];
        for (int first = 0, last = 0; last < places.Count; last++)
        {
            if (last + 1 == places.Count || !AreJoined(places[last], places[last + 1]))
            {
                zones.Add(new(places[first].At, places[last].At, first == last ? [(places[first].At, places[first].Force)] : []));
                first = last + 1;
            }
        }

        if (curve.IsClosed && AreJoined(places[^1], places[0] with { At = places[0].At + curve.Length }))
        {
            return zones.Count == 1 ? [new(0, curve.Length, [])] : [.. zones[1..^1], new(zones[^1].From, zones[0].To + curve.Length, [])];
        }

        return zones;

        // Beside a force F the mesh lets a line bow off by a fraction of F h²/EI of its span, as it does on an obstacle.
        bool AreJoined(Place from, Place to)
        {
            double span = to.At - from.At, width = Math.Max(from.Width, to.Width), force = Math.Max(from.Force, to.Force);
            double stiffness = iterate.Model.Stiffness[Site.At(curve, from.At).Element];
            double allowed = 100 * iterate.At.TubeSlack + span * Math.Min(ContactZones.Bow, 0.1 * force * width * width / stiffness);
            List<Approach> approaches = [];
            for (int i = 1; i < Probes && span > 0; i++)
            {
                strands.Approaches(Site.At(curve, from.At + span * i / Probes), approaches);
                if (!approaches.Exists(approach => approach.Distance - 2 * tube.Radius <= allowed))
                {
                    return false;
                }
            }

            return true;
        }
    }

    /// <summary>Both places of each touch that is closed, in order along the curve.</summary>
    private static List<Place> Places(Iterate iterate)
    {
        var curve = iterate.Curve;
        List<Place> places = [];
        for (int i = 0; i < iterate.At.Touches.Length; i++)
        {
            var (touch, force) = (iterate.At.Touches[i], iterate.Multipliers.Contact[i]);
            if (touch.Foot is { } foot && (force > 0 || touch.Value <= iterate.At.TubeSlack))
            {
                double width = Math.Max(curve.Partition.Width(touch.Site.Element), curve.Partition.Width(foot.Element));
                places.Add(new(touch.Site.Arclength(curve), force, width));
                places.Add(new(foot.Arclength(curve), force, width));
            }
        }

        places.Sort((a, b) => a.At.CompareTo(b.At));
        return places;
    }

    /// <summary>A place in contact, with the longer of the two elements that meet there.</summary>
    private sealed record Place(double At, double Force, double Width);
}

namespace Curves.Numerics;

/// <summary>A stretch of arclength in contact. On a loop it may run on past the length.</summary>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Kinks">The point forces in it: at its ends, where the curve lifts off, and at each least gap.</param>
internal sealed record Zone(double From, double To, List<(double At, double Force)> Kinks);

/// <summary>Reads off a member where it lies on a body, to a small share of an element.</summary>
internal sealed class ContactZones
{
    /// <summary>A flat that bears no pressure bows off its body by less than this share of its length, on any mesh worth reading.</summary>
    public const double Bow = 1e-3;

    private readonly Member member;
    private readonly HermiteCurve curve;
    private readonly Body body;

    /// <summary>The indices of the pairs that are closed, in order.</summary>
    private readonly List<int> closed = [];

    private ContactZones(Member member, int index)
    {
        (this.member, curve, body) = (member, member.Curve, member.Model.Surroundings.Bodies[index]);
        var pairs = member.At.Pairs;
        for (int i = 0; i < pairs.Length; i++)
        {
            if (pairs[i].Body == index && (member.Multipliers.Contact[i] > 0 || pairs[i].Value <= Touching))
            {
                closed.Add(i);
            }
        }
    }

    private double Touching => 100 * member.At.Slack;

    /// <summary>The body after all others is the curve's own tube.</summary>
    public static List<Zone> Of(Member member, int body) =>
        body == member.Model.Surroundings.Bodies.Length ? new SelfZones(member).Zones() : new ContactZones(member, body).Zones();

    private List<Zone> Zones()
    {
        int count = closed.Count, start = 0;
        while (curve.IsClosed && start < count && AreJoined(start + count - 1, start + count))
        {
            start++;
        }

        if (start == count)
        {
            return count == 0 ? [] : [new(0, curve.Length, Rolling(0, count - 1))];
        }

        List<Zone> zones = [];
        for (int first = start, last = start; last < start + count; last++)
        {
            if (last + 1 == start + count || !AreJoined(last, last + 1))
            {
                zones.Add(ZoneOf(first, last));
                first = last + 1;
            }
        }

        return zones;
    }

    private Zone ZoneOf(int first, int last)
    {
        // Beside a lift-off the gap grows like a cube, so a few nodes there are closed to rounding and bear nothing.
        var (from, to) = (End(Pressed(first, last, 1), -1), End(Pressed(last, first, -1), 1));
        var kinks = Rolling(first, last);
        if (from.At < to.At)
        {
            kinks.Add(from);
            kinks.Add(to);
            return new(from.At, to.At, kinks);
        }

        // The curve parts from the body on both sides, so this is one point.
        double force = 0, moment = 0;
        for (int k = first; k <= last; k++)
        {
            (force, moment) = (force + Force(k), moment + Force(k) * (Place(k) + Pair(k).Lever));
        }

        double at = force > 0 && first < last ? moment / force : Place(first);
        return new(at, at, [(at, force)]);
    }

    /// <summary>
    /// The first pair from a zone's end inward that presses; the end itself if it lies flat from there on, or none does.
    /// </summary>
    private int Pressed(int end, int other, int inward)
    {
        for (int k = end; k != other + inward && (k == end || Pair(k).Value <= Pair(k - inward).Value + member.At.Noise); k += inward)
        {
            if (Force(k) > 0)
            {
                return Pair(end).Value > 10 * member.At.Noise ? k : end;
            }
        }

        return end;
    }

    private List<(double At, double Force)> Rolling(int first, int last)
    {
        List<(double, double)> kinks = [];
        for (int k = first; k <= last; k++)
        {
            if (Pair(k).IsMinimum)
            {
                kinks.Add((Place(k), Force(k)));
            }
        }

        return kinks;
    }

    /// <summary>Beyond the end of a line, g″ rises like F (s − s*)/EI. The first free element gives F and s*.</summary>
    private (double At, double Force) End(int k, int side)
    {
        var pair = Pair(k);
        int node = pair.Site.NearestNode(curve);
        bool leadsOff = !curve.IsClosed && node == (side > 0 ? curve.Elements : 0);
        if (pair.IsMinimum || !pair.Site.IsNode || leadsOff)
        {
            return (Place(k), 0);
        }

        int element = side > 0 ? node : curve.ElementBefore(node);
        var cubic = curve.Element(element);
        double spread = 0.5 / Math.Sqrt(3);
        double near = RelativeCurvature(cubic, 0.5 - side * spread), far = RelativeCurvature(cubic, 0.5 + side * spread);
        double stiffness = member.Model.Stiffness[element];
        double rise = (far - near) / (2 * spread * cubic.Width), back = 0.5 * (near + far) / rise;

        // Under a tension T it levels off like 1 − exp(−k x), with k² = T/EI.
        double levelling = Math.Sqrt(Math.Max(0, member.Multipliers.Stretch[element]) / stiffness) * Math.Max(0, back);
        double offset = 0.5 * cubic.Width - back * (levelling > 1e-6 ? Math.Log(1 + levelling) / levelling : 1);
        return rise > 0 && double.IsFinite(offset)
            ? (Place(k) + side * Math.Clamp(offset, -1.5 * cubic.Width, cubic.Width), stiffness * rise * (1 + Math.Min(levelling, 1)))
            : (Place(k), 0);
    }

    private double RelativeCurvature(in Cubic cubic, double xi) =>
        body.Nearest(cubic.Position(xi)).RelativeCurvature(cubic.Tangent(xi), cubic.Bend(xi));

    /// <summary>
    /// Whether the curve keeps to the body between two closed pairs. Where a force F acts a little off a node, a flat of length ℓ
    /// beside it bows by a fraction of F h² ℓ/EI, though the continuous one lies flat.
    /// </summary>
    private bool AreJoined(int k, int next)
    {
        double from = Place(k), span = Place(next) - from;
        bool areFixedInOneElement = !Pair(k).IsMinimum && !Pair(next).IsMinimum && Pair(k).Site.Element == Pair(next).Site.Element;
        if (span <= 0 || (areFixedInOneElement && span < curve.Length / 2))
        {
            return true;
        }

        double allowed = Touching + span * Math.Min(Bow, Math.Max(Tilt(k), Tilt(next)));
        int probes = Math.Clamp((int)(span / curve.Partition.Width(Pair(k).Site.Element)), 2, 16);
        for (int i = 1; i < probes; i++)
        {
            if (!(body.Nearest(curve.PositionAt(from + span * i / probes)).Distance <= allowed))
            {
                return false;
            }
        }

        return true;
    }

    private double Tilt(int k)
    {
        int element = Pair(k).Site.Element;
        double h = curve.Partition.Width(element);
        return 0.1 * Math.Max(Force(k), Math.Max(Force(k + 1), Force(k + closed.Count - 1))) * h * h / member.Model.Stiffness[element];
    }

    private ContactPair Pair(int k) => member.At.Pairs[closed[k % closed.Count]];

    private double Force(int k) => member.Multipliers.Contact[closed[k % closed.Count]];

    /// <summary>The arclength of a closed pair's site, counted on round a loop.</summary>
    private double Place(int k) => Pair(k).Site.Arclength(curve) + k / closed.Count * curve.Length;
}

namespace Curves.Numerics;

/// <summary>The scalar unknowns that change a mesh's widths: the arclengths of the stations that slide, and last a free length.</summary>
/// <remarks>
/// Stations divide the mesh into spans: the ends, the pins, the segments' joints and the ends of tangles. Eyelets and the last slide.
/// Such a station's unknown scales the elements of the two spans beside it, and the length's scales all. So each keeps its node.
/// </remarks>
internal sealed class SpanLengths
{
    /// <summary>The unknowns that act on a span are those of its even station, its odd station, and the length.</summary>
    public const int Colours = 3, OfLength = 2;

    /// <summary>The point of the partition at each station, and its unknown, or −1 where it keeps its fraction.</summary>
    private readonly int[] stations, unknowns;
    private readonly bool[] isJoint;
    private readonly bool isLengthFree;

    private SpanLengths(Problem problem, HermiteCurve curve, List<double> travelling)
    {
        int PointAt(double fraction) => curve.Partition.NearestPoint(fraction * curve.Length);
        var pins = problem.Constraints.Pins;
        var joints = Holds.Joints(problem).Select(PointAt).ToHashSet();
        int[] kept = [.. pins.Select(pin => PointAt(pin.Fraction)).Union(joints).Union([0, curve.Elements])];
        int[] loose = [.. travelling.Select(PointAt).Except(kept)];
        stations = [.. kept.Concat(loose).Order()];
        isJoint = Array.ConvertAll(stations, joints.Contains);
        Eyelets =
        [
            .. pins.Select((pin, i) => (Pin: i, Station: Array.BinarySearch(stations, PointAt(pin.Fraction))))
                .Where(each => pins[each.Pin].Slides && each.Station > 0 && each.Station < stations.Length - 1),
        ];
        unknowns = Array.ConvertAll(stations, _ => -1);
        for (int k = 0; k < Eyelets.Length; k++)
        {
            unknowns[Eyelets[k].Station] = k;
        }

        for (int k = 0; k < loose.Length; k++)
        {
            unknowns[Array.BinarySearch(stations, loose[k])] = Eyelets.Length + k;
        }

        isLengthFree = problem.Constraints.IsLengthFree;
        Count = Eyelets.Length + loose.Length + (isLengthFree ? 1 : 0);
    }

    /// <summary>The pins that slide, in the order of their unknowns. One on a loop's seam stays there.</summary>
    public (int Pin, int Station)[] Eyelets { get; }

    public int Count { get; }

    public int Spans => stations.Length - 1;

    /// <summary>Null where no length is unknown. The nodes at the travelling fractions become stations that nothing holds.</summary>
    public static SpanLengths? Of(Problem problem, HermiteCurve curve, params List<double> travelling) =>
        (Applies(problem.Constraints) || travelling.Count > 0) && new SpanLengths(problem, curve, travelling) is { Count: > 0 } lengths
            ? lengths
            : null;

    public static bool Applies(ConstraintSet constraints) => constraints.IsLengthFree || constraints.Pins.Any(pin => pin.Slides);

    /// <summary>The index of a station's point, and so of the first element of the span that it starts.</summary>
    public int PointOf(int station) => stations[station];

    public int SpanOf(int element) => Array.BinarySearch(stations, element) is var found && found >= 0 ? found : ~found - 1;

    public double LengthOf(int span, Partition partition) => partition.Points[stations[span + 1]] - partition.Points[stations[span]];

    /// <summary>The unknown of a colour that acts on a span; −1 if there is none.</summary>
    public int UnknownOn(int span, int colour) =>
        colour == OfLength ? (isLengthFree ? Count - 1 : -1) : unknowns[span % 2 == colour ? span : span + 1];

    /// <summary>The strain of a span for a unit of that unknown.</summary>
    public double RateOn(int span, int colour, Partition partition) =>
        colour == OfLength ? 1
        : span % 2 == colour ? -UnitOf(span, partition) / LengthOf(span, partition)
        : UnitOf(span + 1, partition) / LengthOf(span, partition);

    /// <summary>The same for each element on which a colour has an unknown; by default for all colours.</summary>
    public IEnumerable<(int Element, int Unknown, double Rate)> Rates(Partition partition, int? only = null)
    {
        for (int colour = only ?? 0; colour <= (only ?? Colours - 1); colour++)
        {
            for (int span = 0; span < Spans; span++)
            {
                int unknown = UnknownOn(span, colour);
                double rate = unknown < 0 ? 0 : RateOn(span, colour, partition);
                for (int element = stations[span]; element < stations[span + 1] && unknown >= 0; element++)
                {
                    yield return (element, unknown, rate);
                }
            }
        }
    }

    /// <summary>The eyelets that share their node with a joint: each one's unknown, its point and the arclength of its unit.</summary>
    public IEnumerable<(int Unknown, int Point, double Unit)> OnJoints(Partition partition) =>
        from eyelet in Eyelets
        where isJoint[eyelet.Station]
        select (unknowns[eyelet.Station], stations[eyelet.Station], UnitOf(eyelet.Station, partition));

    /// <summary>The partition after each unknown has changed by some units.</summary>
    public Partition Moved(Partition partition, ReadOnlySpan<double> changes)
    {
        var points = new double[partition.Points.Length];
        double scale = isLengthFree ? 1 + changes[^1] : 1, before = 0;
        for (int span = 0; span < Spans; span++)
        {
            double after = unknowns[span + 1] < 0 ? 0 : changes[unknowns[span + 1]] * UnitOf(span + 1, partition);
            double start = partition.Points[stations[span]], length = LengthOf(span, partition);
            for (int j = stations[span] + 1; j <= stations[span + 1]; j++)
            {
                points[j] = scale * (partition.Points[j] + double.Lerp(before, after, (partition.Points[j] - start) / length));
            }

            before = after;
        }

        return new(points);
    }

    /// <summary>The largest strain that such changes give a span, to first order.</summary>
    public double StepLengthOf(Partition partition, ReadOnlySpan<double> changes)
    {
        double largest = 0;
        for (int span = 0; span < Spans; span++)
        {
            double strain = 0;
            for (int colour = 0; colour < Colours; colour++)
            {
                strain += UnknownOn(span, colour) is >= 0 and var k ? Math.Abs(changes[k] * RateOn(span, colour, partition)) : 0;
            }

            largest = Math.Max(largest, strain);
        }

        return largest;
    }

    /// <summary>A problem with its eyelets where a partition has them.</summary>
    public Problem Placed(Problem problem, Partition partition)
    {
        var pins = problem.Constraints.Pins.ToBuilder();
        foreach (var (pin, station) in Eyelets)
        {
            pins[pin] = pins[pin] with { Fraction = partition.Points[stations[station]] / partition.Length };
        }

        return problem with { Constraints = problem.Constraints with { Pins = pins.ToImmutable() } };
    }

    /// <summary>A station's arclength counts in the shorter of its spans, so that a change of one is large.</summary>
    /// <remarks>With a joint on its node it counts in a few elements. No difference then takes a Gauss point past the joint.</remarks>
    private double UnitOf(int station, Partition partition)
    {
        const double Few = 64;
        double ofSpans = Math.Min(LengthOf(station - 1, partition), LengthOf(station, partition));
        double ofElements = Math.Min(partition.Width(stations[station] - 1), partition.Width(stations[station]));

        // A power of two moves the station without rounding, which a very short element would turn into a large force.
        return Math.ScaleB(1, Math.ILogB(isJoint[station] ? Math.Min(ofSpans, Few * ofElements) : ofSpans));
    }
}

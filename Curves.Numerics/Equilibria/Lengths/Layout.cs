namespace Curves.Numerics;

/// <summary>An end, a pin or an eyelet.</summary>
/// <param name="Setting">Its name in a problem file.</param>
/// <param name="Row">Its arclength, as a linear form in the places.</param>
/// <param name="Position">Where it is held; null for a free end.</param>
internal sealed record Station(string Setting, double[] Row, Vec3? Position)
{
    public bool IsEyelet { get; init; }

    /// <summary>The direction along which an end may move.</summary>
    public Vec3? Slide { get; init; }
}

/// <summary>The curve between two neighbouring stations.</summary>
internal sealed record Bay(Station From, Station To)
{
    /// <summary>Its length, as a linear form in the places.</summary>
    public double[] Row { get; } = Forms.Plus(To.Row, -1, From.Row);

    /// <summary>The least distance between its stations; zero beside a free end.</summary>
    public double Chord
    {
        get
        {
            var chord = To.Position - From.Position ?? default;
            var first = From.Slide?.Normalized() ?? default;
            var second = To.Slide?.Normalized().Across(first) ?? default;
            return chord.Across(first).Across(second.Norm > 1e-9 ? second.Normalized() : default).Norm;
        }
    }

    public double Length(double[] places) => Vectors.Dot(Row, places);
}

/// <summary>
/// A problem as a family of ordinary ones. A member is given by its places: the arclength of each eyelet, and last the length.
/// On a loop an eyelet's arclength counts on past the seam.
/// </summary>
internal sealed class Layout
{
    private readonly Problem problem;
    private readonly Sketch sketch;

    /// <summary>The indices of the pins that slide.</summary>
    private readonly int[] eyelets;

    /// <param name="problem">The problem.</param>
    /// <param name="sketch">Its sketch.</param>
    /// <param name="placed">Its constraints with all positions known, and the eyelets where they start.</param>
    /// <param name="length">The length to start from.</param>
    public Layout(Problem problem, Sketch sketch, ConstraintSet placed, double length)
    {
        this.problem = problem with { Constraints = problem.Constraints with { Pins = placed.Pins } };
        this.sketch = sketch;
        eyelets = [.. Enumerable.Range(0, placed.Pins.Length).Where(i => placed.Pins[i].Slides)];
        First = [.. eyelets.Select(i => placed.Pins[i].Fraction * length), length];
        var stations = StationsOf(placed);
        Bays = [.. stations.Zip(stations.Skip(1), (from, to) => new Bay(from, to))];
    }

    /// <summary>The places that were given.</summary>
    public double[] First { get; }

    /// <summary>In order along the curve.</summary>
    public Bay[] Bays { get; }

    public bool IsLengthFree => problem.Constraints.IsLengthFree;

    public bool IsClosed => sketch.IsClosed;

    /// <summary>How many of the places, from the first on, are unknown.</summary>
    public int Unknowns => eyelets.Length + (IsLengthFree ? 1 : 0);

    public static bool Applies(Problem problem) => problem.Constraints.IsLengthFree || problem.Constraints.Pins.Any(pin => pin.Slides);

    /// <summary>Where a member's problem has the eyelets.</summary>
    public IEnumerable<double> EyeletFractions(Problem member) => eyelets.Select(i => member.Constraints.Pins[i].Fraction);

    public Problem ProblemAt(double[] places)
    {
        var pins = problem.Constraints.Pins.ToBuilder();
        foreach (var (k, i) in eyelets.Index())
        {
            pins[i] = pins[i] with { Fraction = Wrapped(places[k] / places[^1]) };
        }

        return problem with { Constraints = problem.Constraints with { Pins = pins.ToImmutable() } };
    }

    public Sketch SketchAt(double[] places, int? elements) => sketch with { Length = places[^1], Elements = elements };

    /// <summary>A curve of some places as a guide to others: an open one keeps its shape, and each bay takes its new length.</summary>
    public HermiteCurve Carried(HermiteCurve curve, double[] from, double[] to)
    {
        if (IsClosed)
        {
            return curve;
        }

        var points = new double[curve.Elements + 1];
        for (int j = 1, k = 0; j < points.Length; j++)
        {
            double s = curve.Partition.Points[j] * (from[^1] / curve.Length);
            while (k + 1 < Bays.Length && s > Vectors.Dot(Bays[k].To.Row, from))
            {
                k++;
            }

            double share = (s - Vectors.Dot(Bays[k].From.Row, from)) / Bays[k].Length(from);
            points[j] = Vectors.Dot(Bays[k].From.Row, to) + share * Bays[k].Length(to);
        }

        return curve.WithPartition(new(points));
    }

    /// <summary>A loop's seam is a node, so an eyelet that is all but there is put on it.</summary>
    private double Wrapped(double fraction)
    {
        double within = fraction - Math.Floor(fraction);
        return !IsClosed ? fraction : Math.Min(within, 1 - within) < ProblemChecks.NearestHolds ? 0 : within;
    }

    private List<Station> StationsOf(ConstraintSet placed)
    {
        List<Station> stations = [.. placed.Pins.Index().OrderBy(each => each.Item.Fraction).Select(each => OfPin(each.Index, each.Item))];
        if (IsClosed)
        {
            stations = stations.Count > 0 ? stations : [new("curve", Form(eyelets.Length, 0), null)];
            return [.. stations, stations[0] with { Row = Forms.Plus(stations[0].Row, 1, Form(eyelets.Length, 1)) }];
        }

        return [.. OfEnd("ends.start", placed.Start, 0), .. stations, .. OfEnd("ends.end", placed.End, 1)];

        Station OfPin(int i, Pin pin)
        {
            var row = pin.Slides ? Form(Array.IndexOf(eyelets, i), 1) : Form(eyelets.Length, pin.Fraction);
            return new($"pin[{i}]", row, pin.Position) { IsEyelet = pin.Slides };
        }

        Station[] OfEnd(string setting, Support end, double at)
        {
            var stated = at == 0 ? problem.Constraints.Start : problem.Constraints.End;
            return placed.Pins.Any(pin => pin.Fraction == at)
                ? []
                : [new(setting, Form(eyelets.Length, at), end.Position) { Slide = stated.Slide }];
        }
    }

    private double[] Form(int place, double weight) => [.. First.Select((_, k) => k == place ? weight : 0)];
}

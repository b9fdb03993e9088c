namespace Curves.Reports;

/// <summary>A stretch of arclength that touches an obstacle, or the curve itself.</summary>
internal sealed record Touching(double From, double To, bool IsSelf);

/// <summary>What there is to know along a pose's curve, at <see cref="At"/>. A quantity is null where it does not apply.</summary>
internal sealed class Survey
{
    /// <summary>A moving curve has no contact forces, and counts as touching within this share of its length.</summary>
    private const double Near = 1e-6;

    public Survey(Pose pose)
    {
        var curve = pose.Curve;
        (Pose, At) = (pose, Sampling.Arclengths(curve));
        Curvature = Each(s => Sampling.Curvature(curve, s));
        Twist = curve.HasSection ? Each(curve.TwistAt) : null;
        if (pose.State is Equilibrium rest)
        {
            Zones = ZonesOf(rest);
            Tension = Between(j => rest.Tension[j]);
            Pressure = rest.Contacts.Length + rest.Pushes.Length > 0 || rest.SelfContact.IsSome
                ? Between(j => rest.Forces[j].Pressure)
                : null;
            Stress = rest.MaxStress.IsSome ? Between(j => rest.Forces[j].Stress ?? 0) : null;
        }
        else if (pose.State is { } moving)
        {
            Zones = moving.Problem.Constraints.Obstacles.IsEmpty ? [] : ZonesNear(moving);
            Tension = pose.MovingTension() is { } tension ? Between(j => tension[j]) : null;
        }
    }

    public Pose Pose { get; }

    /// <summary>This, and those of the pose's other members.</summary>
    public Survey[] All => field ??= [this, .. Pose.Others.Select(other => new Survey(other))];

    /// <summary>The arclengths, from 0 to the length.</summary>
    public double[] At { get; }

    public double[] Curvature { get; }

    public double[]? Twist { get; }

    public double[]? Tension { get; }

    /// <summary>The size of the contact force per length.</summary>
    public double[]? Pressure { get; }

    public double[]? Stress { get; }

    public Touching[] Zones { get; } = [];

    /// <summary>1 at each arclength that lies in one of the chosen zones, and otherwise 0.</summary>
    public double[] Flags(Predicate<Touching> chosen)
    {
        var flags = new double[At.Length];
        foreach (var zone in Array.FindAll(Zones, chosen))
        {
            // A point of contact seldom lies on a sample, and must not get lost between two.
            int first = Nearest(zone.From);
            Array.Fill(flags, 1, first, Nearest(zone.To) - first + 1);
        }

        flags[0] = Pose.Curve.IsClosed ? Math.Max(flags[0], flags[^1]) : flags[0];
        return flags;
    }

    private static Touching[] ZonesOf(Equilibrium rest)
    {
        List<Touching> zones = [];
        foreach (var contact in rest.Contacts)
        {
            Add(contact.Intervals, isSelf: false);
        }

        if (rest.SelfContact.Case is SelfContact itself)
        {
            Add(itself.Intervals, isSelf: true);
        }

        zones.AddRange(rest.Pushes.Select(push => new Touching(push.Force.Arclength, push.Force.Arclength, IsSelf: false)));
        return [.. zones];

        void Add(ImmutableArray<Interval> intervals, bool isSelf)
        {
            for (int i = 0; i < intervals.Length; i++)
            {
                zones.Add(new(intervals[i].From, intervals[i].To, isSelf));
            }
        }
    }

    private Touching[] ZonesNear(CurveState state)
    {
        List<Touching> zones = [];
        for (int i = 0; i < At.Length; i++)
        {
            int first = i;
            while (i < At.Length && state.ClearanceAt(At[i]) <= Near * state.Curve.Length)
            {
                i++;
            }

            if (i > first)
            {
                zones.Add(new(At[first], At[i - 1], IsSelf: false));
            }
        }

        return [.. zones];
    }

    private int Nearest(double s)
    {
        int found = Array.BinarySearch(At, s);
        int after = Math.Clamp(found >= 0 ? found : ~found, 1, At.Length - 1);
        return s - At[after - 1] <= At[after] - s ? after - 1 : after;
    }

    private double[] Each(Func<double, double> function)
    {
        var values = new double[At.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = function(At[i]);
        }

        return values;
    }

    /// <summary>Linear between the nodes. Each element has the same number of samples.</summary>
    private double[] Between(Func<int, double> atNode)
    {
        int nodes = Pose.Curve.Nodes.Length, parts = (At.Length - 1) / Pose.Curve.Elements;
        var values = new double[At.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = double.Lerp(atNode(i / parts % nodes), atNode((i / parts + 1) % nodes), (double)(i % parts) / parts);
        }

        return values;
    }
}

namespace Curves.Reports;

/// <summary>Words at the outer end of an arrow, whose root is on the curve.</summary>
internal sealed record Tag(Layer Layer, Vec3 Point, Vec3 Root, string Text);

/// <summary>A curve as it is shown: its section, where it touches, what holds it, and arrows for what acts on it.</summary>
internal sealed class Scene
{
    /// <summary>About the most stations along the curve: for a result, and for a state on the way to it.</summary>
    public const int Fine = 2000, Coarse = 240;

    public const int MostZones = 100;

    private const int MostMarkers = 100, MostExtrusions = 400, MostLabelled = 6;

    /// <summary>How much a zone's sleeve is wider than the section that it covers.</summary>
    private const double Proud = 1.04;

    private readonly Gauge gauge;

    public Scene(Survey survey, Gauge gauge, int stations)
    {
        const int Fewest = 16;
        stations = survey.Pose.Name == "" ? stations : Math.Max(Fewest, stations / gauge.Members);
        (Pose, this.gauge) = (survey.Pose, gauge);
        var zones = Array.ConvertAll(survey.Zones[..Math.Min(survey.Zones.Length, MostZones)], Widened);
        Skeleton = new(survey, gauge.Thin, stations, Marks(zones));
        AddCurve();
        Array.ForEach(zones, AddZone);
        AddSupports();
        foreach (var action in Actions.On(Pose))
        {
            AddArrow(action);
        }

        Members = [this, .. survey.All.Skip(1).Select(other => new Scene(other, gauge, stations * gauge.Members))];
        foreach (var other in Members.Skip(1))
        {
            Extrusions.AddRange(other.Extrusions.Select(each => each.Layer == Layer.Curve ? each with { Layer = Layer.Members } : each));
            Tags.AddRange(other.Tags);
        }

        // Among many supports, only the loads are labelled.
        Tags.RemoveAll(tag => Members.Length > MostLabelled && tag.Layer != Layer.Loads);
    }

    /// <summary>This scene, which holds them all, and those of the other members.</summary>
    public Scene[] Members { get; }

    public Pose Pose { get; }

    public Skeleton Skeleton { get; }

    public List<Extrusion> Extrusions { get; } = [];

    public List<Tag> Tags { get; } = [];

    /// <summary>A point of contact is drawn as a short band.</summary>
    private Touching Widened(Touching zone)
    {
        double margin = Math.Max(0, 1.5 * gauge.Thin - (zone.To - zone.From) / 2);
        return zone with { From = Math.Max(0, zone.From - margin), To = Math.Min(Pose.Curve.Length, zone.To + margin) };
    }

    /// <summary>The ends of the zones, and both sides of each place where the section may jump.</summary>
    private List<double> Marks(Touching[] zones)
    {
        const double Beside = 1e-6;
        List<double> marks = [];
        foreach (var zone in zones)
        {
            marks.Add(zone.From);
            marks.Add(zone.To);
        }

        foreach (var segment in Pose.Problem.Energy.Segments.AsSpan()[..Math.Min(Pose.Problem.Energy.Segments.Length, MostZones)])
        {
            foreach (double fraction in new[] { segment.From - Beside, segment.From + Beside, segment.To - Beside, segment.To + Beside })
            {
                marks.Add(Math.Clamp(fraction, 0, 1) * Pose.Curve.Length);
            }
        }

        return marks;
    }

    private void AddCurve()
    {
        int last = Skeleton.At.Length - 1;
        Cover(Layer.Curve, 0, last, Outlines.Circle, Outlines.Square, 1);
        if (Pose.Problem.Energy.Rod is not null && gauge.Members <= MostLabelled)
        {
            Cover(Layer.Director, 0, last, Outlines.RoundStripe, Outlines.FlatStripe, 1);
        }

        // What makes contact is the tube, so it is shown too where it is not the section.
        if (Pose.Problem.Constraints.Radius is > 0 and double radius && !IsRoundOf(radius))
        {
            Extrusions.Add(new(Layer.Tube, Skeleton.Unit, Outlines.Circle, 0, last, radius));
        }
    }

    private bool IsRoundOf(double radius)
    {
        for (int i = 0; i < Skeleton.At.Length; i++)
        {
            if (Skeleton.IsFlat[i] || Math.Abs(Skeleton.RadiusAt(i) / radius - 1) > 0.01)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>On a curve too thin to see, a zone is drawn thicker.</summary>
    private void AddZone(Touching zone)
    {
        int from = Skeleton.IndexOf(zone.From), to = Skeleton.IndexOf(zone.To);
        double scale = Math.Max(Proud, 0.4 * gauge.Thin / Skeleton.RadiusAt((from + to) / 2));
        Cover(zone.IsSelf ? Layer.SelfContact : Layer.Contact, from, to, Outlines.Circle, Outlines.Square, scale);
    }

    /// <summary>Draws along some stations, in one piece for each run of round or of flat sections.</summary>
    private void Cover(Layer layer, int from, int to, double[] round, double[] flat, double scale)
    {
        for (int first = from, last = from; first < to; first = ++last)
        {
            while (last < to && Skeleton.IsFlat[last + 1] == Skeleton.IsFlat[first])
            {
                last++;
            }

            Extrusions.Add(new(layer, Skeleton.Spine, Skeleton.IsFlat[first] ? flat : round, first, last, scale));
        }
    }

    private void AddSupports()
    {
        foreach (double at in Pose.Problem.Constraints.Membership?.Joints.Take(gauge.Members > MostLabelled ? 0 : MostMarkers) ?? [])
        {
            double s = at * Pose.Curve.Length;
            Extrusions.Add(new(Layer.Joints, Markers.Ball(Pose.Curve.PositionAt(s), SupportRadius(s))));
        }

        var places = Pose.HeldPlaces();
        foreach (double s in places.GetRange(0, Math.Min(places.Count, MostMarkers)))
        {
            Extrusions.Add(new(Layer.Supports, Markers.Ball(Pose.Curve.PositionAt(s), SupportRadius(s))));
        }
    }

    /// <summary>A support stands out from the section's narrow side.</summary>
    private double SupportRadius(double s)
    {
        int i = Skeleton.IndexOf(s);
        return Math.Max(1.9 * gauge.Thin, 1.3 * Math.Min(Skeleton.Spine.First[i].Norm, Skeleton.Spine.Second[i].Norm));
    }

    private void AddArrow(Acting action)
    {
        double share = action.Vector.Norm / (action.IsMoment ? gauge.Moment : gauge.Force);
        if (share is not >= Gauge.Shortest || Extrusions.Count > MostExtrusions)
        {
            return;
        }

        Vec3 point = Pose.Curve.PositionAt(action.At), direction = action.Vector.Normalized();
        double length = share * gauge.LongestArrow, clear = Skeleton.RadiusAt(Skeleton.IndexOf(action.At));
        bool arrives = Arrives(action.At, direction);
        var tail = arrives ? point - (length + SupportRadius(action.At)) * direction : point + clear * direction;
        Extrusions.Add(new(action.Layer, Markers.Arrow(tail, direction, length, 0.6 * gauge.Thin, action.IsMoment)));
        if (action.Name is { } name)
        {
            string text = $"{name} {Digits.Of(action.Vector.Norm, 3)}".TrimStart();
            Tags.Add(new(action.Layer, arrives ? tail : tail + length * direction, point, text));
        }
    }

    /// <summary>An arrow leaves its point, unless it pushes on an end and would then lie within the curve.</summary>
    private bool Arrives(double s, Vec3 direction)
    {
        double inward = Pose.Curve.IsClosed ? 0 : s == 0 ? 1 : s == Pose.Curve.Length ? -1 : 0;
        return inward * direction.Dot(Pose.Curve.TangentAt(s)) > 0.5;
    }
}

namespace Curves.Reports;

/// <summary>A sweep's parameter against a displacement, through all the states that its branch has passed.</summary>
internal sealed class BranchDiagram
{
    /// <summary>The parts into which each member is divided, to find the place that moves farthest.</summary>
    private const int Parts = 8;

    /// <summary>A displacement below this share of the size is rounding.</summary>
    private const double Noise = 1e-10;

    private readonly List<State> states = [];

    public bool HasEvents { get; private set; }

    public void Add(SweepPoint point)
    {
        int first = states.Count;
        states.AddRange(point.Way.Select(passed => StateOf(passed.Value, passed.NegativeModes, passed.Curves)));
        point.Result.IfSucc(rest => states.Add(StateOf(point.Value, rest.NegativeModes, [.. rest.Members.Select(member => member.Curve)])));
        foreach (var met in first < states.Count ? point.Events : [])
        {
            first = Enumerable.Range(first, states.Count - first).MinBy(i => Math.Abs(states[i].Value - met.Value));
            (states[first], HasEvents) = (states[first] with { Event = met.Kind }, true);
        }
    }

    /// <summary>Null where nothing moves.</summary>
    public Plot? PlotOf(string parameter)
    {
        int every = states.Count / Story.MostPlotPoints + 1;
        State[] shown = [.. states.Where((state, i) => i % every == 0 || state.Event != BranchEvent.None || i == states.Count - 1)];
        var moves = shown.Where(state => state.Places.Length == shown[0].Places.Length)
            .SelectMany(state => state.Places.Select((place, i) => (Index: i, Way: place - shown[0].Places[i])));
        var (index, way) = moves.DefaultIfEmpty().MaxBy(move => move.Way.Norm);
        double size = shown.Take(1).SelectMany(state => state.Places, (state, place) => (place - state.Places[0]).Norm).Append(0).Max();
        if (!(way.Norm > Noise * size) || !double.IsFinite(way.Norm))
        {
            return null;
        }

        // The axis along which that place moves most gives a displacement with a sign.
        var (name, axis) = new[] { ("x", Vec3.UnitX), ("y", Vec3.UnitY), ("z", Vec3.UnitZ) }.MaxBy(each => Math.Abs(each.Item2.Dot(way)));
        double sign = Math.Sign(axis.Dot(way));
        double X(State state) => index < state.Places.Length ? sign * axis.Dot(state.Places[index] - shown[0].Places[index]) : double.NaN;
        Series Part(string label, Stroke stroke)
        {
            State?[] points = [.. Enumerable.Range(1, shown.Length - 1).Where(i => StrokeOf(shown[i - 1], shown[i]) == stroke)
                .SelectMany(i => new[] { shown[i - 1], shown[i], null })];
            double[] across = [.. points.Select(state => state is null ? double.NaN : X(state))];
            return new(label, across, [.. points.Select(state => state?.Value ?? double.NaN)], stroke);
        }

        var marks = shown.Where(state => state.Event != BranchEvent.None).GroupBy(state => state.Event).Select(kind =>
            new Series(
                SweepRow.NameOf(kind.Key).Replace('-', ' '), [.. kind.Select(X)], [.. kind.Select(state => state.Value)], Stroke.Marks));
        Series[] lines = [Part("stable", Stroke.Solid), Part("unstable", Stroke.Dashed), Part("jump", Stroke.Dotted), .. marks];
        string whole = shown[0].Places.Length > Parts + 1 ? $"member {index / (Parts + 1) + 1}" : "the length";
        string place = $"at {Digits.Of((double)(index % (Parts + 1)) / Parts, 3)} of {whole}";
        string title = $"displacement along {(sign < 0 ? "−" : "")}{name} {place}";
        return new("The branch", title, Array.FindAll(lines, line => line.X.Length > 0)) { YLabel = parameter };
    }

    /// <summary>At an event a mode is neutral, so the state on its other side says whether the way is stable.</summary>
    private static Stroke StrokeOf(State from, State to) => from.Event == BranchEvent.Snap ? Stroke.Dotted
        : (to.Event == BranchEvent.None ? to : from).IsStable ? Stroke.Solid : Stroke.Dashed;

    private static State StateOf(double value, int modes, params HermiteCurve[] curves) =>
        new(value, modes == 0, [.. curves.SelectMany(PlacesOn)]);

    private static IEnumerable<Vec3> PlacesOn(HermiteCurve curve) =>
        Enumerable.Range(0, Parts + 1).Select(i => curve.NodeAt(curve.Length * i / Parts).Position);

    private sealed record State(double Value, bool IsStable, Vec3[] Places, BranchEvent Event = BranchEvent.None);
}

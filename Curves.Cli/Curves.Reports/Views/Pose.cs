namespace Curves.Reports;

/// <summary>A curve within its problem. It has no state if all that is left of it is its file.</summary>
internal sealed record Pose(HermiteCurve Curve, Problem Problem, CurveState? State)
{
    /// <summary>What holds the curve up; empty unless it is at rest.</summary>
    public Bearing[] Bearings { get; init; } = [];

    /// <summary>The apex of the sheet, if this is the conical sheet problem: a loop on a sphere, kept to one side of a plane.</summary>
    public Vec3? Apex =>
        Curve.IsClosed && Name == "" && Problem.Constraints is { Surface: Sphere sphere, Obstacles: [{ Surface: Plane }] }
            ? sphere.Center
            : null;

    /// <summary>Its name in an assembly; empty for a curve on its own.</summary>
    public string Name { get; init; } = "";

    /// <summary>The further members of its assembly. They are shown, and this one is plotted too.</summary>
    public Pose[] Others { get; init; } = [];

    /// <summary>The tension at the nodes of a curve that is not at rest, if it has an estimate.</summary>
    public Func<ImmutableArray<double>?> MovingTension { get; init; } = () => null;

    public Pose[] All => [this, .. Others];

    /// <summary>Of an assembly, the member with the highest stress.</summary>
    public static Pose Of(CurveState state)
    {
        var whole = new AssemblyState<CurveState>(state);
        var tensions = new Lazy<ImmutableArray<ImmutableArray<double>>>(() => whole.EstimateTension().IfNone([]));
        Pose[] all = [.. Overall.Named(state).Select((member, m) =>
            OfMember(member.Name, member.State) with { MovingTension = () => tensions.Value.IsEmpty ? null : tensions.Value[m] })];
        int featured = Overall.MostStressed(state);
        return all[featured] with { Others = [.. all[..featured], .. all[(featured + 1)..]] };
    }

    /// <summary>About a number of points, spread over all members.</summary>
    public Vec3[] Points(int count) => [.. All.SelectMany(pose => Sampling.Evenly(pose.Curve, Math.Max(4, count / All.Length)))];

    /// <summary>A force below this is noise: a millionth of what the curve carries, or too small to bend it by a billionth.</summary>
    public double LeastForce()
    {
        var energy = Problem.Energy;
        double stiffness = (energy.Rod?.Section.Bending1 ?? energy.StiffnessAlong)?.At(0) ?? energy.Stiffness;
        double carried = 0;
        for (int j = 0; State is Equilibrium rest && j < rest.Forces.Length; j++)
        {
            var cut = rest.Forces[j];
            carried = Math.Max(carried, cut.Force.Norm + cut.Moment.Norm * Math.Max(cut.Curvature, 1 / Curve.Length));
        }

        foreach (var bearing in Bearings)
        {
            carried = Math.Max(carried, bearing.Force.Norm);
        }

        return Math.Max(1e-6 * carried, 1e-9 * stiffness / (Curve.Length * Curve.Length));
    }

    /// <summary>The arclengths at which the curve is held. Only its bearings know where an eyelet has come to lie.</summary>
    public List<double> HeldPlaces()
    {
        List<double> places = [];
        foreach (var bearing in Bearings)
        {
            Add(bearing.At);
        }

        if (places.Count == 0)
        {
            Add(Problem.Constraints.Start.HoldsPosition ? 0 : null);
            Add(Problem.Constraints.End.HoldsPosition ? Curve.Length : null);
            foreach (var pin in Problem.Constraints.Pins)
            {
                Add(pin.Fraction * Curve.Length);
            }
        }

        return places;

        void Add(double? place)
        {
            if (place is { } s)
            {
                places.Add(s);
            }
        }
    }

    /// <summary>A rod's section at an arclength; null for a wire.</summary>
    public CrossSection? SectionAt(double s)
    {
        foreach (var segment in Problem.Energy.Segments)
        {
            if (segment.Section is { } section && s >= segment.From * Curve.Length && s <= segment.To * Curve.Length)
            {
                return section;
            }
        }

        return Problem.Energy.Rod?.Section;
    }

    private static Pose OfMember(string name, CurveState state)
    {
        var bearings = state is Equilibrium rest ? Bearing.AllOf(rest) : [];
        bearings = name == ""
            ? bearings
            : [.. bearings.Where(each => each.At is not null || each.Size > 0).Select(each => each with { Name = $"{name} {each.Name}" })];
        return new(state.Curve, state.Problem, state) { Name = name, Bearings = bearings };
    }
}

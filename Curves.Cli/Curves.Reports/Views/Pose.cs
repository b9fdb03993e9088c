namespace Curves.Reports;

/// <summary>A curve within its problem. It has no state if all that is left of it is its file.</summary>
internal sealed record Pose(HermiteCurve Curve, Problem Problem, CurveState? State)
{
    /// <summary>What holds the curve up; empty unless it is at rest.</summary>
    public Bearing[] Bearings { get; init; } = [];

    /// <summary>The apex of the sheet, if this is the conical sheet problem: a loop on a sphere, kept to one side of a plane.</summary>
    public Vec3? Apex =>
        Curve.IsClosed && Problem.Constraints is { Surface: Sphere sphere, Obstacles: [{ Surface: Plane }] } ? sphere.Center : null;

    public static Pose Of(CurveState state) =>
        new(state.Curve, state.Problem, state) { Bearings = state is Equilibrium rest ? Bearing.AllOf(rest) : [] };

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
}

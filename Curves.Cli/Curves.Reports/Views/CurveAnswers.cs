namespace Curves.Reports;

/// <summary>The answers about one curve.</summary>
internal static class CurveAnswers
{
    /// <summary>A curve that no second mesh has confirmed is no answer, whatever its last iterate says of itself.</summary>
    public static Answer[] OfSolve(CurveState result, SolveOptions aim) => result is Equilibrium { ErrorEstimate: < 1 } rest
        ? [ShapeOf(rest), StabilityOf(rest), AccuracyOf(rest, aim), ForcesOf(rest)]
        :
        [
            ShapeOf(result),
            new(Answer.Stability, "Not at rest", "This is the solver's last iterate, not an equilibrium.", Tone.Bad),
            new(Answer.Accuracy, "Unknown", "Only an equilibrium has an error estimate."),
            new(Answer.Forces, "Unknown", "Only an equilibrium has reactions and contact forces."),
        ];

    public static Answer[] OfFlow(FlowState last) =>
    [
        ShapeOf(last),
        new(Answer.Stability, "Not checked", $"The flow stopped at a velocity of {Digits.Of(Overall.Velocity(last), 2)}."),
        last.Inertia is null ? DriftOf(last) : LossOf(last),
        new(Answer.Forces, "Tension only", "“curves solve” finds the equilibrium, its stability and its forces."),
    ];

    private static Answer ShapeOf(CurveState state)
    {
        if (state.Fellows?.Assembly is { } assembly)
        {
            string parts = $"{Digits.Count(assembly.Members.Length, "member")}, {Digits.Count(assembly.Joints.Length, "joint")}";
            return new(Answer.Shape, parts, $"Energy {Digits.Of(Overall.Energy(state), 7)}.");
        }

        string kind = $"{(state.Curve.IsClosed ? "Closed" : "Open")} {(state.Problem.Energy.Rod is null ? "wire" : "rod")}";
        string bend = state is not Equilibrium { MinBendRadius: var radius } ? ""
            : radius < 1e9 * state.Curve.Length ? $"Least bend radius {Digits.Of(radius)}. "
            : "Straight. ";
        string notes = string.Concat((state as Equilibrium)?.Notes.Select(note => $" {note}") ?? []);
        string energy = $"Energy {Digits.Of(state.Energy().Total, 7)}.";
        return new(Answer.Shape, $"{kind}, length {Digits.Of(state.Curve.Length)}", bend + WindingOf(state) + energy + notes);
    }

    /// <summary>The writhe takes O(J²), and on a fine mesh is left to the summary.</summary>
    private static string WindingOf(CurveState state)
    {
        const double Notable = 0.1;
        if (state.Curve is not { HasSection: true, Elements: <= 1000 } || state.Topology().Case is not Topology(var twist, var writhe))
        {
            return "";
        }

        return Math.Abs(twist) + Math.Abs(writhe) < Notable ? "" : $"Twist {Turns(twist)} and writhe {Turns(writhe)} turns. ";

        static string Turns(double turns) => Digits.Of(Math.Round(turns, 2));
    }

    private static Answer StabilityOf(Equilibrium rest) => !rest.IsConservative
        ? new(
            Answer.Stability,
            rest.NegativeModes == 0 ? "Does not buckle" : "Unproven",
            "A moment in space has no energy, so the curve may flutter.",
            Tone.Doubtful)
        : rest.NegativeModes == 0
        ? new(Answer.Stability, "Stable", "No small motion lowers the energy.", Tone.Good)
        : new(Answer.Stability, "Unstable", $"The energy falls in {Digits.Count(rest.NegativeModes, "mode")} of motion.", Tone.Bad);

    private static Answer AccuracyOf(Equilibrium rest, SolveOptions aim)
    {
        string forces = rest.ForceError > 0 ? $", forces to {Digits.Of(rest.ForceError, 1)}" : "";
        bool isOnMesh = Stage.PropsOf(Pose.Of(rest)).Exists(prop => prop.Surface is MeshSurface);
        bool isMet = rest.ErrorEstimate <= aim.Tolerance && rest.ForceError <= aim.ForceTolerance;
        return new(
            Answer.Accuracy,
            rest.ErrorEstimate > 0 ? $"Energy to {Digits.Of(rest.ErrorEstimate, 2)}" : "Exact to rounding",
            $"Shape to {Digits.Of(rest.ShapeError, 1)} of the length{forces}{(isOnMesh ? ", on the smoothed mesh" : "")}."
                + (isMet ? "" : " That misses the tolerance.")
                + (TubeNotes.MaySlide(rest) ? " A knot or a ply may slide further than that." : ""),
            isMet ? Tone.Good : Tone.Doubtful);
    }

    private static Answer LossOf(FlowState last) => new(
        Answer.Accuracy,
        $"{Digits.Of(100 * MotionNotes.LostShare(last), 2)}% lost",
        "What the scheme and any impacts took, of the largest kinetic energy.",
        MotionNotes.Doubts(last).Any() ? Tone.Doubtful : Tone.Plain);

    private static Answer DriftOf(CurveState state)
    {
        const double Notable = 0.01;
        var (violation, constraints) = (Overall.Violation(state), state.Problem.Constraints);
        string surface = constraints.Surface is null ? "" : $", {Digits.Of(violation.Surface, 2)} off the surface";
        string obstacle = violation.Obstacle > 0 ? $", {Digits.Of(violation.Obstacle, 2)} into an obstacle" : "";

        // Distances count against the radius of a circle of the curve's length.
        double drift = Math.Max(violation.Arclength, Math.Max(violation.Surface, violation.Obstacle) * Math.Tau / state.Curve.Length);
        return new(
            Answer.Accuracy,
            $"Drift {Digits.Of(100 * drift, 2)}%",
            $"{Digits.Of(violation.Arclength, 2)} in the arclength{surface}{obstacle}. No error estimate.",
            drift > Notable ? Tone.Doubtful : Tone.Plain);
    }

    private static Answer ForcesOf(Equilibrium rest)
    {
        var pose = Pose.Of(rest);
        double noise = pose.LeastForce();
        Bearing? largest = null;
        foreach (var bearing in pose.All.SelectMany(member => member.Bearings))
        {
            // Of forces that are equal but for rounding, the first is named.
            largest = bearing.Size > (1 + 1e-6) * (largest?.Size ?? noise) ? bearing : largest;
        }

        rest = (Equilibrium)pose.State!;
        var (least, most) = Extent.Of(rest.Tension.AsSpan());
        string from = Digits.Of(Math.Abs(least) > noise ? least : 0), to = Digits.Of(Math.Abs(most) > noise ? most : 0);
        string tension = from == to ? $"Tension {to}." : $"Tension from {from} to {to}.";
        string stress = rest.MaxEquivalentStress.Case is double peak ? $" Von Mises stress up to {Digits.Of(peak)}." : "";
        string verdict = largest switch
        {
            null => "None from outside",
            { Name: Bearing.Itself } => $"{Digits.Of(largest.Size)} on itself",
            { Squeezes: true } => $"{Digits.Of(largest.Size)} in all at {largest.Name}",
            { Name: "start" or "end" } => $"{Digits.Of(largest.Size)} at the {largest.Name}",
            _ => $"{Digits.Of(largest.Size)} at {largest.Name}",
        };
        return new(Answer.Forces, verdict, (pose.Name == "" ? "" : $"The most stressed member is {pose.Name}. ") + tension + stress);
    }
}

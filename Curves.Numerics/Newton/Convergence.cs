namespace Curves.Numerics;

/// <summary>What a proposed step is worth.</summary>
internal enum StepKind
{
    /// <summary>It changes something that a user reads.</summary>
    Significant,

    /// <summary>It is the last that does.</summary>
    Last,

    /// <summary>It only drifts among minima that are equal to within the tolerance.</summary>
    Drift,
}

/// <summary>Decides when Newton's method is done: by energies, since symmetries and rounding keep the step itself from vanishing.</summary>
internal static class Convergence
{
    /// <summary>
    /// A slope σ along a flat direction gives the decrement σ²/shift. With this shift, in units of the tolerance, a drift leaves
    /// σ L below √(0.05 · 100) times the tolerance, which is the slope that the mesh's own error gives a family of minima.
    /// </summary>
    private const double FlatShare = 100;

    /// <summary>
    /// A step that changes the stored energy by this many times its decrement trades it for the loads' work, and is no drift.
    /// </summary>
    private const double Traded = 30;

    /// <summary>The shift below which a direction is flat.</summary>
    public static double FlatShift(Structure structure)
    {
        var (scales, tolerances) = (structure.Scales, structure.Tolerances);
        double flat = FlatShare * tolerances.Energy / tolerances.Drift * scales.Indifferent() / scales.Work;
        return Math.Clamp(flat, Tolerances.LeastShift, 1e-2);
    }

    /// <summary>The share of a step's decrement that is the shift's. It is about the factor by which such steps converge.</summary>
    public static double DampedShare(Linearisation linearisation, Proposal proposal) =>
        proposal.Shift * Vectors.Dot(proposal.Motion, linearisation.MetricTimes(proposal.Motion)) / proposal.Decrement;

    /// <summary>
    /// Judges a step. One whose shift could not be smaller is taken at its word; any other hides what a flat direction has to give.
    /// </summary>
    public static StepKind Of(Linearisation linearisation, Proposal proposal, bool isLeastShift)
    {
        var (structure, scales) = (linearisation.Structure, linearisation.Structure.Scales);
        double rounding = 100 * Vectors.Ulp * scales.LoadWork * proposal.StepLength, decrement = proposal.Decrement;
        if (!proposal.IsComplete || !(decrement <= scales.Indifferent() + rounding))
        {
            return StepKind.Significant;
        }

        // Under loads the stored energy changes at first order, most of all along a mode that is nearly critical.
        double stored = Math.Abs(Vectors.Dot(linearisation.StoredSlope, proposal.Motion));
        double storedRounding = 2 * Math.Sqrt(scales.NoiseEnergy * Math.Abs(structure.Stored));
        double allowed = structure.Tolerances.Energy * scales.Elastic + scales.NoiseEnergy + storedRounding;
        double hidden = isLeastShift ? 1 : Math.Max(1, proposal.Shift / FlatShift(structure));
        double damped = DampedShare(linearisation, proposal);
        if (decrement <= scales.NoiseEnergy)
        {
            return StepKind.Last;
        }

        if (damped > 0.5)
        {
            double lastShare = structure.Tolerances.LastStep / structure.Tolerances.Energy;
            bool drifts = hidden * decrement <= scales.Indifferent() + rounding
                && stored <= lastShare * allowed / hidden + storedRounding + Traded * decrement;
            return drifts ? StepKind.Drift : StepKind.Significant;
        }

        double storedToCome = structure.Members.Any(member => member.Model.Loads.Length > 0) ? hidden * stored : stored;
        bool isLast = decrement <= scales.Negligible + rounding && storedToCome <= allowed
            && hidden * damped * decrement <= scales.Indifferent();
        return isLast ? StepKind.Last : StepKind.Significant;
    }

    /// <summary>The same for a step of a form that may be indefinite, in which parts of either sign may cancel.</summary>
    public static StepKind OfIndefinite(Linearisation linearisation, Proposal proposal)
    {
        double size = Vectors.Dot(proposal.Motion, linearisation.MetricTimes(proposal.Motion));
        return Of(linearisation, proposal with { Decrement = Math.Max(proposal.Decrement, proposal.Shift * size) }, isLeastShift: false);
    }

    /// <summary>Whether the constraints are met after a step, and the forces on them do no work that matters.</summary>
    public static bool IsAtRest(Proposal step, Structure structure)
    {
        // Forces that pass from a line of contact to a point, or back, act along other normals and are no longer those of the step.
        if (PressedAlongLines(step.Loaded) != PressedAlongLines(structure))
        {
            return false;
        }

        var rigid = Array.FindAll(structure.Members, member => member.Model.AxialStiffness is null);
        double work = rigid.Sum(member => Lagrangian.Of(member).Constraints.Sum(constraint => constraint.Value(member.Curve)));
        return structure.Mutual.IsAtRest && Array.TrueForAll(rigid, member => member.At.IsFeasible && IsClosedWherePressed(member))
            && Math.Abs(work) <= 10 * structure.Scales.Negligible + structure.Scales.Rounding;
    }

    private static int PressedAlongLines(Structure structure) =>
        structure.Members.Sum(member => member.At.Pairs.Where((pair, i) => pair.Lever != 0 && member.Multipliers.Contact[i] > 0).Count());

    private static bool IsClosedWherePressed(Member member) =>
        !member.At.Pairs.Where((pair, i) => member.Multipliers.Contact[i] > 0 && pair.Value > 100 * pair.Slack).Any();
}

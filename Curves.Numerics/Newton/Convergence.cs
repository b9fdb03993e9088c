namespace Curves.Numerics;

/// <summary>What a proposed step is worth.</summary>
internal enum Worth
{
    /// <summary>It changes something that a user reads.</summary>
    Matters,

    /// <summary>It is the last that does.</summary>
    IsLast,

    /// <summary>It only drifts among minima that are equal to within the tolerance.</summary>
    Drifts,
}

/// <summary>Decides when Newton's method is done: by energies, since symmetries and rounding keep the step itself from vanishing.</summary>
internal static class Convergence
{
    /// <summary>The shares of the tolerance that the last step, and a step of drift, may still be worth.</summary>
    private const double LastShare = 1e-3, DriftShare = 0.05;

    /// <summary>
    /// A slope σ along a flat direction gives the decrement σ²/shift. With this shift, in units of the tolerance, a drift leaves
    /// σ L below √(0.05 · 100) times the tolerance, which is the slope that the mesh's own error gives a family of minima.
    /// </summary>
    private const double FlatShare = 100;

    /// <summary>
    /// A step that changes the stored energy by this many times its decrement trades it for the loads' work, and is no drift.
    /// </summary>
    private const double Traded = 30;

    /// <summary>The least shift, which keeps rounding from moving a curve far along a symmetry.</summary>
    public const double LeastShift = 1e-9;

    /// <summary>A change of energy that is far below the tolerance.</summary>
    public static double Negligible(Iterate iterate) =>
        LastShare * iterate.Model.Tolerance * iterate.Scales.Elastic + iterate.Scales.NoiseEnergy;

    /// <summary>
    /// A change of the total energy that the mesh's own error could explain. The length errs as the square of the curve's slopes.
    /// </summary>
    public static double Indifferent(Iterate iterate, double slope = 1) =>
        DriftShare * iterate.Model.Tolerance * (iterate.Scales.Elastic + slope * slope * iterate.Scales.Pull) + iterate.Scales.NoiseEnergy;

    /// <summary>The shift below which a direction is flat.</summary>
    public static double FlatShift(Iterate iterate) =>
        Math.Clamp(FlatShare / DriftShare * Indifferent(iterate) / iterate.Scales.Work, LeastShift, 1e-2);

    /// <summary>The share of a step's decrement that is the shift's. It is about the factor by which such steps converge.</summary>
    public static double DampedShare(Linearisation expansion, Proposal proposal) =>
        proposal.Shift * Vectors.Dot(proposal.Motion, expansion.MetricTimes(proposal.Motion)) / proposal.Decrement;

    /// <summary>
    /// Judges a step. One whose shift could not be smaller is taken at its word; any other hides what a flat direction has to give.
    /// </summary>
    public static Worth Of(Linearisation expansion, Proposal proposal, bool isLeastShift)
    {
        var iterate = expansion.Iterate;
        double rounding = 100 * Vectors.Ulp * iterate.Model.TotalLoad * iterate.Curve.Length * proposal.Stride;
        double hidden = isLeastShift ? 1 : Math.Max(1, proposal.Shift / FlatShift(iterate));
        if (!proposal.IsComplete || !(proposal.Decrement <= Indifferent(iterate) + rounding))
        {
            return Worth.Matters;
        }

        // Under loads the stored energy changes at first order, most of all along a mode that is nearly critical.
        double stored = Math.Abs(Vectors.Dot(expansion.StoredSlope, proposal.Motion));
        double allowed = iterate.Model.Tolerance * iterate.Scales.Elastic + iterate.Scales.NoiseEnergy + Rounding(expansion);
        double damped = DampedShare(expansion, proposal);
        if (damped > 0.5 && proposal.Decrement > iterate.Scales.NoiseEnergy)
        {
            bool drifts = hidden * proposal.Decrement <= Indifferent(iterate) + rounding
                && stored <= LastShare * allowed / hidden + Rounding(expansion) + Traded * proposal.Decrement;
            return drifts ? Worth.Drifts : Worth.Matters;
        }

        double storedToCome = (iterate.Model.Loads.Length > 0 ? hidden : 1) * stored;
        bool isLast = proposal.Decrement <= iterate.Scales.NoiseEnergy
            || (proposal.Decrement <= Negligible(iterate) + rounding
                && storedToCome <= allowed
                && hidden * damped * proposal.Decrement <= Indifferent(iterate));
        return isLast ? Worth.IsLast : Worth.Matters;
    }

    /// <summary>Whether the constraints are met, and the forces on them do no work that matters.</summary>
    public static bool IsAtRest(Iterate iterate)
    {
        var (at, multipliers) = (iterate.At, iterate.Multipliers);
        double work = 0, widest = 0;
        for (int e = 0; e < at.Strains.Length; e++)
        {
            work += at.Curve.Partition.Width(e) * multipliers.Stretch[e] * at.Strains[e];
        }

        for (int i = 0; i < at.Touches.Length; i++)
        {
            work -= multipliers.Contact[i] * at.Touches[i].Value;
            widest = multipliers.Contact[i] > 0 ? Math.Max(widest, at.Touches[i].Value / at.SlackOf(at.Touches[i])) : widest;
        }

        return iterate.Model.Give is not null
            || (at.IsFeasible && widest <= 100 && Math.Abs(work) <= 10 * Negligible(iterate) + iterate.Scales.Rounding);
    }

    /// <summary>How far rounding of the positions moves the stored energy at first order.</summary>
    private static double Rounding(Linearisation expansion) =>
        2 * Math.Sqrt(expansion.Iterate.Scales.NoiseEnergy * Math.Abs(expansion.Iterate.At.Stored));
}

namespace Curves.Numerics;

/// <summary>Accepts a step or shortens it, by more damping or else by taking a part of it, until it lowers the merit.</summary>
internal static class TrustRegion
{
    /// <summary>The factors by which the shift falls after a free step, and the radius after a failed one.</summary>
    public const double Relaxation = 30, Reduction = 3;

    /// <summary>Armijo's share of the foreseen fall in merit that a step must achieve.</summary>
    private const double Sufficient = 0.01;

    /// <summary>A radius at which a step moves nothing beyond rounding.</summary>
    private const double Shortest = 1e-14;

    private const int MostAttempts = 30;

    /// <param name="current">The iterate.</param>
    /// <param name="subproblem">Its quadratic model.</param>
    /// <param name="proposal">The model's step.</param>
    /// <param name="isForced">Whether the step's shift had to be raised to make the model convex.</param>
    public static Iterate Step(Iterate current, Subproblem subproblem, Proposal proposal, bool isForced)
    {
        var (from, linearisation) = (current.Structure, subproblem.Linearisation);
        double radius = current.Radius, firstShift = proposal.Shift;
        var ending = Progress.Stalled;
        for (int attempt = 0; attempt < MostAttempts && radius > Shortest; attempt++)
        {
            proposal = Within(subproblem, proposal, radius);
            double share = Math.Min(1, radius / proposal.StepLength), length = share * proposal.StepLength;

            // merit(next) ≤ merit(now) − Sufficient · foreseen, but for what cannot be told from zero.
            double allowance = from.Scales.Rounding + from.Scales.Negligible;
            double bound = Merit.Of(from, proposal.Loaded) - Sufficient * share * Merit.Foreseen(from, proposal) + allowance;
            var (trial, free) = Move.Along(linearisation, proposal, share);
            if (trial is null || Move.Corrected(from, trial, proposal.Shift, length, bound) is not { } next)
            {
                radius = length * (free < 1 ? Math.Clamp(0.9 * free, 0.1, 0.5) : 1 / Reduction);
                ending = free < 1 ? Progress.Barred : Progress.Stalled;
                continue;
            }

            if (attempt == 0)
            {
                (next, share) = Extrapolated(linearisation, proposal, radius, next, share);
                length = share * proposal.StepLength;
            }

            bool isLimited = isForced || proposal.Shift > firstShift || share < 1;
            next = share < 1 && ReferenceEquals(next, trial) ? Blended(from, next, proposal, share) : next;
            return current.After(proposal, share, next.Select(member => member.Renewed())) with
            {
                Shift = NextShift(linearisation, proposal, next, isLimited),
                Radius = Math.Min(Iterate.LongestStep, attempt == 0 ? Math.Max(radius, 2 * length) : length),
            };
        }

        return current with { Progress = ending };
    }

    /// <summary>Damps a step until it is within a radius, or until what is left of it is what the constraints ask.</summary>
    private static Proposal Within(Subproblem subproblem, Proposal proposal, double radius)
    {
        const double Near = 1.5;
        for (int round = 0; round < 20 && proposal.StepLength > Near * radius; round++)
        {
            // Below a shift of about one the step may be held by the curve's stiffness, so that damping does not show yet.
            double shift = proposal.Shift * Math.Max(proposal.StepLength / radius, 2 + round * round);

            // More damping lowers the decrement of a descent, and raises that of a move that has to be made.
            if (subproblem.Convex(shift) is not { } damped || damped.Decrement > 1.1 * proposal.Decrement)
            {
                break;
            }

            proposal = damped;
        }

        return proposal;
    }

    /// <summary>
    /// Lengthens a step that its shift held back, while the merit goes on falling. Along a flat valley the mesh's ripples force a
    /// shift that is far above the true curvature.
    /// </summary>
    private static (Structure Reached, double Share) Extrapolated(
        Linearisation linearisation, Proposal proposal, double radius, Structure reached, double share)
    {
        // A larger shift stands for a true instability. A parabola's bottom keeps half of the fall that its first slope promises.
        const double Growth = 4, LargestShift = 0.05, Kept = 0.4;
        var from = linearisation.Structure;
        bool hasRoom = Growth * share * proposal.StepLength <= radius;
        if (proposal.Shift > LargestShift || !hasRoom || !(Convergence.DampedShare(linearisation, proposal) > 0.5))
        {
            return (reached, share);
        }

        for (double longer = Growth * share; longer * proposal.StepLength <= radius; longer *= Growth)
        {
            double bound = Merit.Of(from, proposal.Loaded) - Kept * longer * proposal.Decrement;
            if (Move.Along(linearisation, proposal, longer).Reached is not { } trial
                || Move.Corrected(from, trial, proposal.Shift, longer * proposal.StepLength, bound) is not { } further)
            {
                break;
            }

            (reached, share) = (further, longer);
        }

        return (reached, share);
    }

    private static double NextShift(Linearisation linearisation, Proposal proposal, Structure next, bool isLimited)
    {
        // A shift far above one made up for forces that were not known yet.
        double grown = Math.Min(1, linearisation.Structure.Scales.Work / next.Scales.Work);
        double shift = proposal.Shift > 1 ? Math.Max(1, proposal.Shift * grown) : proposal.Shift;
        if (isLimited)
        {
            return shift / Reduction;
        }

        double flat = Convergence.FlatShift(next);
        bool slowsDown = shift <= 2 * flat && Convergence.DampedShare(linearisation, proposal) > 1 / Relaxation;
        return slowsDown ? shift / Reduction : Math.Max(shift / Relaxation, Math.Min(shift, flat));
    }

    /// <summary>The multipliers of a step that was cut short are those of a place that was not reached.</summary>
    private static Structure Blended(Structure from, Structure next, Proposal proposal, double share) => from
        .With(from.Mutual with { Forces = Vectors.Between(from.Mutual.Forces, share, proposal.Loaded.Mutual.Forces) })
        .TrySelect((member, m) => member.With(member.Multipliers.Toward(proposal.Loaded.Members[m].Multipliers, share)).MovedTo(
            next.Members[m].At))!;
}

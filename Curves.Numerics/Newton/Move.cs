namespace Curves.Numerics;

/// <summary>Follows a motion along the curved set of constraints.</summary>
internal static class Move
{
    private const int MostCorrections = 5;

    /// <summary>
    /// A correction is damped this much more than its step, and at least by the shift below, so that it goes on no further.
    /// </summary>
    private const double Damping = 10, LeastShift = 0.3;

    /// <summary>
    /// The structure after a share of a step. If a body bars the way there is none, and the share of that way that is free.
    /// </summary>
    public static (Structure? Reached, double Free) Along(Linearisation linearisation, Proposal proposal, double share)
    {
        var from = proposal.Loaded;
        HermiteCurve[] moved =
            [.. linearisation.Unknowns.Select(unknowns => unknowns.Moved(proposal.Motion, share)).OfType<HermiteCurve>()];
        if (moved.Length < from.Members.Length || from.Joints.Restored(from.Manifolds, moved) is not { } curves)
        {
            return (null, 1);
        }

        double free = from.Members.Select((member, m) => member.Model.Surroundings.FreeShare(member.Curve, curves[m])).Min();
        free = Math.Min(free, from.Mutual.Tubes?.Barring(from.Curves, curves)?.Bar.Share ?? 1);
        var reached = free < 1 ? null : from.TrySelect((member, m) => member.MovedTo(curves[m]));
        return (double.IsFinite(reached?.Energy ?? 0) ? reached : null, free);
    }

    /// <summary>
    /// Second-order corrections. A straight step leaves the constraints, and the floor of a curved valley. Damped steps bring it back,
    /// until its merit is below a bound; null if they do not.
    /// </summary>
    public static Structure? Corrected(Structure from, Structure trial, double shift, double stepLength, double bound)
    {
        // The tensions stay those of the bound. A correction's own hold its damping, and would flatter what is left of the strain.
        var first = Array.ConvertAll(trial.Members, member => member.Multipliers.Stretch);
        double MeritOf(Structure at) =>
            Merit.Of(from, at.With([.. at.Members.Select((member, m) => member.Multipliers with { Stretch = first[m] })]));

        shift = Math.Max(Damping * shift, LeastShift);
        for (int round = 0; !(MeritOf(trial) <= bound); round++)
        {
            if (round == MostCorrections)
            {
                return null;
            }

            using var linearisation = new Linearisation(trial);
            if (Correction(new(linearisation), shift, stepLength) is not { } correction)
            {
                return null;
            }

            // What a correction foresees is about all that it and each one after it can gain.
            bool isOutOfReach = MeritOf(correction.Loaded) - MostCorrections * Merit.Foreseen(trial, correction) > bound;
            if (isOutOfReach || Along(linearisation, correction, 1).Reached is not { } next)
            {
                return null;
            }

            trial = next;
        }

        return trial;
    }

    /// <summary>
    /// A damped step that is shorter than the one that it corrects. A matrix that is barely positive needs more damping for that.
    /// </summary>
    private static Proposal? Correction(Subproblem subproblem, double shift, double stepLength)
    {
        var proposal = subproblem.Convex(shift);
        proposal = proposal?.StepLength > 0.5 * stepLength ? subproblem.Convex(Damping * proposal.Shift) : proposal;
        return proposal?.StepLength < stepLength ? proposal : null;
    }
}

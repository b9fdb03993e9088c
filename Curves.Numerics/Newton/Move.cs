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
    /// The iterate after a share of a step. If a body bars the way there is none, and the share of that way that is free.
    /// </summary>
    public static (Iterate? Reached, double Free) Along(Linearisation expansion, Proposal proposal, double share)
    {
        var from = expansion.Iterate;
        if (expansion.Moved(proposal.Motion, share) is not { } curve)
        {
            return (null, 1);
        }

        double free = from.Model.Surroundings.FreeShare(from.Curve, curve);
        if (free < 1)
        {
            return (null, free);
        }

        var at = from.Model.Measure(curve, from.HintsUnder(proposal.Multipliers.Contact));
        return (double.IsFinite(at.Energy) ? from.MovedTo(at, proposal.Multipliers) : null, 1);
    }

    /// <summary>
    /// A straight step leaves the constraints, and the floor of a curved valley, at second order. Damped steps bring it back, until
    /// its merit is below a bound; null if they do not.
    /// </summary>
    public static Iterate? Corrected(Iterate from, Iterate trial, double shift, double stride, double bound)
    {
        // The tensions stay those of the bound. A correction's own hold its damping, and would flatter what is left of the strain.
        double[] tensions = trial.Multipliers.Stretch;
        double MeritOf(Iterate at, Multipliers multipliers) => Merit.Of(from, at.At, multipliers with { Stretch = tensions });
        double merit = MeritOf(trial, trial.Multipliers);
        shift = Math.Max(Damping * shift, LeastShift);
        for (int round = 0; !(merit <= bound); round++)
        {
            using var expansion = new Linearisation(trial);
            if (round == MostCorrections || Correction(new(expansion), shift, stride) is not { } correction)
            {
                return null;
            }

            // What a correction foresees is all that it and the ones after it can gain, give or take.
            bool isHopeless = MeritOf(trial, correction.Multipliers) - MostCorrections * Merit.Foreseen(trial, correction) > bound;
            if (isHopeless || Along(expansion, correction, 1).Reached is not { } next)
            {
                return null;
            }

            (trial, merit) = (next, MeritOf(next, next.Multipliers));
        }

        return trial;
    }

    /// <summary>The step with the least shift, from a given one up, that makes the model convex.</summary>
    public static Proposal? Convex(Subproblem subproblem, double shift)
    {
        const double Growth = 8, Largest = 1e30;
        for (; shift < Largest; shift *= shift < 1e3 ? Growth : Growth * Growth)
        {
            if (subproblem.Solve(shift, mustBeConvex: true) is { } proposal && double.IsFinite(proposal.Stride))
            {
                return proposal;
            }
        }

        return null;
    }

    /// <summary>
    /// A damped step that is shorter than the one that it corrects. A matrix that is barely positive needs more damping for that.
    /// </summary>
    private static Proposal? Correction(Subproblem subproblem, double shift, double stride)
    {
        var proposal = Convex(subproblem, shift);
        proposal = proposal?.Stride > 0.5 * stride ? Convex(subproblem, Damping * proposal.Shift) : proposal;
        return proposal?.Stride < stride ? proposal : null;
    }
}

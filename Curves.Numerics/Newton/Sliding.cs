namespace Curves.Numerics;

/// <summary>Speeds up a tube that slides along itself, on which the mesh's ruts force a shift far above the true curvature.</summary>
internal static class Sliding
{
    private const double Growth = 4;

    /// <summary>A larger shift stands for an instability of the curve itself.</summary>
    private const double LargestShift = 0.05;

    /// <summary>The share of the fall by its first slope that a longer step must keep. A parabola's bottom keeps half.</summary>
    private const double Kept = 0.4;

    /// <summary>Lengthens a step that its shift held back, while the merit goes on falling.</summary>
    public static (Iterate Reached, double Share) Lengthened(Linearisation expansion, Proposal proposal, Iterate reached, double share)
    {
        var from = expansion.Iterate;
        bool isHeldBack = proposal.Shift <= LargestShift && Convergence.DampedShare(expansion, proposal) > 0.5;
        for (double longer = Growth * share; isHeldBack && longer * proposal.Stride <= from.Radius; longer *= Growth)
        {
            double bound = Merit.Of(from, from.At, proposal.Multipliers) - Kept * longer * proposal.Decrement;
            if (Move.Along(expansion, proposal, longer).Reached is not { } trial
                || Move.Corrected(from, trial, proposal.Shift, longer * proposal.Stride, bound) is not { } further)
            {
                break;
            }

            (reached, share) = (further, longer);
        }

        return (reached, share);
    }
}

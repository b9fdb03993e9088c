namespace Curves.Numerics;

/// <summary>One iteration of Newton's method on the Lagrangian, as a pure function of the iterate.</summary>
internal static class NewtonStep
{
    /// <summary>A step that lowers the merit. The Hessian is shifted until it is positive and the step is within the radius.</summary>
    /// <param name="current">The iterate.</param>
    /// <param name="leaveSaddles">Whether to follow negative curvature once the gradient is spent.</param>
    public static Iterate Descend(Iterate current, bool leaveSaddles)
    {
        using var linearisation = new Linearisation(current.Structure);
        var subproblem = new Subproblem(linearisation);
        if (current.Progress == Progress.Settling)
        {
            return Settle(current, subproblem, current.Shift);
        }

        double asked = Math.Max(current.Shift, Tolerances.LeastShift);
        var proposal = subproblem.Convex(asked);
        bool isForced = proposal?.Shift > asked;

        // A matrix that is barely positive would multiply whatever lies along the unstable mode.
        proposal = isForced && !leaveSaddles ? subproblem.Convex(1.5 * proposal!.Shift) : proposal;
        if (proposal is null)
        {
            return current with { Progress = Progress.Stalled };
        }

        if (leaveSaddles && isForced && NegativeCurvature.IsDue(current, proposal))
        {
            if (NegativeCurvature.Step(current, linearisation, proposal) is { } lower)
            {
                return lower;
            }

            current = current with { SaddleTestBelow = proposal.Decrement / (TrustRegion.Relaxation * TrustRegion.Relaxation) };
        }

        return Convergence.Of(linearisation, proposal, isForced) switch
        {
            StepKind.Drift => Settle(current, subproblem, Math.Max(1, proposal.Shift)),
            StepKind.Last when proposal.StepLength <= current.Radius && Finish(current, linearisation, proposal) is { } last => last,
            _ => TrustRegion.Step(current, subproblem, proposal, isForced),
        };
    }

    /// <summary>A whole step toward the nearest stationary point, whatever its stability; null where that is out of reach.</summary>
    public static Iterate? TowardStationary(Iterate current, double? shift = null)
    {
        using var linearisation = new Linearisation(current.Structure);
        var subproblem = new Subproblem(linearisation);
        if (current.Progress == Progress.Settling)
        {
            return Settle(current, subproblem, current.Shift);
        }

        if (subproblem.Solve(shift ?? StillShift(current), mustBeConvex: false) is not { StepLength: <= Iterate.LongestStep } proposal)
        {
            return null;
        }

        return Convergence.OfIndefinite(linearisation, proposal) switch
        {
            StepKind.Drift => Settle(current, subproblem, 1),
            StepKind.Last => Finish(current, linearisation, proposal),
            _ => Move.Along(linearisation, proposal, 1).Reached is { } next
                ? current.After(proposal, 1, next.Select(member => member.Renewed()))
                : null,
        };
    }

    /// <summary>A small shift that keeps symmetries still. It falls with the residual, so convergence stays fast.</summary>
    public static double StillShift(Iterate current) =>
        Math.Max(Math.Min(0.1 * current.StepLength, 3e-3), Convergence.FlatShift(current.Structure));

    private static Iterate? Finish(Iterate current, Linearisation linearisation, Proposal proposal)
    {
        if (Move.Along(linearisation, proposal, 1).Reached is not { } next)
        {
            return null;
        }

        bool isDone = proposal.StepLength <= Tolerances.ShortStep && Convergence.IsAtRest(proposal, next);
        return current.After(proposal, 1, next) with { Progress = isDone ? Progress.Converged : Progress.Settling, Shift = 1 };
    }

    /// <summary>
    /// A damped step, which meets the constraints and does not drift. If the curve is not at rest after a few, descent goes on.
    /// </summary>
    private static Iterate Settle(Iterate current, Subproblem subproblem, double shift)
    {
        const double Growth = TrustRegion.Reduction;
        if (subproblem.Convex(shift) is not { } proposal
            || Move.Along(subproblem.Linearisation, proposal, Math.Min(1, current.Radius / proposal.StepLength)).Reached is not { } next)
        {
            return current with { Progress = Progress.Stalled };
        }

        var scales = current.Structure.Scales;
        bool wasSettling = current.Progress == Progress.Settling;
        bool isSmall = proposal.Decrement <= Math.Max(1, proposal.Shift) * scales.Indifferent() + scales.Rounding;

        // A step's multipliers hold its damping. As that grows from step to step, it must stay below the forces' own error.
        double damping = wasSettling && current.Shift > Growth * Growth ? current.Shift * proposal.StepLength : 0;
        var progress = Progress.Going;
        if (isSmall && damping <= 0.1 * current.Structure.Tolerances.Force)
        {
            bool contracts = !wasSettling || proposal.StepLength < current.StepLength;
            progress = Convergence.IsAtRest(proposal, next) ? Progress.Converged : contracts ? Progress.Settling : Progress.Going;
        }

        return current.After(proposal, 1, next) with
        {
            Progress = progress,
            Shift = progress == Progress.Settling ? Growth * proposal.Shift : 1 / TrustRegion.Relaxation,
        };
    }
}

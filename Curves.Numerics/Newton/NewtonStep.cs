namespace Curves.Numerics;

/// <summary>One iteration of Newton's method on the Lagrangian, as a pure function of the iterate.</summary>
internal static class NewtonStep
{
    /// <summary>The predicted fall in energy, relative to the bending energy, at which the residual is below a millionth.</summary>
    private const double Precision = 1e-12;

    /// <summary>A step that lowers the merit. The Hessian is shifted until it is positive.</summary>
    /// <param name="current">The iterate.</param>
    /// <param name="leaveSaddles">Whether to follow negative curvature once the gradient is spent.</param>
    public static Iterate Descend(Iterate current, bool leaveSaddles)
    {
        var scales = current.Model.Scales;
        using var expansion = new Linearisation(current, scales.Metric);
        var subproblem = new Subproblem(expansion, current.Estimate);
        double floor = 1e-8 * scales.Force + 0.1 * scales.RoundingShift, asked = Math.Max(current.Shift, floor), shift = asked;
        Proposal? proposal;
        while ((proposal = subproblem.Solve(shift, mustBeConvex: true)) is null)
        {
            if (!((shift *= 6) < 1e14 * scales.Force))
            {
                return current with { Progress = Progress.Stalled };
            }
        }

        // A matrix that is barely positive would multiply whatever lies along the unstable mode.
        if (shift > asked && !leaveSaddles && (proposal = subproblem.Solve(shift *= 1.5, mustBeConvex: true)) is null)
        {
            return current with { Shift = 2 * shift };
        }

        bool nearSaddle = shift > asked && proposal.Decrease < 1e-4 * shift * scales.Length;
        if (leaveSaddles && nearSaddle && AlongNegativeCurvature(subproblem, proposal, shift) is { } escaped)
        {
            return escaped;
        }

        double stride = expansion.StrideOf(proposal.Motion);
        if (LineSearch.Descend(subproblem, proposal, stride) is not var (at, fraction))
        {
            bool retry = shift < 1e4 * scales.Force;
            return current with { Shift = 100 * Math.Max(shift, scales.Force), Progress = retry ? Progress.Going : Progress.Stalled };
        }

        // After a shortened step, add the shift that would have made it that short by itself.
        double next = fraction == 1 ? shift / (shift > asked ? 2 : 8) : shift + Math.Min(100 * scales.Force, Curvature() * Math.Min(1 / fraction - 1, 30));
        var result = Accept(subproblem, proposal, at, fraction) with { Shift = next, Stride = fraction * stride };

        // A shift hides what a flat direction has to give, so the decrement is scaled up to what a small shift might show.
        return proposal.IsComplete ? Judge(result, Math.Abs(proposal.Decrease) * (current.IsSettling ? 1 : 1 + shift / (1e-4 * scales.Force + floor))) : result;

        double Curvature()
        {
            double weight = scales.Metric.Square(current.Curve.Partition, expansion.Space.Lift(proposal.Motion));
            return Math.Min(Math.Max(shift, 2 * proposal.Decrease / weight), Math.Max(10 * shift, 0.3 * scales.Force));
        }
    }

    /// <summary>A step toward the nearest stationary point, whatever its stability; null where it is out of reach.</summary>
    public static Iterate? Leap(Iterate current)
    {
        var scales = current.Model.Scales;
        using var expansion = new Linearisation(current, scales.Metric);
        var subproblem = new Subproblem(expansion, current.Estimate);

        // The small shift keeps symmetries still. It falls with the residual, so convergence stays fast.
        double shift = scales.Force * (current.IsSettling ? 0.1 : Math.Clamp(0.1 * current.Stride, 1e-5, 3e-3)) + scales.RoundingShift;
        if (subproblem.Solve(shift, mustBeConvex: false) is not { } proposal)
        {
            return null;
        }

        double stride = expansion.StrideOf(proposal.Motion), change = Math.Abs(proposal.Decrease);
        return stride <= LineSearch.LongestStride && LineSearch.Follow(subproblem, proposal, 1, change) is { } at
            ? Judge(Accept(subproblem, proposal, at, 1) with { Stride = stride }, stride < 1e-3 && proposal.IsComplete ? change : double.PositiveInfinity)
            : null;
    }

    private static Iterate? AlongNegativeCurvature(Subproblem subproblem, Proposal descent, double shift)
    {
        var expansion = subproblem.Expansion;
        var (current, scales) = (expansion.Iterate, expansion.Iterate.Model.Scales);
        if (LowestMode.Of(expansion, subproblem.AddSprings, Math.Max(shift / 8, Stability.Threshold(scales))) is { } mode)
        {
            const double Stride = 0.25;
            double downhill = Vectors.Dot(mode.Motion, expansion.MetricTimes(expansion.Space.Lift(descent.Motion))) < 0 ? -Stride : Stride;
            foreach (double signed in (ReadOnlySpan<double>)[downhill, -downhill])
            {
                var proposal = subproblem.Along(Vectors.Scaled(signed, mode.Motion), -0.5 * Stride * Stride * mode.Eigenvalue * mode.Weight);
                if (LineSearch.Descend(subproblem, proposal, Stride, order: 2) is var (at, fraction)
                    && current.Model.Merit(current.At, current.Anchor) - current.Model.Merit(at, current.Anchor) > descent.Decrease)
                {
                    return current with { At = at, Estimate = subproblem.MultipliersOf(descent), Shift = shift / 2, Stride = fraction * Stride };
                }
            }
        }

        expansion.Factorise(shift, subproblem.AddSprings);
        return null;
    }

    /// <summary>Takes a full step's multipliers as the new anchor, and stiffens the springs if they settle slowly.</summary>
    private static Iterate Accept(Subproblem subproblem, Proposal proposal, Configuration at, double fraction)
    {
        var current = subproblem.Expansion.Iterate;
        var (model, predicted) = (current.Model, subproblem.MultipliersOf(proposal));
        double springs = 0, axial = model.AxialStiffness, contact = model.ContactStiffness;
        for (int e = 0; e < at.Strains.Length; e++)
        {
            double change = predicted.Stretch[e] - current.Anchor.Stretch[e];
            springs += 0.5 * at.Curve.Partition.Width(e) * change * (change / axial);
        }

        for (int i = 0; i < at.Gaps.Length; i++)
        {
            double change = predicted.Contact[i] - current.Anchor.Contact[i];
            springs += 0.5 * change * (change / contact);
        }

        bool slow = fraction == 1 && springs > 0.05 * current.SpringEnergy && springs > 0.05 * Math.Abs(proposal.Decrease)
            && !model.IsElastic && model.Hardening < 1e4 && model.Infeasibility(at, predicted) > model.Scales.Feasibility;
        return current with
        {
            Model = slow ? model with { Hardening = 10 * model.Hardening } : model,
            At = at,
            Anchor = fraction == 1 && !model.IsElastic ? predicted : current.Anchor,
            Estimate = current.Estimate.Toward(predicted, Math.Max(fraction, 0.5)),
            Decrease = proposal.Decrease,
            IsSettling = false,
            SpringEnergy = fraction == 1 && !slow ? springs : double.PositiveInfinity,
        };
    }

    /// <summary>Stops on the energy decrement and the residuals, not on the step, which symmetries and rounding keep from vanishing.</summary>
    private static Iterate Judge(Iterate iterate, double decrement)
    {
        var model = iterate.Model;
        if (!(decrement <= 1e-6 * model.Scales.Force * model.Scales.Length + model.NoiseEnergy))
        {
            return iterate;
        }

        double energy = new BendingTerm(model.Scales.Stiffness).Value(iterate.Curve) + 1e-8 * model.Scales.Force * model.Scales.Length;
        bool converged = decrement <= Precision * energy + model.NoiseEnergy && model.Infeasibility(iterate.At, iterate.Estimate) <= model.Scales.Feasibility;

        // A long last step along a flat direction leaves a residual of its own, which one heavily damped step removes.
        return !converged ? iterate
            : iterate.Stride > 3e-6 ? iterate with { Shift = model.Scales.Force, IsSettling = true }
            : iterate with { Progress = Progress.Converged };
    }
}

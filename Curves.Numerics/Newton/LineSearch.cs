namespace Curves.Numerics;

/// <summary>Follows a proposal along the curved set of constraints.</summary>
internal static class LineSearch
{
    /// <summary>The largest turn of a tangent in one step, beyond which a linearisation means little.</summary>
    public const double LongestStride = 0.5;

    /// <summary>Backtracks until merit(α) ≤ merit(0) − α^order · decrease / 100, to rounding.</summary>
    public static (Configuration At, double Fraction)? Descend(Subproblem subproblem, Proposal proposal, double stride, int order = 1)
    {
        var (model, start, anchor, _, _) = subproblem.Expansion.Iterate;
        double merit = model.Merit(start, anchor);
        double rounding = 10 * model.NoiseEnergy + 1e-14 * (Math.Abs(merit) + model.Scales.Force * model.Scales.Length) + 100 * model.Scales.Force * model.Scales.Noise;
        double fraction = Math.Min(Math.Min(1, LongestStride / stride), SafeSlide(subproblem, proposal));
        for (int attempt = 0; attempt < (order == 1 ? 25 : 5); attempt++, fraction *= 0.4)
        {
            double expected = Math.Pow(fraction, order) * Math.Abs(proposal.Decrease);
            if (Follow(subproblem, proposal, fraction, expected) is { } trial && model.Merit(trial, anchor) <= merit - 0.01 * expected + (order == 1 ? rounding : -rounding))
            {
                return (trial, fraction);
            }
        }

        return null;
    }

    /// <summary>
    /// Takes a fraction of the step, then corrects it with the same factorisation until strains and gaps are what the linearisation
    /// foresaw. Without that, the stiff springs would turn every long step down (the Maratos effect).
    /// </summary>
    public static Configuration? Follow(Subproblem subproblem, Proposal proposal, double fraction, double energyAtStake)
    {
        var expansion = subproblem.Expansion;
        var model = expansion.Iterate.Model;
        double[] motion = Vectors.Scaled(fraction, proposal.Motion), correction = new double[motion.Length];
        Configuration? best = null;
        double least = double.PositiveInfinity;
        for (int round = 0; round < 10 && expansion.Reached(expansion.Moved(motion)) is { } trial; round++)
        {
            double defect = Defect(subproblem, proposal, fraction, trial, correction), before = least;
            (best, least) = defect < least ? (trial, defect) : (best, least);
            if (defect <= 0.02 * energyAtStake + model.NoiseEnergy || !(defect < 0.5 * before))
            {
                break;
            }

            expansion.Solve(correction);
            Vectors.AddTo(motion, 1, correction);
        }

        return best;
    }

    /// <summary>The fraction of a step that slides no point of contact much farther than a mesh is smoothed over. A band would leap off a post's end.</summary>
    private static double SafeSlide(Subproblem subproblem, Proposal proposal)
    {
        var (model, at, _, _, _) = subproblem.Expansion.Iterate;
        double fraction = 1;
        for (int i = 0; i < at.Gaps.Length; i++)
        {
            if (subproblem.Touching[i] && model.Obstacles[i / at.Curve.Nodes.Length].Surface.Resolution is { } smoothing && at.Gaps[i].Distance < smoothing)
            {
                var across = at.SiteOf(i).Lift(subproblem.Expansion.Space, proposal.Motion).Across(at.Gaps[i].Normal).Across(at.SiteOf(i).Point.Tangent);
                fraction = Math.Min(fraction, Math.Max(0.5 * smoothing, 0.005 * model.Scales.Length) / across.Norm);
            }
        }

        return fraction;
    }

    /// <summary>The spring energy of the unforeseen strains and gaps. Writes the right side that would remove them.</summary>
    private static double Defect(Subproblem subproblem, Proposal proposal, double fraction, Configuration trial, Span<double> rightSide)
    {
        var expansion = subproblem.Expansion;
        var (model, start, _, _, _) = expansion.Iterate;
        double axial = model.AxialStiffness, contact = model.ContactStiffness, energy = 0;
        rightSide.Clear();
        for (int e = 0; e < trial.Strains.Length; e++)
        {
            int lane = expansion.MultiplierLane(e);
            double h = trial.Curve.Partition.Width(e), excess = trial.Strains[e] - (1 - fraction) * start.Strains[e] - fraction * proposal.Motion[lane] / axial;
            rightSide[lane] = -h * excess;
            energy += 0.5 * h * axial * excess * excess;
        }

        for (int i = 0; i < trial.Gaps.Length; i++)
        {
            // Part of the way, a node that is still approaching its obstacle is free to be elsewhere.
            double foreseen = (1 - fraction) * start.Gaps[i].Distance + fraction * proposal.Gaps[i], excess = trial.Gaps[i].Distance - foreseen;
            if (subproblem.Touching[i] && double.IsFinite(excess) && Math.Min(foreseen, trial.Gaps[i].Distance) < 1e-3 * model.Scales.Width)
            {
                subproblem.Push(i, -contact * excess, rightSide);
                energy += 0.5 * contact * excess * excess;
            }
        }

        return energy;
    }
}

namespace Curves.Numerics;

/// <summary>Minimises the quadratic model under the linearised constraints, by a primal-dual active set method.</summary>
/// <remarks>
/// The constraints are held by an augmented Lagrangian, whose multiplier estimates are refined until the residuals no longer matter.
/// On a beam the active set may cycle, or lose only a node a round; <see cref="InteriorPoint"/> then finds it.
/// </remarks>
internal sealed class Subproblem(Linearisation linearisation, Control? control = null)
{
    private const int MostSwitches = 8, MostRefinements = 8;

    /// <summary>
    /// Where a refinement lowers a residual by less than the first factor, its penalty grows by the second, at most twice.
    /// </summary>
    private const double Contraction = 5, Stiffening = 100, Hardest = Stiffening * Stiffening;

    private readonly Equality[] equalities = linearisation.Constraints.Equalities;
    private readonly Inequality[] inequalities = linearisation.Constraints.Inequalities;
    private readonly bool[] active = new bool[linearisation.Constraints.Inequalities.Length];
    private readonly double[] estimates = new double[linearisation.Constraints.Inequalities.Length];
    private double firmness = PenaltySystem.Firm, hardening = 1;

    private enum Ending
    {
        Solved,
        Indefinite,
        Undecided,
    }

    public Linearisation Linearisation => linearisation;

    /// <summary>The step with the least shift, from a given one up, that makes the model convex.</summary>
    public Proposal? Convex(double shift)
    {
        const double Growth = 8, Largest = 1e30;
        for (; shift < Largest; shift *= shift < 1e3 ? Growth : Growth * Growth)
        {
            if (Solve(shift, mustBeConvex: true) is { } proposal && double.IsFinite(proposal.StepLength))
            {
                return proposal;
            }
        }

        return null;
    }

    /// <summary>Null where the shifted Hessian is singular, or not positive although that was asked.</summary>
    public Proposal? Solve(double shift, bool mustBeConvex)
    {
        using var system = new PenaltySystem(linearisation, control) { Hardening = hardening };
        for (int i = 0; i < active.Length; i++)
        {
            estimates[i] = inequalities[i].Multiplier;
            active[i] = estimates[i] > 0 || inequalities[i].Value < inequalities[i].Slack;
        }

        var ending = Iterate(system, shift, mustBeConvex);
        if (ending != Ending.Undecided || !mustBeConvex)
        {
            return ending == Ending.Indefinite ? null : Propose(system, Forces(system), shift, ending == Ending.Solved);
        }

        if (InteriorPoint.Solve(system, linearisation.Structure.Scales.NoiseEnergy, shift) is not { } forces)
        {
            return null;
        }

        var inner = Propose(system, forces, shift, isComplete: true);
        for (int i = 0; i < active.Length; i++)
        {
            (estimates[i], active[i]) = (forces[i], forces[i] > 0);
        }

        return Iterate(system, shift, mustBeConvex) == Ending.Solved ? Propose(system, Forces(system), shift, isComplete: true) : inner;
    }

    private static double[] Forces(PenaltySystem system)
    {
        var forces = new double[system.Changes.Length];
        for (int i = 0; i < forces.Length; i++)
        {
            forces[i] = Math.Max(0, system.Force(i));
        }

        return forces;
    }

    private Ending Iterate(PenaltySystem system, double shift, bool mustBeConvex)
    {
        bool isFactorised = false;
        var before = (Equalities: double.PositiveInfinity, Inequalities: double.PositiveInfinity);
        for (int switches = 0, refinements = 0; switches <= MostSwitches;)
        {
            for (int i = 0; i < active.Length; i++)
            {
                system.Penalties[i] = active[i] ? firmness * inequalities[i].Stiffness : 0;
                system.Preloads[i] = active[i] ? estimates[i] - system.Penalties[i] * inequalities[i].Value : 0;
            }

            if (!isFactorised && !system.Factorise(shift, mustBeConvex))
            {
                return Ending.Indefinite;
            }

            system.Solve();
            if (SwitchWrongOnes(system) > 0)
            {
                switches++;
                (isFactorised, before) = (false, (double.PositiveInfinity, double.PositiveInfinity));
                continue;
            }

            var left = (Equalities: EqualityResidual(system), Inequalities: InequalityResidual(system));
            double allowed = linearisation.Constraints.Tolerance * Math.Abs(system.Decrement());
            if (left.Equalities + left.Inequalities <= allowed || ++refinements == MostRefinements)
            {
                return Ending.Solved;
            }

            UpdateEstimates(system);
            bool hardens = Contraction * left.Equalities > Math.Max(before.Equalities, allowed) && hardening < Hardest;
            bool firms = Contraction * left.Inequalities > Math.Max(before.Inequalities, allowed)
                && firmness < PenaltySystem.Firm * Hardest;
            system.Hardening = hardening *= hardens ? Stiffening : 1;
            firmness *= firms ? Stiffening : 1;
            (isFactorised, before) = (!hardens && !firms, left);
        }

        return Ending.Undecided;
    }

    /// <summary>
    /// Lets go of the inequalities that pull and takes up those that are violated, each beyond rounding, and counts them.
    /// </summary>
    private int SwitchWrongOnes(PenaltySystem system)
    {
        int count = 0;
        for (int i = 0; i < active.Length; i++)
        {
            ref readonly var inequality = ref inequalities[i];
            double noise = 4 * inequality.Noise;
            bool isWrong = active[i] ? system.Force(i) < -noise * inequality.Stiffness : inequality.Value + system.Changes[i] < -noise;
            active[i] ^= isWrong;
            count += isWrong ? 1 : 0;
        }

        return count;
    }

    /// <summary>The work that the residuals stand for, beyond rounding.</summary>
    private double EqualityResidual(PenaltySystem system)
    {
        double sum = 0;
        for (int i = 0; i < equalities.Length; i++)
        {
            ref readonly var equality = ref equalities[i];
            double force = equality.IsElastic ? 0 : equality.Force + Math.Abs(system.Motion[equality.Index]);
            sum += force * Math.Max(0, Math.Abs(system.Residual(i)) - equality.Noise);
        }

        return sum;
    }

    private double InequalityResidual(PenaltySystem system)
    {
        double sum = 0;
        for (int i = 0; i < active.Length; i++)
        {
            double residual = Math.Abs(inequalities[i].Value + system.Changes[i]) - inequalities[i].Noise;
            sum += active[i] && residual > 0 ? residual * Math.Max(Math.Abs(system.Force(i)), estimates[i]) : 0;
        }

        return sum;
    }

    private void UpdateEstimates(PenaltySystem system)
    {
        for (int i = 0; i < equalities.Length; i++)
        {
            system.EqualityEstimates[i] = equalities[i].IsElastic ? 0 : system.Motion[equalities[i].Index];
        }

        Forces(system).CopyTo(estimates, 0);
    }

    private Proposal Propose(PenaltySystem system, double[] forces, double shift, bool isComplete)
    {
        var after = linearisation.LoadedAfter(system.Motion, forces);
        return new(system.Motion, after, shift, Math.Abs(system.Decrement()), linearisation.StepLengthOf(system.Motion), isComplete)
        {
            ParameterChange = system.ParameterChange,
            Response = system.Response,
        };
    }
}

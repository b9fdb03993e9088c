namespace Curves.Numerics;

/// <summary>
/// Finds the contact forces of a quadratic model by Mehrotra's method, in some ten factorisations however many inequalities switch.
/// </summary>
/// <remarks>Each has a force p > 0 and a gap w > 0, whose product is driven to zero. Linearised, that is a penalty p/w.</remarks>
internal sealed class InteriorPoint
{
    private const int MostRounds = 40;

    /// <summary>
    /// The share of the way to the boundary that a round goes, and the share of the step's energy left in Σ p w at the end.
    /// </summary>
    private const double Approach = 0.995, Precision = 1e-7;

    /// <summary>A penalty is never stiffer than this many times its element, so that dependent ones do no harm.</summary>
    private const double Stiffest = 100 * PenaltySystem.Firm;

    private readonly PenaltySystem system;
    private readonly Inequality[] inequalities;
    private readonly double[] forces, gaps, forceSteps, gapSteps;

    /// <summary>Starts from the size of the system's last solution.</summary>
    private InteriorPoint(PenaltySystem system, double noiseEnergy)
    {
        (this.system, inequalities) = (system, system.Inequalities);
        int count = inequalities.Length;
        (forces, gaps, forceSteps, gapSteps) = (new double[count], new double[count], new double[count], new double[count]);
        double reach = 0, work = Math.Abs(system.Decrement()) + noiseEnergy;
        for (int i = 0; i < count; i++)
        {
            reach = Math.Max(reach, Math.Max(inequalities[i].Slack, -inequalities[i].Value - Math.Min(0, system.Changes[i])));
        }

        for (int i = 0; i < count; i++)
        {
            gaps[i] = Math.Max(inequalities[i].Value, 0) + reach;
            forces[i] = inequalities[i].Multiplier + work / (count * gaps[i]);
        }
    }

    /// <summary>
    /// The forces, zero on the inequalities that are clear; null if the model is not convex. The system is left with the motion.
    /// </summary>
    public static double[]? Solve(PenaltySystem system, double noiseEnergy, double shift)
    {
        var method = new InteriorPoint(system, noiseEnergy);
        double infeasible = 1;
        for (int round = 0; round < MostRounds; round++)
        {
            if (method.Round(shift) is not { } share)
            {
                return null;
            }

            infeasible *= 1 - share;
            double allowed = Precision * Math.Abs(system.Decrement()) + noiseEnergy;
            if (infeasible < Precision && Vectors.Dot(method.forces, method.gaps) <= allowed)
            {
                break;
            }
        }

        for (int i = 0; i < method.forces.Length; i++)
        {
            bool presses = method.forces[i] > method.gaps[i] * system.Inequalities[i].Stiffness / Stiffest;
            method.forces[i] = presses ? method.forces[i] : 0;
        }

        return method.forces;
    }

    private double? Round(double shift)
    {
        for (int i = 0; i < forces.Length; i++)
        {
            system.Penalties[i] = 1 / (Compliance(i) + gaps[i] / forces[i]);
        }

        if (!system.Factorise(shift, mustBeConvex: true))
        {
            return null;
        }

        Array.Clear(forceSteps);
        double share = Aim(0), now = Vectors.Dot(forces, gaps), then = 0;
        for (int i = 0; i < forces.Length; i++)
        {
            then += (forces[i] + share * forceSteps[i]) * (gaps[i] + share * gapSteps[i]);
        }

        share = Aim(Math.Pow(then / now, 3) * now / forces.Length);
        share = share < 1 ? Approach * share : 1 - 1e-3 * (1 - Approach);
        Vectors.AddTo(forces, share, forceSteps);
        Vectors.AddTo(gaps, share, gapSteps);
        return share;
    }

    /// <summary>
    /// Solves for p w = target, less the product of the last steps. Gives the share of the new steps that keeps p and w positive.
    /// </summary>
    private double Aim(double target)
    {
        for (int i = 0; i < forces.Length; i++)
        {
            double rest = (target - forceSteps[i] * gapSteps[i]) / forces[i] + gaps[i];
            system.Preloads[i] = system.Penalties[i] * (rest - inequalities[i].Value + Compliance(i) * inequalities[i].Multiplier);
        }

        system.Solve();
        double share = 1;
        for (int i = 0; i < forces.Length; i++)
        {
            double force = system.Force(i);
            gapSteps[i] = (target - forceSteps[i] * gapSteps[i] - gaps[i] * force) / forces[i];
            forceSteps[i] = force - forces[i];
            share = forceSteps[i] < 0 ? Math.Min(share, -forces[i] / forceSteps[i]) : share;
            share = gapSteps[i] < 0 ? Math.Min(share, -gaps[i] / gapSteps[i]) : share;
        }

        return share;
    }

    private double Compliance(int i) => 1 / (Stiffest * inequalities[i].Stiffness);
}

namespace Curves.Numerics;

/// <summary>
/// Finds the contact forces of a quadratic model by Mehrotra's method, in some ten factorisations however many touches switch.
/// </summary>
/// <remarks>Each touch has a force p > 0 and a gap w > 0, whose product is driven to zero. Linearised, that is a spring p/w.</remarks>
internal sealed class InteriorPoint
{
    private const int MostRounds = 40;

    /// <summary>
    /// The share of the way to the boundary that a round goes, and the share of the step's energy left in Σ p w at the end.
    /// </summary>
    private const double Approach = 0.995, Precision = 1e-7;

    /// <summary>A touch is never stiffer than this many times its element, so that dependent touches do no harm.</summary>
    private const double Stiffest = 100 * Springs.Firm;

    private readonly Springs springs;
    private readonly Touch[] touches;
    private readonly double[] anchors, forces, gaps, forceSteps, gapSteps;

    /// <summary>Starts from the size of the springs' last solution.</summary>
    private InteriorPoint(Springs springs, Iterate iterate)
    {
        (this.springs, touches, anchors) = (springs, iterate.At.Touches, iterate.Multipliers.Contact);
        int count = touches.Length;
        (forces, gaps, forceSteps, gapSteps) = (new double[count], new double[count], new double[count], new double[count]);
        double reach = iterate.At.Slack, work = Math.Abs(springs.Decrement()) + iterate.Scales.NoiseEnergy;
        for (int i = 0; i < count; i++)
        {
            reach = Math.Max(reach, Math.Max(-touches[i].Value, -touches[i].Value - springs.Changes[i]));
        }

        for (int i = 0; i < count; i++)
        {
            gaps[i] = Math.Max(touches[i].Value, 0) + reach;
            forces[i] = anchors[i] + work / (count * gaps[i]);
        }
    }

    /// <summary>
    /// The forces, zero on the touches that are clear; null if the model is not convex. The springs are left with the motion.
    /// </summary>
    public static double[]? Solve(Springs springs, Iterate iterate, double shift)
    {
        var method = new InteriorPoint(springs, iterate);
        double infeasible = 1;
        for (int round = 0; round < MostRounds; round++)
        {
            if (method.Round(shift) is not { } share)
            {
                return null;
            }

            infeasible *= 1 - share;
            double allowed = Precision * Math.Abs(springs.Decrement()) + iterate.Scales.NoiseEnergy;
            if (infeasible < Precision && Vectors.Dot(method.forces, method.gaps) <= allowed)
            {
                break;
            }
        }

        for (int i = 0; i < method.forces.Length; i++)
        {
            bool presses = method.forces[i] > method.gaps[i] * springs.Own[i] / Stiffest;
            method.forces[i] = presses ? method.forces[i] : 0;
        }

        return method.forces;
    }

    private double? Round(double shift)
    {
        for (int i = 0; i < forces.Length; i++)
        {
            springs.Stiffness[i] = 1 / (Compliance(i) + gaps[i] / forces[i]);
        }

        if (!springs.Factorise(shift, mustBeConvex: true))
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
            springs.Preload[i] = springs.Stiffness[i] * (rest - touches[i].Value + Compliance(i) * anchors[i]);
        }

        springs.Solve();
        double share = 1;
        for (int i = 0; i < forces.Length; i++)
        {
            double force = springs.Force(i);
            gapSteps[i] = (target - forceSteps[i] * gapSteps[i] - gaps[i] * force) / forces[i];
            forceSteps[i] = force - forces[i];
            share = forceSteps[i] < 0 ? Math.Min(share, -forces[i] / forceSteps[i]) : share;
            share = gapSteps[i] < 0 ? Math.Min(share, -gaps[i] / gapSteps[i]) : share;
        }

        return share;
    }

    private double Compliance(int touch) => 1 / (Stiffest * springs.Own[touch]);
}

namespace Curves.Numerics;

/// <summary>Minimises the quadratic model under the linearised constraints, by a primal-dual active set method.</summary>
/// <remarks>
/// Active touches and stretch are held by stiff springs, whose anchors are refined until they no longer give. On a beam the set may
/// cycle, or peel off a node a round; <see cref="InteriorPoint"/> then finds it.
/// </remarks>
internal sealed class Subproblem
{
    private const int MostSwitches = 8, MostRefinements = 8;

    /// <summary>Springs that a refinement relieves by less than this factor are stiffened by the next, at most twice.</summary>
    private const double Relief = 5, Stiffening = 100, Hardest = Stiffening * Stiffening;

    /// <summary>The share of a step's energy that the springs' give may leave in doubt.</summary>
    private const double Doubt = 1e-3;

    /// <summary>The same for a tube. Its minima move from step to step, so settling how they share a force would be wasted.</summary>
    private const double TubeDoubt = 0.05;

    private readonly Linearisation expansion;
    private readonly Iterate iterate;
    private readonly Touch[] touches;
    private readonly Springs springs;
    private readonly bool[] active;
    private readonly double[] anchors;
    private double firmness = Springs.Firm;

    public Subproblem(Linearisation expansion)
    {
        (this.expansion, iterate, touches) = (expansion, expansion.Iterate, expansion.Iterate.At.Touches);
        (springs, active, anchors) = (new(expansion), new bool[touches.Length], new double[touches.Length]);
    }

    private enum Ending
    {
        Solved,
        Indefinite,
        Undecided,
    }

    /// <summary>Null where the shifted Hessian is singular, or not positive although that was asked.</summary>
    public Proposal? Solve(double shift, bool mustBeConvex)
    {
        Array.Clear(springs.StretchAnchor);
        for (int i = 0; i < touches.Length; i++)
        {
            anchors[i] = iterate.Multipliers.Contact[i];
            active[i] = anchors[i] > 0 || touches[i].Value < iterate.At.Slack;
        }

        var ending = Switch(shift, mustBeConvex);
        if (ending == Ending.Undecided && mustBeConvex)
        {
            if (InteriorPoint.Solve(springs, iterate, shift) is not { } forces)
            {
                return null;
            }

            var inner = Propose(forces, shift, isComplete: true);
            for (int i = 0; i < touches.Length; i++)
            {
                (anchors[i], active[i]) = (forces[i], forces[i] > 0);
            }

            ending = Switch(shift, mustBeConvex);
            if (ending != Ending.Solved)
            {
                return inner;
            }
        }

        if (ending == Ending.Indefinite)
        {
            return null;
        }

        var pushes = new double[touches.Length];
        for (int i = 0; i < pushes.Length; i++)
        {
            pushes[i] = Math.Max(0, springs.Force(i));
        }

        return Propose(pushes, shift, ending == Ending.Solved);
    }

    private Ending Switch(double shift, bool mustBeConvex)
    {
        bool isFactorised = false;
        int fewest = touches.Length;
        (double Stretch, double Contact) before = (double.PositiveInfinity, double.PositiveInfinity);
        for (int switches = 0, refinements = 0; switches <= MostSwitches;)
        {
            for (int i = 0; i < touches.Length; i++)
            {
                springs.Stiffness[i] = active[i] ? firmness * springs.Own[i] : 0;
                springs.Preload[i] = active[i] ? anchors[i] - springs.Stiffness[i] * touches[i].Value : 0;
            }

            if (!isFactorised && !springs.Factorise(shift, mustBeConvex))
            {
                return Ending.Indefinite;
            }

            springs.Solve();
            if (SwitchWrongTouches() is > 0 and var wrong)
            {
                // Where a tube's set has begun to swing, it does not settle any more.
                if (iterate.At.IsNearItself && mustBeConvex && switches >= 2 && wrong > fewest + MostSwitches)
                {
                    break;
                }

                fewest = Math.Min(fewest, wrong);
                (isFactorised, switches, before) = (false, switches + 1, (double.PositiveInfinity, double.PositiveInfinity));
                continue;
            }

            var doubt = (Stretch: StretchDoubt(), Contact: ContactDoubt());
            double allowed = (iterate.At.IsNearItself ? TubeDoubt : Doubt) * Math.Abs(springs.Decrement());
            if (doubt.Stretch + doubt.Contact <= allowed || ++refinements == MostRefinements)
            {
                return Ending.Solved;
            }

            MoveAnchors();
            fewest = touches.Length;
            bool hardens = Relief * doubt.Stretch > Math.Max(before.Stretch, allowed) && springs.Hardening < Hardest;
            bool firms = Relief * doubt.Contact > Math.Max(before.Contact, allowed) && firmness < Springs.Firm * Hardest;
            springs.Hardening *= hardens ? Stiffening : 1;
            firmness *= firms ? Stiffening : 1;
            (isFactorised, before) = (!hardens && !firms, doubt);
        }

        return Ending.Undecided;
    }

    /// <summary>Lets go of the touches that pull and takes up those that penetrate, each beyond rounding, and counts them.</summary>
    private int SwitchWrongTouches()
    {
        int count = 0;
        double noise = 4 * iterate.At.Noise;
        for (int i = 0; i < touches.Length; i++)
        {
            bool isWrong = active[i] ? springs.Force(i) < -noise * springs.Own[i] : touches[i].Value + springs.Changes[i] < -noise;
            active[i] ^= isWrong;
            count += isWrong ? 1 : 0;
        }

        return count;
    }

    /// <summary>The work that the elements' give stands for, beyond rounding.</summary>
    private double StretchDoubt()
    {
        double sum = 0;
        for (int e = 0; e < springs.StretchAnchor.Length && iterate.Model.Give is null; e++)
        {
            double force = iterate.Scales.Force[e] + Math.Abs(springs.Motion[expansion.MultiplierLane(e)]);
            sum += force * Math.Max(0, Math.Abs(springs.StretchLeft(e)) - iterate.At.Noise);
        }

        return sum;
    }

    private double ContactDoubt()
    {
        double sum = 0;
        for (int i = 0; i < touches.Length; i++)
        {
            double give = Math.Abs(touches[i].Value + springs.Changes[i]) - iterate.At.Noise;
            sum += active[i] && give > 0 ? give * Math.Max(Math.Abs(springs.Force(i)), anchors[i]) : 0;
        }

        return sum;
    }

    private void MoveAnchors()
    {
        for (int e = 0; e < springs.StretchAnchor.Length && iterate.Model.Give is null; e++)
        {
            springs.StretchAnchor[e] = springs.Motion[expansion.MultiplierLane(e)];
        }

        for (int i = 0; i < touches.Length; i++)
        {
            anchors[i] = Math.Max(0, springs.Force(i));
        }
    }

    private Proposal Propose(double[] forces, double shift, bool isComplete)
    {
        double[] stretch = [.. iterate.Multipliers.Stretch];
        for (int e = 0; e < stretch.Length; e++)
        {
            stretch[e] += springs.Motion[expansion.MultiplierLane(e)];
        }

        Multipliers after = new(stretch, forces) { Moments = expansion.MomentsAfter(springs.Motion) };
        return new(springs.Motion, after, shift, Math.Abs(springs.Decrement()), expansion.StrideOf(springs.Motion), isComplete);
    }
}

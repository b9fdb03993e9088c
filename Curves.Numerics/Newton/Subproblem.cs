namespace Curves.Numerics;

/// <summary>A step that the quadratic model proposes.</summary>
/// <param name="Motion">The reduced vector of motions and multiplier changes.</param>
/// <param name="Gaps">The linearised gaps at its end.</param>
/// <param name="Slope">The gradient of the model at its end, without contact.</param>
/// <param name="Decrease">The fall in merit that the model predicts.</param>
internal sealed record Proposal(double[] Motion, double[] Gaps, double[] Slope, double Decrease)
{
    /// <summary>Whether it is the model's true minimum. If not, a small decrease does not mean a small residual.</summary>
    public bool IsComplete { get; init; }
}

/// <summary>
/// Minimises the model of the merit with linearised gaps, which is piecewise quadratic, by a primal-dual active set method.
/// That method can cycle on a beam, so after a few rounds each step is shortened to the minimum along it.
/// </summary>
/// <param name="expansion">The model.</param>
/// <param name="guess">Multipliers whose contact forces say which nodes to try first as touching.</param>
internal sealed class Subproblem(Linearisation expansion, Multipliers guess)
{
    private const int FreeRounds = 10, MostRounds = 40;
    private readonly Configuration at = expansion.Iterate.At;
    private readonly Gap[] gaps = expansion.Iterate.At.Gaps;
    private readonly double[] anchor = expansion.Iterate.Anchor.Contact;
    private readonly double stiffness = expansion.Iterate.Model.ContactStiffness;

    public Linearisation Expansion => expansion;

    /// <summary>The gaps that have a spring in the last factorisation.</summary>
    public bool[] Touching { get; } = new bool[expansion.Iterate.At.Gaps.Length];

    /// <summary>Null where the shifted Hessian is singular, or not positive although that was asked.</summary>
    public Proposal? Solve(double shift, bool mustBeConvex)
    {
        var origin = Origin();
        for (int i = 0; i < gaps.Length; i++)
        {
            Touching[i] = Force(i, origin.Gaps[i]) > 0 || (guess.Contact[i] > 0 && double.IsFinite(origin.Gaps[i]));
        }

        var best = origin;
        for (int round = 0; round < MostRounds; round++)
        {
            if (expansion.Factorise(shift, AddSprings) is not { } negative || (mustBeConvex && negative != 0))
            {
                return null;
            }

            var full = NewtonPoint(origin);
            bool consistent = IsConsistent(full);
            if (consistent || (!mustBeConvex && round == FreeRounds))
            {
                return full with { IsComplete = consistent };
            }

            best = round > FreeRounds ? LowestBetween(best, full, origin) : full.Decrease > best.Decrease ? full : best;
            var next = round >= FreeRounds ? best : full;
            for (int i = 0; i < gaps.Length && round < MostRounds - 1; i++)
            {
                Touching[i] = Force(i, next.Gaps[i]) > 0;
            }
        }

        return best;
    }

    public void AddSprings(Assembler assembler)
    {
        for (int i = 0; i < gaps.Length; i++)
        {
            if (Touching[i])
            {
                at.SiteOf(i).AddSpring(assembler, stiffness, new(gaps[i].Normal, default));
            }
        }
    }

    /// <summary>Adds a force along the normal of one gap to a reduced vector.</summary>
    public void Push(int gap, double force, Span<double> reduced) => at.SiteOf(gap).AddForce(force * gaps[gap].Normal, expansion.Space, reduced);

    /// <summary>The multipliers at the end of a step.</summary>
    public Multipliers MultipliersOf(Proposal proposal)
    {
        double[] stretch = [.. expansion.Iterate.Anchor.Stretch], contact = new double[gaps.Length];
        for (int e = 0; e < stretch.Length; e++)
        {
            stretch[e] += proposal.Motion[expansion.MultiplierLane(e)];
        }

        for (int i = 0; i < contact.Length; i++)
        {
            contact[i] = Math.Max(0, Force(i, proposal.Gaps[i]));
        }

        return new(stretch, contact);
    }

    /// <summary>A motion that stretches nothing to first order, as a proposal with a decrease known otherwise.</summary>
    public Proposal Along(double[] motion, double decrease)
    {
        var origin = Origin();
        double[] with = [.. motion];
        for (int e = 0; e < expansion.Iterate.Curve.Elements; e++)
        {
            with[expansion.MultiplierLane(e)] = origin.Motion[expansion.MultiplierLane(e)];
        }

        return new(with, GapsAfter(with), origin.Slope, decrease);
    }

    private double Force(int i, double gap) => anchor[i] - stiffness * gap;

    private Proposal Origin()
    {
        var (iterate, motion) = (expansion.Iterate, new double[expansion.Space.Size]);
        double axial = iterate.Model.AxialStiffness;
        for (int e = 0; e < iterate.Curve.Elements; e++)
        {
            motion[expansion.MultiplierLane(e)] = axial * iterate.At.Strains[e];
        }

        return new(motion, Array.ConvertAll(gaps, gap => gap.Distance), expansion.Slope, 0);
    }

    private Proposal NewtonPoint(Proposal origin)
    {
        double[] motion = [.. expansion.RightSide], slope = new double[motion.Length];
        for (int i = 0; i < gaps.Length; i++)
        {
            if (Touching[i])
            {
                Push(i, Force(i, gaps[i].Distance), motion);
            }
        }

        expansion.Solve(motion);
        double[] after = GapsAfter(motion);
        for (int i = 0; i < gaps.Length; i++)
        {
            // At the Newton point the springs balance the rest of the model, which gives its gradient without a product.
            if (Touching[i])
            {
                Push(i, Force(i, after[i]), slope);
            }
        }

        return Valued(motion, after, slope, origin);
    }

    private double[] GapsAfter(double[] motion)
    {
        var after = new double[gaps.Length];
        for (int i = 0; i < after.Length; i++)
        {
            after[i] = gaps[i].Distance + gaps[i].Normal.Dot(at.SiteOf(i).Lift(expansion.Space, motion));
        }

        return after;
    }

    private Proposal Valued(double[] motion, double[] after, double[] slope, Proposal origin)
    {
        double rise = 0.5 * (Vectors.Dot(origin.Slope, motion) + Vectors.Dot(slope, motion));
        for (int i = 0; i < gaps.Length; i++)
        {
            double from = Math.Max(0, Force(i, origin.Gaps[i])), to = Math.Max(0, Force(i, after[i]));
            rise += 0.5 * (to - from) * ((to + from) / stiffness);
        }

        return new(motion, after, slope, -rise);
    }

    private bool IsConsistent(Proposal proposal)
    {
        var scales = expansion.Iterate.Model.Scales;

        // Rounding of the gaps reaches a held node through the curve's own stiffness, and a free one through the spring's.
        double pull = 1e-10 * scales.Force + 20 * scales.Stiffness * scales.Noise / Math.Pow(scales.Width, 3), push = pull + 2 * stiffness * scales.Noise;
        for (int i = 0; i < gaps.Length; i++)
        {
            if (Touching[i] ? Force(i, proposal.Gaps[i]) < -pull : Force(i, proposal.Gaps[i]) > push)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Bisects on the model's derivative along the segment, which is piecewise linear and rising.</summary>
    private Proposal LowestBetween(Proposal from, Proposal to, Proposal origin)
    {
        double[] direction = [.. to.Motion];
        Vectors.AddTo(direction, -1, from.Motion);
        double first = Vectors.Dot(from.Slope, direction), last = Vectors.Dot(to.Slope, direction), low = 0, high = 1;
        int[] involved = [.. Enumerable.Range(0, gaps.Length).Where(i => Force(i, Math.Min(from.Gaps[i], to.Gaps[i])) > 0)];
        for (int halving = 0; halving < 40; halving++)
        {
            double share = 0.5 * (low + high), derivative = first + share * (last - first);
            foreach (int i in involved)
            {
                double change = to.Gaps[i] - from.Gaps[i];
                derivative -= change * Math.Max(0, Force(i, from.Gaps[i] + share * change));
            }

            (low, high) = derivative < 0 ? (share, high) : (low, share);
        }

        double[] motion = Vectors.Between(from.Motion, high, to.Motion);
        return Valued(motion, GapsAfter(motion), Vectors.Between(from.Slope, high, to.Slope), origin);
    }
}

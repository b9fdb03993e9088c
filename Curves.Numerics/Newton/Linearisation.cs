namespace Curves.Numerics;

/// <summary>
/// The second-order expansion of a structure's Lagrangian in its <see cref="Unknowns"/>, with its constraints linearised. A reduced
/// vector holds a motion, and the change of each equality's multiplier.
/// </summary>
internal sealed class Linearisation : IDisposable
{
    /// <summary>The share of a structure's mean force that each of its members has in the metric.</summary>
    private const double Idle = 1e-2;

    private readonly Expansion[] expansions;
    private readonly Substitution? substitution;
    private readonly BlockMatrix hessian, metric;

    /// <summary>The functionals that motions must leave at zero.</summary>
    private readonly List<double[]> gauges = [];

    /// <param name="structure">The structure.</param>
    /// <param name="lagrangianOf">The terms to expand; by default all of each member's.</param>
    public Linearisation(Structure structure, Func<Member, Lagrangian>? lagrangianOf = null)
    {
        var members = structure.Members;
        (Unknowns, var pattern) = Numerics.Unknowns.Of(structure.Manifolds, structure.Curves);
        (Structure, expansions) = (structure, new Expansion[members.Length]);
        (hessian, metric) = (new(pattern), new(pattern));
        RightSide = new double[pattern.Size];
        StoredSlope = new double[RightSide.Length];
        Constraints =
            new(pattern.Chunks, structure.Elements, members.Sum(member => member.At.Pairs.Length) + structure.Mutual.Pairs.Length);

        // A member that carries nothing still moves with the others, and must weigh something in their modes.
        double least = members.Length > 1 ? Idle * structure.MeanForce : 0;
        for (int m = 0; m < members.Length; m++)
        {
            expansions[m] = Expand(m, (lagrangianOf ?? Lagrangian.Of)(members[m]), least);
        }

        MutualNonPenetration.Expand(structure, Unknowns, hessian, Constraints);
        substitution = structure.Joints.Ties.Length > 0 ? Joined(pattern) : null;
        foreach (var equality in Constraints.Equalities)
        {
            RightSide[equality.Index] = -equality.Value;
        }
    }

    public Structure Structure { get; }

    /// <summary>Those of each member.</summary>
    public Unknowns[] Unknowns { get; }

    public ConstraintRows Constraints { get; }

    public BlockMatrix Hessian => hessian;

    public BlockMatrix Metric => metric;

    /// <summary>The right side of Newton's equations, without the inequalities.</summary>
    public double[] RightSide { get; }

    /// <summary>Whether factors leave out the unsymmetric stiffness of loads that have no potential.</summary>
    public bool IsSymmetrised { get; init; }

    /// <summary>The gradient of the stored energy.</summary>
    public double[] StoredSlope { get; }

    /// <summary>
    /// The factor of the Hessian plus a multiple of the metric and a penalty on each inequality; null if that sum is singular. Its
    /// negative eigenvalues are those of the motions that keep the equalities.
    /// </summary>
    /// <param name="shift">The multiple of the metric.</param>
    /// <param name="penalties">The stiffness on each inequality.</param>
    /// <param name="hardening">The factor by which to lower the equalities' compliances.</param>
    /// <param name="margin">The share by which to raise the diagonal, to outweigh rounding.</param>
    /// <param name="weight">A matrix to take in place of the metric.</param>
    public Factor? Factorise(
        double shift, ReadOnlySpan<double> penalties, double hardening = 1, double margin = 0, BlockMatrix? weight = null)
    {
        var sum = hessian.Plus(shift, weight ?? metric);
        for (int i = 0; i < penalties.Length; i++)
        {
            if (penalties[i] > 0)
            {
                Constraints.Rows.AddSpring(i, penalties[i], sum);
            }
        }

        for (int index = 0; index < sum.Pattern.BlockEntries && margin > 0; index++)
        {
            if (index % (4 * sum.Chunks) < sum.Rows)
            {
                sum.DiagonalEntry(index) += margin * Math.Abs(sum.DiagonalEntry(index));
            }
        }

        foreach (var equality in Constraints.Equalities)
        {
            sum.DiagonalEntry(equality.Index) = -equality.Compliance / hardening;
        }

        if (Factor.Of(sum, substitution) is not { } factor)
        {
            return null;
        }

        // Each multiplier accounts for one negative pivot.
        factor.Negative -= Constraints.Equalities.Length;
        factor = gauges.Aggregate(factor, (inner, gauge) => inner.Bordered(gauge));
        foreach (var (first, second) in IsSymmetrised ? [] : expansions.SelectMany(expansion => expansion.Skew))
        {
            factor = new SkewedFactor(factor, first, second);
        }

        return factor;
    }

    public double[] MetricTimes(ReadOnlySpan<double> motion) => metric.Times(motion);

    public double MetricEntry(int index) => metric.DiagonalEntry(index);

    public double StepLengthOf(double[] motion) => Unknowns.Max(unknowns => unknowns.StepLengthOf(motion));

    /// <summary>The structure with its multipliers after a motion, and with a force on each inequality.</summary>
    public Structure LoadedAfter(double[] motion, double[] forces)
    {
        var all = new Multipliers[expansions.Length];
        for (int m = 0, first = 0; m < all.Length; first += all[m++].Contact.Length)
        {
            var before = Structure.Members[m].Multipliers;
            double[] tensions = [.. before.Stretch];
            for (int e = 0; e < tensions.Length; e++)
            {
                tensions[e] += motion[Unknowns[m].MultiplierOf(e)];
            }

            var known = new Multipliers(tensions, forces[first..(first + before.Contact.Length)]);
            all[m] = expansions[m].Condensed.Aggregate(known, (others, term) => term.After(motion, others));
        }

        var mutual = Structure.Mutual;
        return mutual.Tubes is null
            ? Structure.With(all)
            : Structure.With(all).With(mutual with { Forces = forces[^mutual.Pairs.Length..] });
    }

    public void Dispose()
    {
        Array.ForEach(expansions, expansion => expansion.Dispose());
        Constraints.Dispose();
        hessian.Dispose();
        metric.Dispose();
    }

    private Substitution Joined(BlockPattern pattern)
    {
        var gradient = new double[RightSide.Length];
        foreach (var expansion in expansions)
        {
            expansion.Unknowns.Reduce(1, new(expansion.Predicted, expansion.Gradient.Angles), gradient);
        }

        return Structure.Joints.Substitution(Unknowns, pattern, gradient, Array.ConvertAll(Structure.Members, member => member.IsRigid));
    }

    private Expansion Expand(int index, Lagrangian lagrangian, double leastForce)
    {
        var (member, unknowns) = (Structure.Members[index], Unknowns[index]);
        var expansion = new Expansion(unknowns, hessian, member.Model.HasAngles, member.At.Strains, member.Multipliers);
        Array.ForEach(lagrangian.Stored, term => term.Expand(expansion));
        unknowns.Reduce(1, expansion.Gradient, StoredSlope);
        Array.ForEach(lagrangian.Loads, term => term.Expand(expansion));
        Array.ForEach(lagrangian.Constraints, term => term.Expand(expansion));
        unknowns.Reduce(-1, expansion.Gradient, RightSide);
        MutualNonPenetration.Predict(Structure.Mutual, index, expansion);
        expansion.Complete();
        Array.ForEach(lagrangian.Constraints, constraint => constraint.AddRows(expansion, member.Scales, Constraints));

        StepMetric.AddTo(new(unknowns.Space, metric), member, unknowns, leastForce);
        if (member.Model.Lengths is { } lengths)
        {
            new LengthExpansion(member, lengths, lagrangian, expansion).AddTo(RightSide, StoredSlope);
        }

        if (member.Model.IsGauged && SlidingGauge.Of(member.Curve) is { } loads)
        {
            gauges.Add(new double[RightSide.Length]);
            unknowns.Reduce(1, new(loads), gauges[^1]);
        }

        return expansion;
    }
}

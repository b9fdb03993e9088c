namespace Curves.Numerics;

/// <summary>The eigenvalues of a Hessian in its metric, over the motions that keep the contacts that press.</summary>
internal sealed class Spectrum
{
    /// <summary>The share of each diagonal entry that rounding may amount to.</summary>
    private const double Rounding = 2 * Vectors.Ulp;

    /// <summary>The equalities' compliances are lowered by this, so that they do not show in an eigenvalue.</summary>
    private const double Hardening = 1e3;

    private readonly Linearisation linearisation;

    /// <param name="linearisation">The Hessian.</param>
    /// <param name="loaded">Its structure with the contact forces to go by; by default its own.</param>
    public Spectrum(Linearisation linearisation, Structure? loaded = null)
    {
        var inequalities = linearisation.Constraints.Inequalities;
        (this.linearisation, Penalties) = (linearisation, new double[inequalities.Length]);
        int i = 0;
        foreach (double force in (loaded ?? linearisation.Structure).ContactForces)
        {
            ref readonly var inequality = ref inequalities[i];
            double least = Tolerances.Pressing * inequality.Force + 4 * inequality.Noise * inequality.Stiffness;
            Penalties[i++] = force > least ? PenaltySystem.Firm * inequality.Stiffness : 0;
        }
    }

    /// <summary>Whether eigenvalues are left as they are. Otherwise they are raised, so that rounding makes none negative.</summary>
    public bool IsUnbiased { get; init; }

    /// <summary>The stiffness on each inequality.</summary>
    public double[] Penalties { get; }

    /// <summary>
    /// The eigenvalue that the meshes alone can give to curves that slide on each other. As a force F crosses an element, the energy
    /// ripples with the curvature F² h/16 EI, and a slide turns the tangents by κ.
    /// </summary>
    public static double Roughness(Structure structure)
    {
        double ripples = structure.Members.Sum(Ripples);
        for (int m = 0; m < structure.Members.Length && structure.Mutual.Pairs.Length > 0; m++)
        {
            ripples += structure.Mutual.On(m).Sum(each => each.Force * each.Force * Compliance(structure.Members[m], each.Pair.Site) / 16);
        }

        return ripples > 0 ? ripples / structure.Members.Sum(SlidingWeight) : 0;
    }

    /// <summary>
    /// The eigenvalue that moments without a potential can give, as each acts like a compression M²/EI. No energy falls along such a
    /// mode, so there is no lower equilibrium to look for.
    /// </summary>
    public static double OfMoments(Structure structure)
    {
        static double Work(Member member) => member.Model.IsConservative
            ? 0
            : Math.Pow(member.Problem.Energy.Loads.Sum(load => load.Moment.Norm), 2) * member.Curve.Length / member.Model.Stiffness.Min();
        return structure.Members.Sum(Work) / structure.Scales.Work;
    }

    /// <summary>The factor of the Hessian plus a multiple of the metric; null if that is singular.</summary>
    public Factor? Shifted(double shift, BlockMatrix? weight = null) =>
        linearisation.Factorise(shift, Penalties, Hardening, IsUnbiased ? 0 : Rounding, weight);

    /// <summary>The number of eigenvalues below −threshold, by Sylvester's law of inertia.</summary>
    public int? CountBelow(double threshold)
    {
        using var factor = Shifted(threshold);
        return factor?.Negative;
    }

    /// <summary>The eigenvalue with an index, from the lowest, to a few digits; zero if it is nearer to that than a least size.</summary>
    public double Eigenvalue(int index, double least)
    {
        const double Growth = 16, Precision = 1.01, Largest = 1e6;
        int sign = CountBelow(least) > index ? -1 : 1;
        bool IsWithin(double size) => sign < 0 ? !(CountBelow(size) > index) : CountBelow(-size) > index;
        if (sign > 0 && IsWithin(least))
        {
            return 0;
        }

        double low = least, high = Growth * least;
        while (high < Largest && !IsWithin(high))
        {
            (low, high) = (high, Growth * high);
        }

        while (high > Precision * low)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = IsWithin(middle) ? (low, middle) : (middle, high);
        }

        return sign * Math.Sqrt(low * high);
    }

    /// <summary>
    /// Brackets the lowest eigenvalue by inertia, then iterates with the inverse from just below it. Gives its mode with a step length
    /// of one, or null if it is not below −threshold.
    /// </summary>
    public double[]? LowestMode(double threshold)
    {
        const double Growth = 32, Bracket = 1.15, Largest = 1e25;
        double low = 0, high = threshold;
        while (CountBelow(high) is not 0 && high < Largest)
        {
            (low, high) = (high, Growth * high);
        }

        if (low == 0)
        {
            return null;
        }

        while (high > Bracket * low)
        {
            double middle = Math.Sqrt(low) * Math.Sqrt(high);
            (low, high) = CountBelow(middle) is 0 ? (low, middle) : (middle, high);
        }

        using var factor = Shifted(1.05 * high);
        return factor is { Negative: 0 } ? InverseIteration(factor) : null;
    }

    private static double Compliance(Member member, Site site) =>
        member.Curve.Partition.Width(site.Element) / member.Model.Stiffness[site.Element];

    private static double Ripples(Member member)
    {
        double sum = 0;
        foreach (var (i, pair) in member.At.Pairs.Index())
        {
            double force = member.Multipliers.Contact[i];
            sum += pair.Foot is { } foot ? force * force * (Compliance(member, pair.Site) + Compliance(member, foot)) / 16 : 0;
        }

        return sum;
    }

    private static double SlidingWeight(Member member)
    {
        var curve = member.Curve;
        double Turn(int element) => curve.Element(element).Bend(0.5).NormSquared + 1 / (curve.Length * curve.Length);
        return member.Scales.Force.Select((force, e) => force * curve.Partition.Width(e) * Turn(e)).Sum();
    }

    private double[]? InverseIteration(Factor factor)
    {
        // A fixed load without symmetry, so that it has a part along every mode.
        var motion = new double[linearisation.RightSide.Length];
        foreach (var space in linearisation.Unknowns.Select(unknowns => unknowns.Space))
        {
            for (int j = 0; j < space.Nodes + space.Chain.Scalars; j++)
            {
                double s = (double)(space.Chain.First + j) / space.Nodes;
                for (int lane = 0; lane < space.Rows - 1; lane++)
                {
                    double wave = Math.Sin((1 + 0.37 * lane) * (1 + 23 * s * s)) + s;
                    motion[space.Index(j, lane)] = wave * Math.Sqrt(linearisation.MetricEntry(space.Index(j, lane)));
                }
            }
        }

        for (int round = 0; round < 10; round++)
        {
            motion = round == 0 ? motion : linearisation.MetricTimes(motion);
            factor.Solve(motion);
            motion = Vectors.Scaled(1 / linearisation.StepLengthOf(motion), motion);
        }

        return double.IsFinite(Vectors.LargestMagnitude(motion)) ? motion : null;
    }
}

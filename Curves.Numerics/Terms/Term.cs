namespace Curves.Numerics;

/// <summary>
/// One summand of the energy, with its derivatives by the nodes. Flows and the solver know terms through this class alone.
/// </summary>
internal abstract class Term
{
    /// <summary>The part of the Hessian that does not depend on the curve. Every scheme treats it implicitly.</summary>
    public virtual SobolevForm ConstantHessian => default;

    /// <summary>Whether it is the potential of something outside, rather than stored in the curve.</summary>
    public virtual bool IsLoad => false;

    /// <summary>The terms of a problem. Obstacles are among them only in a flow with a penalty.</summary>
    /// <remarks>A start is fitted as a curve that does not stretch, so the curve says whether these do.</remarks>
    public static List<Term> Of(Problem problem, HermiteCurve curve, FlowOptions? flow)
    {
        var (energy, constraints) = (problem.Energy, problem.Constraints);
        List<Term> terms = new(capacity: 4) { OfBending(problem, curve) };
        if (curve.Stretches)
        {
            terms.Add(new AxialTerm(energy));
        }

        if (energy.EffectiveGamma > 0 && constraints.Surface is { } surface)
        {
            terms.Add(flow is { MidpointNormals: true } && Sections.IsPlainWire(energy)
                ? new MidpointGeodesicTerm(surface, energy.EffectiveGamma * energy.Stiffness)
                : new GeodesicTerm(surface, energy));
        }

        if (flow?.Penalty is { } epsilon)
        {
            foreach (var obstacle in constraints.Obstacles)
            {
                terms.Add(new PenaltyTerm(obstacle, epsilon, exact: flow.Scheme != Scheme.Paper));
            }
        }

        foreach (var load in energy.Loads)
        {
            terms.Add(load.DensityOn(curve) is { } density ? new PotentialTerm(load, density) : new LoadTerm(load));
            if (load.Moment != default)
            {
                terms.Add(new MomentTerm(load, problem));
            }
        }

        foreach (var spring in energy.Springs)
        {
            terms.Add(new SpringTerm(spring));
        }

        foreach (var tendon in energy.Tendons)
        {
            terms.Add(new TendonTerm(tendon, energy.Rod!.LiesFlat ? constraints.Surface : null));
        }

        if ((constraints.Start.Torque ?? constraints.End.Torque) is not null)
        {
            terms.Add(new TorqueTerm(constraints.Start.Torque ?? 0, constraints.End.Torque ?? 0));
        }

        return terms;
    }

    /// <summary>By default the sum of the elements' parts.</summary>
    public virtual double Value(HermiteCurve curve)
    {
        double sum = 0;
        for (int e = 0; e < curve.Elements; e++)
        {
            sum += ValueOn(curve, e);
        }

        return sum;
    }

    /// <summary>The work that a load without a potential does on the way to a curve nearby. Its value is zero.</summary>
    public virtual double Work(HermiteCurve from, HermiteCurve to) => 0;

    /// <summary>One element's part of the value. The solver takes a term's derivatives by the lengths from it.</summary>
    public virtual double ValueOn(HermiteCurve curve, int element) => 0;

    /// <summary>By default the sum of the elements' parts.</summary>
    public virtual void AddGradient(HermiteCurve curve, Gradient gradient)
    {
        for (int e = 0; e < curve.Elements; e++)
        {
            gradient.Add(curve, e, OnElement(curve, e));
        }
    }

    /// <summary>One element's part of the gradient, which is what its two nodes exert on it.</summary>
    public virtual ElementLoad OnElement(HermiteCurve curve, int element) => default;

    /// <summary>Adds <see cref="OnElement"/> of every element.</summary>
    public virtual void AddOnElements(HermiteCurve curve, Span<ElementLoad> loads)
    {
        for (int e = 0; e < loads.Length; e++)
        {
            loads[e] += OnElement(curve, e);
        }
    }

    /// <summary>Adds the gradient and the Hessian for Newton's method.</summary>
    public virtual void Expand(Expansion expansion)
    {
        AddGradient(expansion.Curve, expansion.Gradient);
        AddHessian(expansion.Curve, expansion.Hessian);
        expansion.Constant += ConstantHessian;
        for (int e = 0; e < expansion.Curve.Strains?.Length; e++)
        {
            expansion.AddEnds(e, OnElement(expansion.Curve, e));
        }
    }

    /// <summary>Adds the exact Hessian, less its constant part.</summary>
    public virtual void AddHessian(HermiteCurve curve, Assembler assembler)
    {
    }

    /// <summary>Adds τ times whatever else the paper's step treats implicitly.</summary>
    public virtual void AddImplicitPart(HermiteCurve curve, double tau, Assembler assembler)
    {
    }

    /// <summary>Books this term's value under its name.</summary>
    public virtual EnergyTerms Book(EnergyTerms terms, HermiteCurve curve, double value) =>
        IsLoad ? terms with { Loads = terms.Loads + value } : terms;

    private static Term OfBending(Problem problem, HermiteCurve curve) => problem switch
    {
        { Energy.Rod: { } rod } => new SectionTerm(problem.Energy, rod.LiesFlat ? problem.Constraints.Surface : null),
        _ when curve.Stretches => new StretchedBendingTerm(problem.Energy),
        _ => Sections.IsPlainWire(problem.Energy) ? new BendingTerm(problem.Energy.Stiffness) : new VaryingBendingTerm(problem.Energy),
    };
}

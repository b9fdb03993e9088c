namespace Curves.Numerics;

/// <summary>One summand of the energy, with its derivatives by the nodes. Flows and the solver know terms through this class alone.</summary>
internal abstract class EnergyTerm
{
    /// <summary>The part of the Hessian that does not depend on the curve. Every scheme treats it implicitly.</summary>
    public virtual SobolevForm ConstantHessian => default;

    /// <summary>Whether it is the potential of something outside, rather than stored in the curve.</summary>
    public virtual bool IsLoad => false;

    /// <summary>The terms of a problem. Obstacles are among them only in a flow with a penalty.</summary>
    public static List<EnergyTerm> Of(Problem problem, FlowOptions? flow)
    {
        var (energy, constraints) = (problem.Energy, problem.Constraints);
        List<EnergyTerm> terms = [new BendingTerm(energy.Stiffness)];
        if (energy.EffectiveGamma > 0 && constraints.Surface is { } surface)
        {
            double weight = energy.EffectiveGamma * energy.Stiffness;
            terms.Add(flow is { MidpointNormals: true } ? new MidpointGeodesicTerm(surface, weight) : new GeodesicTerm(surface, weight));
        }

        if (flow?.Penalty is { } epsilon)
        {
            foreach (var obstacle in constraints.Obstacles)
            {
                terms.Add(new PenaltyTerm(obstacle, epsilon, exact: flow.Scheme == Scheme.Tight));
            }
        }

        foreach (var load in energy.Loads)
        {
            terms.Add(new LoadTerm(load));
        }

        return terms;
    }

    public abstract double Value(HermiteCurve curve);

    /// <summary>By default the sum of the elements' parts.</summary>
    public virtual void AddGradient(HermiteCurve curve, Span<HermiteNode> gradient)
    {
        for (int e = 0; e < curve.Elements; e++)
        {
            var (left, right) = OnElement(curve, e);
            gradient[e] += left;
            gradient[curve.RightOf(e)] += right;
        }
    }

    /// <summary>One element's part of the gradient, which is what its two nodes exert on it.</summary>
    public virtual (HermiteNode Left, HermiteNode Right) OnElement(HermiteCurve curve, int element) => default;

    /// <summary>The same for a rod's angles: the spins of the two nodes, and the element's bubble.</summary>
    public virtual (double Left, double Right, double Bubble) TorquesOn(HermiteCurve curve, int element) => default;

    /// <summary>Adds the exact Hessian, less its constant part, for Newton's method.</summary>
    public virtual void AddHessian(HermiteCurve curve, Assembler assembler)
    {
    }

    /// <summary>Adds τ times whatever else the paper's step treats implicitly.</summary>
    public virtual void AddImplicitPart(HermiteCurve curve, double tau, Assembler assembler)
    {
    }

    /// <summary>Books this term's value under its name.</summary>
    public virtual EnergyTerms Book(EnergyTerms terms, double value) => terms;
}

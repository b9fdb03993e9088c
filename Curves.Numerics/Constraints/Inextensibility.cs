namespace Curves.Numerics;

/// <summary>
/// Σ h λ c, for the <see cref="Stretch"/> c of each element and its tension λ. It ties the speed to the strain, or to one.
/// </summary>
internal sealed class Inextensibility(Model model, Configuration at, double[] tensions) : Constraint
{
    /// <summary>
    /// How much stiffer an element is against stretch than any force could tell, so that a few refinements make it rigid.
    /// </summary>
    private const double Rigid = 1e8;

    public override double Merit
    {
        get
        {
            double sum = 0;
            for (int e = 0; e < tensions.Length; e++)
            {
                double strain = at.Strains[e];
                sum += at.Curve.Partition.Width(e) * strain * (0.5 * model.AxialStiffness * strain ?? tensions[e]);
            }

            return sum;
        }
    }

    public override double ValueOn(HermiteCurve curve, int element) =>
        tensions[element] * curve.Partition.Width(element) * model.StrainOf(curve, element);

    public override void AddGradient(HermiteCurve curve, Gradient gradient) =>
        Stretch.AddGradient(curve, 1, tensions, gradient.Nodes, gradient.Strains);

    public override ElementLoad OnElement(HermiteCurve curve, int element) => tensions[element] * Stretch.Row(curve, element);

    public override void Expand(Expansion expansion)
    {
        AddGradient(expansion.Curve, expansion.Gradient);
        Vectors.AddTo(expansion.Tensions, 1, tensions);
    }

    public override double Penalty(Scales scales)
    {
        double sum = 0;
        for (int e = 0; e < tensions.Length && model.AxialStiffness is null; e++)
        {
            sum += Math.Max(scales.Force[e], Math.Abs(tensions[e])) * at.Curve.Partition.Width(e) * Math.Abs(at.Strains[e]);
        }

        return sum;
    }

    /// <summary>
    /// Even a rigid element has a compliance h/EA, so that dependent constraints, as in a taut wire, leave the matrix regular.
    /// </summary>
    public override void AddRows(Expansion expansion, Scales scales, ConstraintRows rows)
    {
        var (curve, hessian) = (at.Curve, expansion.Hessian);
        double square = curve.Length * curve.Length, force = model.TotalLoad + model.ConstantHessian.Symbol(1 / curve.Length) * square;
        bool isElastic = model.AxialStiffness is not null;
        for (int e = 0; e < tensions.Length; e++)
        {
            var row = Stretch.Row(curve, e);
            hessian.AddConstraint(e, row.Left, row.Right);

            double h = curve.Partition.Width(e), stiffest = model.Stiffest[e];
            double compliance = h / (model.AxialStiffness ?? Rigid * (force + stiffest / square) + Math.Sqrt(Rigid) * stiffest / (h * h));
            if (curve.Stretches)
            {
                // Its strains make it compliant, and that must not be outweighed.
                hessian.AddConstraint(e, row.ByStrains);
                compliance /= Math.Sqrt(Rigid);
            }

            double value = h * at.Strains[e] - (isElastic ? compliance * tensions[e] : 0);
            rows.Add(new Equality(expansion.Unknowns.MultiplierOf(e), value, compliance, isElastic, scales.Force[e], at.Noise));
        }
    }
}

namespace Curves.Numerics;

/// <summary>Newton's equations with a penalty and a force on each inequality, which is what either method for these solves.</summary>
internal sealed class PenaltySystem(Linearisation linearisation, Control? control = null) : IDisposable
{
    /// <summary>
    /// How much stiffer an active inequality is than its element. More would converge faster, and lose digits to rounding.
    /// </summary>
    public const double Firm = 100;

    private readonly Equality[] equalities = linearisation.Constraints.Equalities;
    private readonly Rows rows = linearisation.Constraints.Rows;
    private Factor? factor;

    public Inequality[] Inequalities => linearisation.Constraints.Inequalities;

    /// <summary>The stiffness on each inequality.</summary>
    public double[] Penalties { get; } = new double[linearisation.Constraints.Inequalities.Length];

    /// <summary>The force on each inequality before anything moves.</summary>
    public double[] Preloads { get; } = new double[linearisation.Constraints.Inequalities.Length];

    /// <summary>How the last solution changes each inequality's value.</summary>
    public double[] Changes { get; } = new double[linearisation.Constraints.Inequalities.Length];

    /// <summary>The change of each equality's multiplier at which it does not give.</summary>
    public double[] EqualityEstimates { get; } = new double[linearisation.Constraints.Equalities.Length];

    /// <summary>The factor by which the equalities' compliances are lowered.</summary>
    public double Hardening { get; set; } = 1;

    /// <summary>The last solution.</summary>
    public double[] Motion { get; private set; } = [];

    /// <summary>The change of a controlled parameter in it.</summary>
    public double ParameterChange { get; private set; }

    /// <summary>The motion for a unit of that parameter.</summary>
    public double[] Response { get; private set; } = [];

    public double Force(int inequality) => Preloads[inequality] - Penalties[inequality] * Changes[inequality];

    /// <summary>False where the matrix is singular, or not positive although that was asked.</summary>
    public bool Factorise(double shift, bool mustBeConvex)
    {
        Dispose();
        factor = linearisation.Factorise(shift, Penalties, Hardening);
        if (factor is not null && control is not null)
        {
            Response = [.. control.Residual];
            for (int i = 0; i < Penalties.Length; i++)
            {
                rows.AddTo(i, -Penalties[i] * control.Gaps[i], Response);
            }

            factor.Solve(Response);
        }

        return factor is not null && (factor.Negative == 0 || !mustBeConvex);
    }

    public void Solve()
    {
        Motion = [.. linearisation.RightSide];
        for (int i = 0; i < equalities.Length; i++)
        {
            Motion[equalities[i].Index] -= equalities[i].Compliance / Hardening * EqualityEstimates[i];
        }

        for (int i = 0; i < Preloads.Length; i++)
        {
            if (Preloads[i] != 0)
            {
                rows.AddTo(i, Preloads[i], Motion);
            }
        }

        factor!.Solve(Motion);
        if (control is not null)
        {
            ParameterChange = control.Change(Motion, Response);
            Vectors.AddTo(Motion, ParameterChange, Response);
        }

        for (int i = 0; i < Changes.Length; i++)
        {
            Changes[i] = rows.Dot(i, Motion) + GapChange(i);
        }
    }

    /// <summary>The value that the last solution leaves in an equality, to first order.</summary>
    public double Residual(int equality) =>
        equalities[equality].Compliance / Hardening * (Motion[equalities[equality].Index] - EqualityEstimates[equality]);

    /// <summary>The shifted Hessian's form of the last solution, from the equations that it solves.</summary>
    public double Decrement()
    {
        double sum = Vectors.Dot(Motion, linearisation.RightSide);
        sum += control is null ? 0 : ParameterChange * Vectors.Dot(Motion, control.Residual);
        for (int i = 0; i < equalities.Length; i++)
        {
            ref readonly var equality = ref equalities[i];
            double value = equality.Value - (ParameterChange * control?.Residual[equality.Index] ?? 0), change = Residual(i) - value;
            sum -= Motion[equality.Index] * (change - value);
            sum += equality.IsElastic ? change * change / equality.Compliance : 0;
        }

        for (int i = 0; i < Changes.Length; i++)
        {
            sum += Force(i) * (Changes[i] - GapChange(i));
        }

        return sum;
    }

    /// <summary>Lets go of the factor. The system can be factorised again.</summary>
    public void Dispose()
    {
        factor?.Dispose();
        factor = null;
    }

    private double GapChange(int inequality) => control is null ? 0 : ParameterChange * control.Gaps[inequality];
}

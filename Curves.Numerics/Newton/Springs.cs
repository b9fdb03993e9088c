namespace Curves.Numerics;

/// <summary>Newton's equations with a spring and a force on each touch, which is what either method for the inequalities solves.</summary>
internal sealed class Springs
{
    /// <summary>
    /// How much stiffer a rigid touch's spring is than its element. More would converge faster, and lose digits to rounding.
    /// </summary>
    public const double Firm = 100;

    private readonly Linearisation expansion;

    public Springs(Linearisation expansion)
    {
        var iterate = expansion.Iterate;
        var (touches, form) = (iterate.At.Touches, iterate.Model.ConstantHessian);
        this.expansion = expansion;
        (Own, Stiffness) = (new double[touches.Length], new double[touches.Length]);
        (Preload, Changes) = (new double[touches.Length], new double[touches.Length]);
        StretchAnchor = new double[iterate.Curve.Elements];
        for (int i = 0; i < touches.Length; i++)
        {
            int e = touches[i].Site.Element;
            double h = iterate.Curve.Partition.Width(e);
            Own[i] = form.Mass * h + (12 * iterate.Model.Stiffest[e] / (h * h) + iterate.Scales.Force[e]) / h;
        }
    }

    /// <summary>The stiffness of the curve itself at each touch.</summary>
    public double[] Own { get; }

    public double[] Stiffness { get; }

    /// <summary>The force on each touch before anything moves.</summary>
    public double[] Preload { get; }

    /// <summary>The change of each stretch multiplier about which its element gives.</summary>
    public double[] StretchAnchor { get; }

    /// <summary>The factor on EA.</summary>
    public double Hardening { get; set; } = 1;

    /// <summary>The last solution.</summary>
    public double[] Motion { get; private set; } = [];

    /// <summary>How the last solution changes each touch's value.</summary>
    public double[] Changes { get; }

    public double Force(int touch) => Preload[touch] - Stiffness[touch] * Changes[touch];

    /// <summary>False where the matrix is singular, or not positive although that was asked.</summary>
    public bool Factorise(double shift, bool mustBeConvex) =>
        expansion.Factorise(shift, Stiffness, Hardening) is { } negative && (negative == 0 || !mustBeConvex);

    public void Solve()
    {
        Motion = [.. expansion.RightSide];
        for (int e = 0; e < StretchAnchor.Length; e++)
        {
            Motion[expansion.MultiplierLane(e)] -= expansion.Compliances[e] / Hardening * StretchAnchor[e];
        }

        for (int i = 0; i < Preload.Length; i++)
        {
            if (Preload[i] != 0)
            {
                expansion.Rows.AddTo(i, Preload[i], Motion);
            }
        }

        expansion.Solve(Motion);
        for (int i = 0; i < Changes.Length; i++)
        {
            Changes[i] = expansion.Rows.Dot(i, Motion);
        }
    }

    /// <summary>h times the strain that the last solution leaves in an element, to first order.</summary>
    public double StretchLeft(int element) =>
        expansion.Compliances[element] / Hardening * (Motion[expansion.MultiplierLane(element)] - StretchAnchor[element]);

    /// <summary>The damped Hessian's form of the last solution, from the equations that it solves.</summary>
    public double Decrement()
    {
        double sum = Vectors.Dot(Motion, expansion.RightSide);
        for (int e = 0; e < StretchAnchor.Length; e++)
        {
            int lane = expansion.MultiplierLane(e);
            double lengthening = expansion.RightSide[lane] + StretchLeft(e);
            sum -= Motion[lane] * (expansion.RightSide[lane] + lengthening);
            sum += expansion.Iterate.Model.Give is null ? 0 : lengthening * lengthening / expansion.Compliances[e];
        }

        for (int i = 0; i < Changes.Length; i++)
        {
            sum += Force(i) * Changes[i];
        }

        return sum;
    }
}

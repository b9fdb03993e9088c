namespace Curves.Numerics;

internal enum Progress
{
    Going,
    Converged,

    /// <summary>No step lowers the merit.</summary>
    Stalled,
}

/// <summary>The state of Newton's method.</summary>
/// <param name="Model">What is minimised.</param>
/// <param name="At">The present curve.</param>
/// <param name="Anchor">The multipliers about which the merit's springs act.</param>
/// <param name="Estimate">The best multipliers so far, for the Hessian and as the result.</param>
/// <param name="Shift">The multiple of the metric to add to the next Hessian; it plays the part of a trust region.</param>
internal sealed record Iterate(Model Model, Configuration At, Multipliers Anchor, Multipliers Estimate, double Shift)
{
    public HermiteCurve Curve => At.Curve;

    public Progress Progress { get; init; }

    /// <summary>The fall in merit that the last step predicted.</summary>
    public double Decrease { get; init; } = double.PositiveInfinity;

    /// <summary>The energy left in the springs by the last step, which measures how far the multipliers moved.</summary>
    public double SpringEnergy { get; init; } = double.PositiveInfinity;

    /// <summary>The last step's largest turn of a tangent, or move in units of the length.</summary>
    public double Stride { get; init; } = double.PositiveInfinity;

    /// <summary>Whether all that is left to do is one damped step.</summary>
    public bool IsSettling { get; init; }

    /// <summary>The number of unstable modes, once it has been counted.</summary>
    public int? NegativeModes { get; init; }

    public static Iterate Start(Model model, HermiteCurve curve, Multipliers? multipliers = null)
    {
        var at = model.Measure(curve);
        var known = multipliers ?? Multipliers.Zero(at);
        return new(model, at, known, known, (multipliers is null ? 0.03 : 1e-3) * model.Scales.Force);
    }
}

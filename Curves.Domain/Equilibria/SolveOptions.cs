namespace Curves.Domain;

/// <summary>What the equilibrium solver aims for.</summary>
public sealed record SolveOptions
{
    /// <summary>The relative error of the elastic energy to refine for, unless the sketch fixes the number of elements.</summary>
    public double Tolerance { get; init; } = 1e-6;

    /// <summary>Whether to descend from saddles. If false, the solver stops at the nearest stationary point, stable or not.</summary>
    public bool Stable { get; init; } = true;

    /// <summary>The error of the forces and the shape that the solver refines for too, while that helps: a tenth of the tolerance's root.</summary>
    public double ForceTolerance => 0.1 * Math.Sqrt(Tolerance);

    /// <summary>Lists the options that are out of range.</summary>
    public ImmutableArray<CurveError> Check() => Tolerance is >= 1e-12 and < 1
        ? []
        : [CurveError.BadInput("solve.tolerance", $"The tolerance is {Tolerance}.", $"Give a relative error from 1e-12 to below 1, such as 1e-6.")];
}

namespace Curves.Numerics;

/// <summary>A step that the quadratic model proposes.</summary>
/// <param name="Motion">The reduced vector.</param>
/// <param name="Loaded">The structure before the step, with the multipliers at its end.</param>
/// <param name="Shift">The multiple of the metric that damps it.</param>
/// <param name="Decrement">The shifted Hessian's form of the motion.</param>
/// <param name="StepLength">The motion's largest turn or move.</param>
/// <param name="IsComplete">Whether it is the model's true minimum. If not, a small decrement does not mean a small residual.</param>
internal sealed record Proposal(double[] Motion, Structure Loaded, double Shift, double Decrement, double StepLength, bool IsComplete)
{
    /// <summary>The change of the parameter, under a <see cref="Control"/>.</summary>
    public double ParameterChange { get; init; }

    /// <summary>The motion for a unit of that parameter, with the contacts that press after this step.</summary>
    public double[] Response { get; init; } = [];
}

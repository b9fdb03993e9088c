namespace Curves.Numerics;

/// <summary>A step that the quadratic model proposes.</summary>
/// <param name="Motion">The reduced vector.</param>
/// <param name="Multipliers">The multipliers at its end.</param>
/// <param name="Shift">The multiple of the metric that damps it.</param>
/// <param name="Decrement">The damped Hessian's form of the motion.</param>
/// <param name="Stride">The motion's largest turn or move.</param>
/// <param name="IsComplete">Whether it is the model's true minimum. If not, a small decrement does not mean a small residual.</param>
internal sealed record Proposal(double[] Motion, Multipliers Multipliers, double Shift, double Decrement, double Stride, bool IsComplete);

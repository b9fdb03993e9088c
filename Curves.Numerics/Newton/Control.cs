namespace Curves.Numerics;

/// <summary>Makes a parameter one more unknown of Newton's equations, which then have a solution at a limit point too.</summary>
/// <param name="Residual">The derivative of the right side by the parameter.</param>
/// <param name="Gaps">That of each inequality's value.</param>
/// <param name="Change">The parameter's change, from the motion at a fixed parameter and the motion for a unit of it.</param>
internal sealed record Control(double[] Residual, double[] Gaps, Func<double[], double[], double> Change);

namespace Curves.Numerics;

/// <summary>The paper's step solves a system whose condition grows like τ/h⁴, so rounding and not time limits the number of elements.</summary>
internal static class Conditioning
{
    /// <summary>At this condition number a velocity still has two or three correct digits.</summary>
    public const double Limit = 1e14;

    /// <summary>The ratio of the matrix's largest to its smallest eigenvalue, from what it makes of the shortest and the longest wave.</summary>
    public static double Of(FlowState state)
    {
        var (curve, constraints) = (state.Curve, state.Problem.Constraints);
        var form = SobolevForm.Of(state.Options.Metric) + new SobolevForm(0, 0, state.Tau * state.Problem.Energy.Stiffness);

        // A clamp rules out rigid motions, and the longest wave is then a cantilever's.
        double longestWave = constraints.Start.HoldsTangent || constraints.End.HoldsTangent ? 1.875 / curve.Length : 0;
        double penalty = state.Tau * constraints.Obstacles.Length / (state.Options.Penalty ?? double.PositiveInfinity);
        return (form.Symbol(Math.Pow(48, 0.25) / curve.Partition.Shortest) + penalty) / form.Symbol(longestWave);
    }

    public static CurveError? Check(FlowState state) => Of(state) is var condition && condition > Limit
        ? CurveError.BadInput(
            "curve.elements",
            $"With {state.Curve.Elements} elements and tau = {state.Tau:G3}, a step's condition number is {condition:G2}; beyond {Limit:G1} rounding spoils it.",
            $"Use at most {(int)(state.Curve.Elements * Math.Pow(Limit / condition, 0.25))} elements, a smaller tau, or the L2 metric.")
        : null;
}

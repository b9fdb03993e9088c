namespace Curves.Domain;

/// <summary>One instant of a flow, with all that is needed to take the next step.</summary>
public sealed record FlowState : CurveState
{
    internal FlowState(Problem problem, HermiteCurve curve, FlowOptions options)
        : base(problem, curve) => (Options, Previous) = (options, curve);

    /// <summary>The options, with the defaults of τ and ε filled in.</summary>
    public FlowOptions Options { get; internal init; }

    /// <summary>How many steps led here.</summary>
    public long Step { get; internal init; }

    /// <summary>The time reached.</summary>
    public double Time { get; internal init; }

    /// <summary>The curve one step ago. Holding no earlier state is what keeps a flow's memory constant.</summary>
    internal HermiteCurve Previous { get; init; }

    /// <summary>The length of the step that led here; zero at the start.</summary>
    internal double LastTau { get; init; }

    internal double Tau => Options.Tau.GetValueOrDefault();
}

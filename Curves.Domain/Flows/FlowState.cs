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

    /// <summary>The energy that the inertial scheme itself has lost so far, in impacts too. Of an assembly, that of the whole.</summary>
    public double LostEnergy => Inertia?.Lost ?? 0;

    /// <summary>The largest kinetic energy so far, by which to judge that loss.</summary>
    public double PeakKineticEnergy => Inertia?.PeakKinetic ?? 0;

    /// <summary>An estimate of the largest share of a motion's energy so far that the elements were too long to hold.</summary>
    public double MeshError => Inertia?.MeshError ?? 0;

    /// <summary>Null unless the scheme is inertial.</summary>
    internal Inertia? Inertia { get; init; }

    /// <summary>The curve one step ago. Holding no earlier state is what keeps a flow's memory constant.</summary>
    internal HermiteCurve Previous { get; init; }

    /// <summary>The length of the step that led here; zero at the start.</summary>
    internal double LastTau { get; init; }

    internal double Tau => Options.Tau.GetValueOrDefault();
}

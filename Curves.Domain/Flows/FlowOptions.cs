namespace Curves.Domain;

/// <summary>The inner product in which a flow descends. Each is integrated exactly.</summary>
public enum Metric
{
    /// <summary>(v, w).</summary>
    L2,

    /// <summary>(v, w) + (v′, w′).</summary>
    H1,

    /// <summary>(v, w) + (v′, w′) + (v″, w″).</summary>
    H2,
}

/// <summary>How a flow treats its constraints.</summary>
public enum Scheme
{
    /// <summary>The paper's: linearised at the nodes and never restored, so that they drift by O(τ).</summary>
    Paper,

    /// <summary>
    /// Kept to 1e-10, with unit speed at each element's midpoint and tangency to the surface as well. The energy never rises.
    /// </summary>
    Tight,

    /// <summary>
    /// Newton's law of motion, under the tight constraints: implicit and of second order. It needs a mass, and τ is a time.
    /// </summary>
    Inertial,
}

/// <summary>How a flow steps in time.</summary>
public sealed record FlowOptions
{
    /// <summary>
    /// The time step τ. Null means 2π/J in units where the curve is 2π long and EI = 1, which is the paper's τ = h, and less under loads.
    /// </summary>
    public double? Tau { get; init; }

    /// <summary>
    /// The obstacles' penalty parameter ε. Null means (2π/J)² in those same units for the paper's scheme;
    /// the tight scheme then keeps out of obstacles exactly.
    /// </summary>
    public double? Penalty { get; init; }

    /// <summary>The inner product in which the flow descends.</summary>
    public Metric Metric { get; init; }

    /// <summary>How the constraints are treated.</summary>
    public Scheme Scheme { get; init; }

    /// <summary>
    /// Whether the geodesic term takes the normal at each element's midpoint, as the paper suggests in its Remarks 2.7,
    /// rather than at each Gauss point. For the paper's scheme only.
    /// </summary>
    public bool MidpointNormals { get; init; }

    /// <summary>In the inertial scheme, the force per length and velocity that resists the motion.</summary>
    public double Drag { get; init; }

    /// <summary>Whether the inertial scheme starts at rest in the equilibrium of time zero, rather than on the sketch.</summary>
    public bool StartsInEquilibrium { get; init; }

    /// <summary>Lists the options that are out of range.</summary>
    public ImmutableArray<CurveError> Check() =>
    [
        .. ProblemChecks.Positive("flow.tau", "The time step tau", Tau),
        .. ProblemChecks.Positive("flow.penalty", "The penalty parameter", Penalty),
        .. ProblemChecks.Defined("flow.metric", Metric),
        .. ProblemChecks.Defined("flow.scheme", Scheme),
        .. ProblemChecks.Positive("flow.drag", "The drag", Drag == 0 ? null : Drag),
        .. (Drag != 0 || StartsInEquilibrium) && Scheme != Scheme.Inertial
            ? [CurveError.BadInput("flow.scheme", $"Only a motion has a drag, or starts in equilibrium.", $"Take the inertial scheme.")]
            : Array.Empty<CurveError>(),
        .. MidpointNormals && Scheme != Scheme.Paper
            ? [CurveError.BadInput(
                "flow.midpoint_normals", $"The tight scheme takes no midpoint normals.", $"Leave them off, or take the paper's scheme.")]
            : Array.Empty<CurveError>(),
    ];
}

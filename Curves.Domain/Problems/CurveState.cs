namespace Curves.Domain;

/// <summary>
/// A curve within its problem: a state of a flow, an iterate of the solver or an equilibrium. It stores no diagnostics;
/// the extension methods <c>Energy()</c> and <c>Violation()</c> of Curves.Numerics compute them when asked.
/// </summary>
public abstract record CurveState
{
    private protected CurveState(Problem problem, HermiteCurve curve) => (Problem, Curve) = (problem, curve);

    /// <summary>The problem, with γ and the held positions filled in.</summary>
    public Problem Problem { get; internal init; }

    /// <summary>The curve.</summary>
    public HermiteCurve Curve { get; internal init; }

    /// <summary>
    /// For a state far from the origin, the same about a point nearby, with the digits that its coordinates have no room for.
    /// </summary>
    internal CentredState? Centred { get; init; }

    /// <summary>Null unless this is the first member of an assembly, and stands for all of it.</summary>
    internal Fellows? Fellows { get; init; }

    /// <summary>This state and its fellows.</summary>
    internal CurveState[] Members => [this, .. Fellows?.Others ?? []];

    /// <summary>How far the sketch was moved to take out its noise and round its corners; zero if it was kept as drawn.</summary>
    public double SketchSmoothing { get; internal init; }

    /// <summary>What may make this state other than was meant, in whole sentences.</summary>
    public ImmutableArray<string> Warnings { get; internal init; } = [];

    /// <summary>Whether both are the same curve in the same problem.</summary>
    public virtual bool Equals(CurveState? other) =>
        other is not null && (EqualityContract, Problem, Curve) == (other.EqualityContract, other.Problem, other.Curve)
        && Equals(Centred, other.Centred) && Fellows == other.Fellows;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Problem, Curve);
}

/// <summary>A state in coordinates about an origin.</summary>
internal sealed record CentredState(CurveState State, Vec3 Origin);

/// <summary>A state's energy by term.</summary>
public readonly record struct EnergyTerms
{
    /// <summary>The functional being minimised, with penalty and loads.</summary>
    public double Total { get; internal init; }

    /// <summary>EI/2 ∫|u″|², or what a rod stores in bending.</summary>
    public double Bending { get; internal init; }

    /// <summary>What a rod stores in twist.</summary>
    public double Twist { get; internal init; }

    /// <summary>EA/2 ∫ ε², what a curve stores in stretch.</summary>
    public double Stretch { get; internal init; }

    /// <summary>All that the curve stores: bending with its geodesic correction, twist and stretch.</summary>
    public double Elastic => Bending + GeodesicCorrection + Twist + Stretch;

    /// <summary>−γ EI/2 ∫(u″·n)², which turns the bending energy into the damped geodesic one; otherwise zero.</summary>
    public double GeodesicCorrection { get; internal init; }

    /// <summary>What the springs store.</summary>
    public double Springs { get; internal init; }

    /// <summary>The obstacles' penalty, in flows that use one.</summary>
    public double Penalty { get; internal init; }

    /// <summary>The potential of the loads, of the torques and of a free length's tension.</summary>
    public double Loads { get; internal init; }
}

/// <summary>How far the nodes have left the constraints that the paper's scheme keeps only to first order.</summary>
/// <param name="Arclength">The largest ||t|² − 1|.</param>
/// <param name="Surface">The largest distance |Φ|/|Φ′| from the surface.</param>
public readonly record struct NodalDrift(double Arclength, double Surface);

/// <summary>How far a state is from meeting its constraints.</summary>
public readonly record struct Violation
{
    /// <summary>The largest ||t|² − 1| over the nodes.</summary>
    public double Arclength { get; internal init; }

    /// <summary>The largest distance from the surface, between the nodes too.</summary>
    public double Surface { get; internal init; }

    /// <summary>The deepest penetration of an obstacle at a node.</summary>
    public double Obstacle { get; internal init; }
}

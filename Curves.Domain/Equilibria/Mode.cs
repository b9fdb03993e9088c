namespace Curves.Domain;

/// <summary>A natural vibration about an equilibrium.</summary>
public sealed record Mode
{
    internal Mode(double omega, double error, HermiteCurve shape) => (Omega, ErrorEstimate, Shape) = (omega, error, shape);

    /// <summary>The circular frequency. It is negative for a mode that grows instead, like exp(|ω| t).</summary>
    public double Omega { get; }

    /// <summary>An estimate of the frequency's relative error.</summary>
    public double ErrorEstimate { get; }

    /// <summary>The displacement along the curve, as a Hermite field on a mesh of its own. Its largest at a node is one.</summary>
    public HermiteCurve Shape { get; }
}

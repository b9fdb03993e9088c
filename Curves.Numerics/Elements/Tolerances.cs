namespace Curves.Numerics;

/// <summary>
/// All that the solver takes for small enough. Each is a pure number, to be taken times a size that the curve itself sets.
/// </summary>
/// <param name="Energy">The relative error of the stored energy that matters.</param>
internal sealed record Tolerances(double Energy)
{
    /// <summary>A strain, or a gap in units of the length, that counts as zero where rounding allows.</summary>
    public const double Feasible = 1e-11;

    /// <summary>A step so short that its second-order error is feasible.</summary>
    public const double ShortStep = 3e-6;

    /// <summary>The share of a step's energy that the residuals of its linearised constraints may stand for.</summary>
    public const double Subproblem = 1e-3;

    /// <summary>
    /// The same where curves slide on each other. Their least gaps move with each step, so to share a force out finely is wasted.
    /// </summary>
    public const double SlidingSubproblem = 0.05;

    /// <summary>The least shift of a Hessian, which keeps rounding from moving a curve far along a symmetry.</summary>
    public const double LeastShift = 1e-9;

    /// <summary>The eigenvalue, in units of the local force, above minus which a mode is neutral on any mesh.</summary>
    public const double Neutral = 1e-6;

    /// <summary>A contact presses if its force is above this share of what the curve carries there.</summary>
    public const double Pressing = 1e-7;

    /// <summary>The error of the energy that a mesh is made for while the curve is still on its way.</summary>
    public const double Rough = 1e-4;

    /// <summary>A span that shrinks is about to close once it is below this share of the length.</summary>
    public const double ShortSpan = 1e-3;

    /// <summary>The strain at which a curve is crushed. Hooke's law would let it shrink to nothing under a finite force.</summary>
    public const double Crushed = -0.9;

    public static Tolerances Default { get; } = new(new SolveOptions().Tolerance);

    /// <summary>The error of the forces and of the shape that matters.</summary>
    public double Force => new SolveOptions { Tolerance = Energy }.ForceTolerance;

    /// <summary>The misfit at which the audit calls forces wrong, and not only inexact.</summary>
    public double Audit => 10 * Math.Max(Force, Default.Force);

    /// <summary>The change of the energy that a last Newton step may still be worth.</summary>
    public double LastStep => 1e-3 * Energy;

    /// <summary>The change of the energy that the mesh's own error could explain.</summary>
    public double Drift => 0.05 * Energy;

    /// <summary>
    /// The overlap of two curves, in units of the length, that counts as none. Along a line their least gaps ripple with the mesh, and
    /// settling these to rounding would take many steps that change nothing.
    /// </summary>
    public double Overlap => 1e-3 * Energy;
}

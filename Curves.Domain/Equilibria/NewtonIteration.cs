namespace Curves.Domain;

/// <summary>What the solver is doing in an iteration.</summary>
public enum SolverPhase
{
    /// <summary>It seeks the rest under a share of the loads, which are put on in stages.</summary>
    Loading,

    /// <summary>It takes Newton steps toward the rest on one mesh.</summary>
    Descending,

    /// <summary>It follows an unstable mode.</summary>
    LeavingSaddle,

    /// <summary>All that is left is to meet the constraints.</summary>
    Settling,

    /// <summary>The curve is at rest on this mesh.</summary>
    Converged,

    /// <summary>No step could be taken on this mesh.</summary>
    Stalled,
}

/// <summary>What one iteration of Newton's method did.</summary>
public sealed record NewtonIteration
{
    internal NewtonIteration()
    {
    }

    /// <summary>What it was a part of.</summary>
    public SolverPhase Phase { get; internal init; }

    /// <summary>
    /// The unbalanced forces before the step, in the energy norm and relative to what the curve carries. Zero at a saddle that is left.
    /// </summary>
    public double Residual { get; internal init; }

    /// <summary>The step's largest turn in radians, or its largest move or strain as a share of the length.</summary>
    public double StepLength { get; internal init; }

    /// <summary>The damping that was added to the Hessian. One outweighs any compression.</summary>
    public double Shift { get; internal init; }

    /// <summary>How many constraints of contact press after the step.</summary>
    public int Contacts { get; internal init; }
}

namespace Curves.Numerics;

internal enum Progress
{
    Going,

    /// <summary>All that is left to do is to meet the constraints, by damped steps.</summary>
    Settling,

    Converged,

    /// <summary>No step lowers the merit.</summary>
    Stalled,

    /// <summary>Even the shortest step would lead through a body.</summary>
    Barred,
}

/// <summary>The state of Newton's method.</summary>
internal sealed record Iterate(Structure Structure)
{
    /// <summary>The largest turn of a tangent in one step, beyond which a linearisation means little.</summary>
    public const double LongestStep = 0.5;

    public Progress Progress { get; init; }

    public bool IsOver => Progress >= Progress.Converged;

    public bool HasFailed => Progress >= Progress.Stalled;

    /// <summary>The multiple of the metric to add to the next Hessian.</summary>
    public double Shift { get; init; } = 0.01;

    /// <summary>The longest that the next step may be.</summary>
    public double Radius { get; init; } = LongestStep;

    /// <summary>The last step's largest turn of a tangent, or move in units of the length.</summary>
    public double StepLength { get; init; } = double.PositiveInfinity;

    /// <summary>The last step's second variation, twice the fall in energy that it foresaw.</summary>
    public double Decrement { get; init; } = double.PositiveInfinity;

    /// <summary>The multiple of the metric that damped the last step.</summary>
    public double LastShift { get; init; }

    /// <summary>The decrement below which leaving a saddle is worth another try.</summary>
    public double SaddleTestBelow { get; init; } = double.PositiveInfinity;

    /// <summary>A first iterate, which is damped more since nothing is known of the forces.</summary>
    public static Iterate Start(Structure structure) => new(structure) { Shift = 0.1 };

    public static Iterate Start(Member member) => Start(new Structure(member));

    /// <summary>The iterate that a share of a step has led to.</summary>
    public Iterate After(Proposal proposal, double share, Structure reached) => this with
    {
        Structure = reached,
        Progress = Progress.Going,
        StepLength = share * proposal.StepLength,
        Decrement = proposal.Decrement,
        LastShift = proposal.Shift,
    };
}

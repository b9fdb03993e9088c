namespace Curves.Numerics;

/// <summary>A point's linearisation, with its derivatives by the parameter: differences of two problems on the same curve.</summary>
internal sealed class ParameterRates : IDisposable
{
    private readonly Family family;
    private readonly double[] residual, gaps;

    private ParameterRates(Family family, BranchPoint point, BranchPoint nudged)
    {
        (this.family, Point, Nudged, Linearisation) = (family, point, nudged, new(point.Structure));
        using var other = new Linearisation(nudged.Structure);
        double inverse = 1 / (nudged.Value - point.Value);
        residual = Vectors.Scaled(inverse, Unbalanced(other));
        Vectors.AddTo(residual, -inverse, Unbalanced(Linearisation));
        gaps = [.. other.Constraints.Inequalities.Zip(
            Linearisation.Constraints.Inequalities, (next, own) => inverse * (next.Value - own.Value))];
    }

    public BranchPoint Point { get; }

    /// <summary>The point at a value nearby.</summary>
    public BranchPoint Nudged { get; }

    public Linearisation Linearisation { get; }

    /// <summary>dE/dλ along the branch. At an equilibrium that is the Lagrangian's derivative with the curve fixed.</summary>
    public double EnergySlope => (LagrangianAt(Nudged) - LagrangianAt(Point)) / (Nudged.Value - Point.Value);

    /// <summary>Null where the problem has no neighbour on either side, as for a parameter that takes whole numbers.</summary>
    public static ParameterRates? At(Family family, BranchPoint point, double range)
    {
        double step = 1e-6 * Math.Max(range, 1e-3 * Math.Abs(point.Value));
        var nudged = family.Nudged(point, point.Value + step) ?? family.Nudged(point, point.Value - step);
        return nudged is null ? null : new(family, point, nudged);
    }

    /// <summary>
    /// Newton's step, with the parameter changed as a function of the motions at a fixed value and for a unit of it says.
    /// </summary>
    public Proposal? Step(Func<double[], double[], double> change) =>
        new Subproblem(Linearisation, new(residual, gaps, change)).Solve(Point.StillShift, mustBeConvex: false);

    /// <summary>The motion for a unit of the parameter, to one side of it; null where there is none.</summary>
    /// <param name="side">The sign of the change.</param>
    /// <param name="extent">A change of shape that counts as large.</param>
    public double[]? Response(double side, double extent)
    {
        // Only a step's constraints are refined until they hold, so a short one is taken.
        const double Short = 1e-3;
        if (Step((_, _) => 0) is not { } still)
        {
            return null;
        }

        double change = (side < 0 ? -1 : 1) * Math.Min(
            1e3 * Math.Abs(Nudged.Value - Point.Value), Short * extent / Linearisation.StepLengthOf(still.Response));
        if (Step((_, _) => change)?.Motion is not { } motion)
        {
            return null;
        }

        Vectors.AddTo(motion, -1, still.Motion);
        return Vectors.Scaled(1 / change, motion);
    }

    /// <summary>Where a step leads; null if it is too long to be trusted, or leads through a body.</summary>
    public BranchPoint? After(Proposal? step, double? value = null) =>
        step is { StepLength: <= Iterate.LongestStep } && Move.Along(Linearisation, step, 1).Reached is { } moved
            ? family.Carried(Point.With(moved), value ?? Point.Value + step.ParameterChange)
            : null;

    public void Dispose() => Linearisation.Dispose();

    private static double LagrangianAt(BranchPoint point) =>
        point.Energy + point.Structure.Members.Sum(member => Lagrangian.Of(member).Constraints.Sum(term => term.Value(member.Curve)));

    /// <summary>The right side with the contact forces, whose normals may turn with the parameter.</summary>
    private static double[] Unbalanced(Linearisation linearisation)
    {
        double[] forces = [.. linearisation.RightSide];
        foreach (var (i, inequality) in linearisation.Constraints.Inequalities.Index())
        {
            linearisation.Constraints.Rows.AddTo(i, inequality.Multiplier, forces);
        }

        return forces;
    }
}

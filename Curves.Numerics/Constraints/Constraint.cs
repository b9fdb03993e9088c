namespace Curves.Numerics;

/// <summary>
/// A term that is a sum of multipliers times the values of constraints. It belongs to one configuration, where those were measured.
/// </summary>
internal abstract class Constraint : Term
{
    /// <summary>Its part of the merit, without the penalty.</summary>
    public abstract double Merit { get; }

    /// <summary>The work that its multipliers do as they close what is still open.</summary>
    public virtual double SlackWork => 0;

    /// <summary>The sum of its violations, each times the force that it could stand for.</summary>
    public abstract double Penalty(Scales scales);

    /// <summary>Adds its linearised constraints to those of a step.</summary>
    public abstract void AddRows(Expansion expansion, Scales scales, ConstraintRows rows);
}

/// <summary>A linearised constraint whose multiplier has a lane of the matrix.</summary>
/// <param name="Index">Where a reduced vector has that lane.</param>
/// <param name="Value">What a step must take away.</param>
/// <param name="Compliance">How far it gives under a unit of its multiplier.</param>
/// <param name="IsElastic">Whether that is part of the model. Otherwise it only keeps the matrix regular, and is refined away.</param>
/// <param name="Force">The size of the forces about it.</param>
/// <param name="Noise">The rounding error of its value.</param>
internal readonly record struct Equality(int Index, double Value, double Compliance, bool IsElastic, double Force, double Noise);

/// <summary>A linearised constraint Value + row · motion ≥ 0, with a multiplier that is not negative.</summary>
/// <param name="Value">Its value.</param>
/// <param name="Multiplier">Its multiplier so far.</param>
/// <param name="Stiffness">The stiffness of the curve itself along its row.</param>
/// <param name="Slack">The value that counts as zero.</param>
/// <param name="Force">The size of the forces about it.</param>
/// <param name="Noise">The rounding error of its value.</param>
internal readonly record struct Inequality(double Value, double Multiplier, double Stiffness, double Slack, double Force, double Noise);

/// <summary>The linearised constraints of a whole structure, member by member.</summary>
internal sealed class ConstraintRows(int chunks, int equalities, int inequalities) : IDisposable
{
    private int equalitiesAdded, inequalitiesAdded;

    public Equality[] Equalities { get; } = new Equality[equalities];

    public Inequality[] Inequalities { get; } = new Inequality[inequalities];

    /// <summary>The derivative of each inequality's value, which may depend on two places.</summary>
    public Rows Rows { get; } = new(chunks, inequalities, mostParts: 2 * Unknowns.BlocksOfSite);

    /// <summary>The share of a step's energy that the residuals of these may stand for.</summary>
    public double Tolerance { get; set; } = Tolerances.Subproblem;

    public void Add(in Equality equality) => Equalities[equalitiesAdded++] = equality;

    /// <summary>Adds the inequality of the row that was being written.</summary>
    public void Add(in Inequality inequality)
    {
        Inequalities[inequalitiesAdded++] = inequality;
        Rows.EndRow();
    }

    public void Dispose() => Rows.Dispose();
}

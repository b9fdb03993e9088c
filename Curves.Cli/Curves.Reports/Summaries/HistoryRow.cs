using System.Globalization;

namespace Curves.Reports;

/// <summary>
/// A row of <c>history.csv</c>. Its seventh column is the velocity's norm for a flow, and the number of elements for the solver.
/// </summary>
internal readonly record struct HistoryRow(
    long Step, double Time, double Energy, double Arclength, double Surface, double Obstacle, double Last)
{
    /// <summary>The cells that follow, each after its comma: a motion's kinetic energy, and the probes'. Null for none.</summary>
    public string? Probes { get; init; }

    /// <summary>The first of those cells.</summary>
    public double FirstCell => Probes is null ? double.NaN : double.Parse(Probes.Split(',')[1], CultureInfo.InvariantCulture);

    public bool IsFinite => double.IsFinite(Time + Energy + Arclength + Surface + Obstacle + Last);

    public static HistoryRow Of(CurveState state, long step, double time, double last)
    {
        var violation = Overall.Violation(state);
        return new(step, time, Overall.Energy(state), violation.Arclength, violation.Surface, violation.Obstacle, last)
        {
            Probes = Overall.Kinetic(state) is { } kinetic ? TextOf(ProbeNotes.Cells(state).Prepend(kinetic))
                : state is { Problem.Probes.IsEmpty: true, Fellows: null } || TextOf(ProbeNotes.Cells(state)) is not [_, ..] text ? null
                : text,
        };
    }

    public static HistoryRow Parse(string line) =>
        Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))
        is [var step, var time, var energy, var a, var s, var o, var last, .. var more]
        ? new((long)step, time, energy, a, s, o, last) { Probes = more is [] ? null : TextOf(more) }
        : throw new FormatException("A row of the history has at least seven numbers.");

    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{Step},{Time},{Energy},{Arclength},{Surface},{Obstacle},{Last}{Probes}");

    private static string TextOf(IEnumerable<double> cells) => string.Concat(cells.Select(cell => FormattableString.Invariant($",{cell}")));
}

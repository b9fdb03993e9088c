using System.Globalization;

namespace Curves.Reports;

/// <summary>
/// A row of <c>history.csv</c>. The last column is the velocity's norm for a flow, and the number of elements for the solver.
/// </summary>
internal readonly record struct HistoryRow(
    long Step, double Time, double Energy, double Arclength, double Surface, double Obstacle, double Last)
{
    public bool IsFinite => double.IsFinite(Time + Energy + Arclength + Surface + Obstacle + Last);

    public static HistoryRow Of(CurveState state, long step, double time, double last) =>
        state.Violation() is var violation
            ? new(step, time, state.Energy().Total, violation.Arclength, violation.Surface, violation.Obstacle, last)
            : default;

    public static HistoryRow Parse(string line) =>
        Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))
        is [var step, var time, var energy, var a, var s, var o, var last]
        ? new((long)step, time, energy, a, s, o, last)
        : throw new FormatException("A row of the history has seven numbers.");

    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{Step},{Time},{Energy},{Arclength},{Surface},{Obstacle},{Last}");
}

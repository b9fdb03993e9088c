namespace Curves.Numerics;

/// <summary>
/// The moves of the places that serve as coordinates. Each lengthens one of the tightest bays by its slack and leaves the others of
/// them alone, so that a unit step is a large one, whether the bay is all but taut or hangs loose.
/// </summary>
internal static class Axes
{
    /// <summary>The share of the length by which a loop slides along itself in a unit step.</summary>
    private const double Slide = 0.25;

    /// <summary>One for each unknown, the tightest first.</summary>
    public static List<double[]> Of(Member member)
    {
        var layout = member.Layout;
        double[] Unit(int k) => [.. member.Places.Select((_, i) => i == k ? 1.0 : 0)];
        List<double[]> unused = [.. Enumerable.Range(0, layout.Unknowns).Select(Unit)];
        List<double[]> axes = [];
        foreach (var (bay, slack) in layout.Bays.Zip(member.Slacks).OrderBy(each => each.Item2.Room))
        {
            double Change(double[] move) => Vectors.Dot(bay.Row, move);
            if (unused.MaxBy(move => Math.Abs(Change(move))) is not { } pivot || Math.Abs(Change(pivot)) < 1e-9)
            {
                continue;
            }

            double[] Without(double[] move) => Forms.Plus(move, -Change(move) / Change(pivot), pivot);
            unused = [.. unused.Where(move => move != pivot).Select(Without)];
            axes = [.. axes.Select(Without), Vectors.Scaled(slack.Room / Change(pivot), pivot)];
        }

        return [.. axes, .. unused.Select(move => Vectors.Scaled(Slide * member.Length, move))];
    }

    /// <summary>The index of a bay with no slack left that the way downhill along an axis would shorten; null if there is none.</summary>
    public static int? Barring(Member member, double[] axis)
    {
        double downhill = Vectors.Dot(member.Slopes, axis) < 0 ? 1 : -1, size = Vectors.LargestMagnitude(axis);
        int found = Enumerable.Range(0, member.Slacks.Length).FirstOrDefault(
            k => member.Slacks[k].IsSpent(member.Length) && downhill * Vectors.Dot(member.Layout.Bays[k].Row, axis) < -1e-9 * size, -1);
        return found < 0 ? null : found;
    }
}

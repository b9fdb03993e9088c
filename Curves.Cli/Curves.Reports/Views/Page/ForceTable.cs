namespace Curves.Reports;

/// <summary>What acts on a curve at rest, in rows of a name, a size and three components.</summary>
internal static class ForceTable
{
    private const int MostBearings = 24;

    public static List<string[]> Of(Pose pose)
    {
        double least = pose.LeastForce(), leastMoment = LeastMoment(pose, least);
        List<string[]> rows = [];
        var bearings = pose.Others.Length == 0
            ? pose.Bearings
            : [.. pose.All.SelectMany(each => each.Bearings).OrderByDescending(each => each.Size)];
        int most = pose.Others.Length == 0 ? MostBearings : MostBearings / 4;
        foreach (var bearing in bearings.Take(most))
        {
            rows.Add(bearing.Name == Bearing.Itself ? Sum(bearing.Name, bearing.Pressing) : Row(bearing.Name, bearing.Force, least));
            if (bearing.Moment.Norm > leastMoment)
            {
                rows.Add(Row("└ moment", bearing.Moment, leastMoment));
            }

            if (bearing.Name != Bearing.Itself && bearing.Pressing > 1.01 * bearing.Force.Norm)
            {
                rows.Add(Sum("└ in all directions", bearing.Pressing));
            }
        }

        if (bearings.Length > most)
        {
            rows.Add([$"{bearings.Length - most} more", "", "", "", ""]);
        }

        return rows;
    }

    /// <summary>A cable's moment at a clamp is real, though tiny beside its tension times its length, so moments count most.</summary>
    private static double LeastMoment(Pose pose, double leastForce)
    {
        double carried = 0;
        for (int j = 0; pose.State is Equilibrium rest && j < rest.Forces.Length; j++)
        {
            carried = Math.Max(carried, rest.Forces[j].Moment.Norm);
        }

        return Math.Max(1e-5 * carried, 1e-3 * leastForce * pose.Curve.Length);
    }

    private static string[] Sum(string name, double size) => [name, Digits.Of(size), "", "", ""];

    private static string[] Row(string name, Vec3 vector, double least)
    {
        return [name, Cell(vector.Norm), Cell(vector.X), Cell(vector.Y), Cell(vector.Z)];

        string Cell(double value) => Digits.Of(Math.Abs(value) > least ? value : 0);
    }
}

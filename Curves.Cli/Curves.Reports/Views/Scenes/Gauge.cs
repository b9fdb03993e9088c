namespace Curves.Reports;

/// <summary>The scales that all scenes of a run share, so that arrows grow and shrink with their forces.</summary>
/// <param name="Size">The radius of a ball about the last curve.</param>
/// <param name="Force">The force that gets the longest arrow.</param>
/// <param name="Moment">The moment that does.</param>
internal sealed record Gauge(double Size, double Force, double Moment)
{
    /// <summary>The share of the longest arrow below which none is drawn.</summary>
    public const double Shortest = 0.025;

    /// <summary>The radius at which a curve is drawn that has none.</summary>
    public double Thin => 0.014 * Size / Math.Max(1, 0.5 * Math.Sqrt(Members));

    /// <summary>How many curves share the view.</summary>
    public int Members { get; private init; } = 1;

    public double LongestArrow => 0.5 * Size;

    public static Gauge Of(List<Pose> poses)
    {
        double force = 0, moment = 0, length = poses[^1].Curve.Length;
        foreach (var pose in poses.SelectMany(pose => pose.All))
        {
            foreach (var action in Actions.On(pose))
            {
                // Unlabelled arrows come in crowds, and at full length would hide the curve.
                double claim = (action.Name is null ? 1.5 : 1) * action.Vector.Norm;
                force = action.IsMoment ? force : Math.Max(force, claim);
                moment = action.IsMoment ? Math.Max(moment, claim) : moment;
            }
        }

        // Noise gets no arrow, even where there is nothing larger.
        double least = poses[^1].LeastForce() / Shortest;
        double size = Region.Around(poses[^1].Points(200)).Radius;
        return new(size, Math.Max(force, least), Math.Max(moment, least * length)) { Members = poses[^1].All.Length };
    }
}

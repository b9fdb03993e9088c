namespace Curves.Numerics;

/// <summary>A curve with what its model measures of it.</summary>
/// <param name="Curve">The curve.</param>
/// <param name="Strains">The strain of each element.</param>
/// <param name="Contact">The inequalities of contact.</param>
/// <param name="Stored">The stored energy.</param>
/// <param name="Potential">The loads' potential.</param>
/// <param name="Noise">The rounding error of a position.</param>
internal sealed record Configuration(HermiteCurve Curve, double[] Strains, Touches Contact, double Stored, double Potential, double Noise)
{
    public Touch[] Touches => Contact.All;

    /// <summary>Whether a tube has touches with itself, closed or not.</summary>
    public bool IsNearItself => Touches is [.., { Foot: not null }];

    public double Energy => Stored + Potential;

    /// <summary>The gap that counts as zero.</summary>
    public double Slack => Model.Feasible * Curve.Length + 4 * Noise;

    /// <summary>
    /// The same between a tube's strands. Along a line their least gaps ripple with the mesh, and settling these to rounding would
    /// take many steps that change nothing.
    /// </summary>
    public double TubeSlack { get => Math.Max(field, Slack); init; }

    /// <summary>The largest strain or penetration, in units of what counts as zero.</summary>
    public double Infeasibility
    {
        get
        {
            double worst = 0, slack = Slack, tubeSlack = TubeSlack;
            for (int e = 0; e < Strains.Length; e++)
            {
                worst = Math.Max(worst, Math.Abs(Strains[e]) / (Model.Feasible + 4 * Noise / Curve.Partition.Width(e)));
            }

            foreach (ref readonly var touch in Touches.AsSpan())
            {
                worst = Math.Max(worst, -touch.Value / (touch.Foot is null ? slack : tubeSlack));
            }

            return worst;
        }
    }

    public bool IsFeasible => Infeasibility <= 1;

    public double SlackOf(in Touch touch) => touch.Foot is null ? Slack : TubeSlack;
}

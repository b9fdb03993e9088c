namespace Curves.Numerics;

/// <summary>The second variation of contact as the continuous curve has it.</summary>
/// <remarks>
/// Along a stretch of contact neither the gap g nor its slope may vary. A curve that touches at a point obeys min_s g ≥ 0, and the
/// point rolls as the curve moves, which adds F (δg′)²/g″ to the Hessian. A contact at one node lacks this term and seems unstable;
/// one at two neighbours has it infinitely stiff and hides instabilities.
/// </remarks>
internal sealed class RollingContact
{
    private readonly Iterate iterate;
    private readonly HermiteCurve curve;
    private readonly double[] forces;

    /// <summary>The runs of neighbouring gaps in contact, each from its first to its last node that presses.</summary>
    private readonly List<int[]> runs = [];

    public RollingContact(Iterate iterate)
    {
        (this.iterate, curve, forces) = (iterate, iterate.Curve, iterate.Estimate.Contact);
        var scales = iterate.Model.Scales;
        double negligible = 1e-7 * scales.Force / scales.Elements + 10 * iterate.Model.ContactStiffness * scales.Noise;
        for (int first = 0, nodes = curve.Nodes.Length; first < forces.Length; first += nodes)
        {
            bool[] zones = ContactZones.Of(iterate, iterate.At.Gaps.AsSpan(first, nodes), forces.AsSpan(first, nodes));
            int start = curve.IsClosed ? Math.Max(0, Array.IndexOf(zones, false)) : 0;
            List<int> run = [];
            for (int k = 0; k <= nodes; k++)
            {
                if (k < nodes && zones[(start + k) % nodes])
                {
                    run.Add(first + (start + k) % nodes);
                    continue;
                }

                if (run.FindIndex(gap => forces[gap] > negligible) is >= 0 and var from)
                {
                    runs.Add([.. run[from..(run.FindLastIndex(gap => forces[gap] > negligible) + 1)]]);
                }

                run.Clear();
            }
        }

        double strongest = runs.Exists(run => run.Length > 2) ? Vectors.LargestMagnitude(forces) : 0;
        Uncertainty = 3 * strongest * (strongest / scales.Force) / scales.Elements;
    }

    /// <summary>How far an eigenvalue may be off, as a force, because a stretch of contact ends only at a node. It is O(h).</summary>
    public double Uncertainty { get; }

    /// <summary>How far rounding of the stiff springs may move an eigenvalue, as a force.</summary>
    public double Rounding => 4e-16 * Stiffness * curve.Length * runs.Sum(run => run.Length);

    /// <summary>The arclengths at which the curve rests on an obstacle by a single point other than a tip, and only the nodes feel it.</summary>
    public IEnumerable<double> Points => runs.Where(run => run.Length <= 2 && !run.Any(IsTip) && !iterate.Model.Rolls(run[0] / curve.Nodes.Length)).Select(run => curve.Partition.Points[run[0] % curve.Nodes.Length]);

    /// <summary>A node's spring: rigid beside the curve's own 48 EI/h³, yet softer than in Newton's method, for less rounding.</summary>
    private double Stiffness => iterate.Model.Scales is var scales ? (200 * Math.Pow(scales.Elements, 3) * scales.UnitForce + 1e5 * scales.Force) / scales.Length : 0;

    public void AddSprings(Assembler assembler)
    {
        int nodes = curve.Nodes.Length;
        double stiff = Stiffness, width = iterate.Model.Scales.Width;
        foreach (int[] run in runs)
        {
            bool betweenNodes = run.Length == 2 && !IsTip(run[0]) && !IsTip(run[1]);

            // Up to this g″ the curve may as well be lying flat: it is what the force itself bends into the next elements.
            double ripple = 2 * width * run.Sum(gap => forces[gap]) / iterate.Model.Scales.Stiffness;
            if (betweenNodes)
            {
                double share = forces[run[0]] / (forces[run[0]] + forces[run[1]]);
                var (a, b) = iterate.At.SiteOf(run[0]).RowOn(run[0] % nodes, new(share * Normal(run[0]), default));
                var (c, d) = iterate.At.SiteOf(run[1]).RowOn(run[0] % nodes, new((1 - share) * Normal(run[1]), default));
                assembler.AddSpring(run[0] % nodes, stiff, a + c, b + d);
            }

            foreach (int gap in run)
            {
                var site = iterate.At.SiteOf(gap);
                var shape = Gap.Curvature(iterate.Model.Obstacles[gap / nodes], site.Point.Position);
                double parting = NearestPoint.Parting(site, Normal(gap), shape);
                double compliance = Math.Max(run.Length > 2 ? 0 : (parting - ripple) / forces[gap], 10 / (stiff * width * width));
                site.AddSpring(assembler, betweenNodes ? 0 : stiff, new(Normal(gap), default));

                // A tip that rests on the obstacle pivots freely.
                site.AddSpring(assembler, IsTip(gap) ? 0 : 1 / compliance, new(shape * site.Point.Tangent, Normal(gap)));
            }
        }
    }

    private bool IsTip(int gap) => iterate.At.Gaps[gap].Offset == 0 && curve.IsTip(gap % curve.Nodes.Length);

    private Vec3 Normal(int gap) => iterate.At.Gaps[gap].Normal;
}

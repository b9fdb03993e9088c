namespace Curves.Numerics;

/// <summary>The curve itself as a body. Like any other, it says where it is nearest, and how much of a motion is free.</summary>
/// <remarks>Its core is the centreline. While no move takes that through itself, the knot type and the link are kept.</remarks>
/// <param name="Radius">The radius.</param>
internal sealed record Tube(double Radius)
{
    /// <summary>The share of its radius within which the centreline of a very thin tube is taken to meet itself.</summary>
    private const double Core = 0.01;

    /// <summary>The most overlap, as a share of the radius, that counts as none.</summary>
    private const double MostOverlap = 2e-5;

    /// <summary>Null for a curve that may pass through itself.</summary>
    public static Tube? Of(ConstraintSet constraints) => constraints.SelfRadius > 0 ? new(constraints.SelfRadius) : null;

    /// <summary>The gap between two strands that counts as zero, given the one that is rounding.</summary>
    public double SlackOf(HermiteCurve curve, Tolerances tolerances, double rounding) =>
        Math.Max(rounding, Math.Min(tolerances.Overlap * curve.Length, MostOverlap * Radius));

    /// <summary>Adds the pairs of strands within a diameter of each other, as those of the body with an index.</summary>
    public void AddPairs(HermiteCurve curve, Hold[] holds, int index, double slack, ContactPair[] loose, List<ContactPair> pairs) =>
        new StrandPairFinder(this, index, curve, holds, 4 * Radius, pairs) { Slack = slack }.AddPairs(loose);

    /// <summary>
    /// Places within half a turn about the radius are of one strand. If they overlap, the bend is too tight, which is warned of.
    /// </summary>
    public Strands StrandsOf(HermiteCurve curve, double reach) => new(curve, reach, Math.PI * Radius);

    /// <summary>The least gap between two strands; infinite if the distance between them has no local minimum.</summary>
    public double LeastGap(HermiteCurve curve)
    {
        for (double reach = 4 * Radius; ; reach *= 4)
        {
            List<ContactPair> pairs = [];
            new StrandPairFinder(this, 0, curve, new Hold[curve.Nodes.Length], reach, pairs).AddPairs([]);
            double least = double.PositiveInfinity;
            foreach (var pair in pairs)
            {
                least = Math.Min(least, pair.Value);
            }

            if (least + 2 * Radius <= reach || reach > curve.Length)
            {
                return least;
            }
        }
    }

    /// <summary>The distance within which the centreline is taken to meet itself.</summary>
    public double CoreOf(HermiteCurve curve) => Math.Min(SelfPassage.Meeting * curve.Length, Core * Radius);

    /// <summary>How far the straight way between two curves of as many elements is surely free; null if all of it is.</summary>
    public Bar? Barring(HermiteCurve from, HermiteCurve to) => SelfPassage.Barring(from, to, CoreOf(from));

    /// <summary>Whether the straight way between two curves on any partitions surely keeps their crossings.</summary>
    public bool IsWayFree(HermiteCurve from, HermiteCurve to) =>
        Overlay.Of(from, to) is var (first, second) && Barring(first, second) is null;

    /// <summary>A point at which the centreline meets itself, or comes so near that a first move could be barred.</summary>
    public Vec3? Meeting(HermiteCurve curve) => SelfPassage.Barring(curve, curve, 4 * CoreOf(curve), isAnyEnough: true)?.Point;
}

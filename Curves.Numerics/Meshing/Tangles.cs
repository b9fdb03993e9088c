namespace Curves.Numerics;

/// <summary>Finds the knots and plies of an open curve, so that its mesh can travel with them.</summary>
/// <remarks>
/// A tangle that slides through a fixed mesh meets a rut at every node, and leaves its fine elements behind. With the arclengths of its
/// two ends as unknowns it takes its elements along, and Newton's method sees the smooth slope of its way.
/// </remarks>
internal static class Tangles
{
    /// <summary>In radii of the tube: how far a tangle's sharp bends reach beyond its outermost contact.</summary>
    private const double Margin = 5;

    /// <summary>
    /// The fractions at which each tangle begins and ends. A tangle is all that lies between strands that press on each other.
    /// </summary>
    public static List<double> EndsIn(Member member)
    {
        var (curve, pairs) = (member.Curve, member.At.Pairs);
        List<double> ends = [];
        if (curve.IsClosed || member.Model.Surroundings.Tube is not { } tube)
        {
            return ends;
        }

        var loops = pairs.Where((pair, i) => pair.Foot is not null && member.Multipliers.Contact[i] > 0)
            .Select(pair => (Own: pair.Site.Arclength(curve), Other: pair.Foot.GetValueOrDefault().Arclength(curve)))
            .Select(pair => (From: Math.Min(pair.Own, pair.Other), To: Math.Max(pair.Own, pair.Other)));
        foreach (var loop in loops.Order())
        {
            double from = (loop.From - Margin * tube.Radius) / curve.Length, to = (loop.To + Margin * tube.Radius) / curve.Length;
            if (ends.Count > 0 && from <= ends[^1])
            {
                ends[^1] = Math.Max(ends[^1], to);
            }
            else
            {
                ends.AddRange(from, to);
            }
        }

        return ends;
    }
}

namespace Curves.Numerics;

/// <summary>Judges a move of a body past a curve that stays, as between two values of a sweep.</summary>
internal static class MovingBody
{
    /// <summary>The cosine of the turn of a normal beyond which a body may have got to the curve's other side.</summary>
    private const double SameSide = 0.7;

    /// <summary>Whether the body comes within its own move of a place whose normal turns far.</summary>
    public static bool MayPass(Body before, Body after, HermiteCurve curve)
    {
        if (!before.HasCore && !after.HasCore)
        {
            return false;
        }

        List<ContactPair> minima = [];
        foreach (var profile in new GapProfile[] { new(before, curve), new(after, curve) })
        {
            for (int e = 0; e < curve.Elements; e++)
            {
                profile.AddMinima(0, e, 0, minima);
            }
        }

        return curve.Nodes.Concat(minima.Select(pair => pair.Site.Point(curve))).Any(place => MayPass(before, after, place.Position));
    }

    private static bool MayPass(Body before, Body after, Vec3 point)
    {
        var (first, last) = (before.Nearest(point), after.Nearest(point));
        if (!first.HasNormal || !last.HasNormal || first.Normal.Dot(last.Normal) >= SameSide)
        {
            return false;
        }

        // A foot of one body may be anywhere in or beside the other, so the move is at most the way between the two feet.
        double move = (last.Distance * last.Normal - first.Distance * first.Normal).Norm;
        double seen = Math.Max(Math.Abs(after.Nearest(Foot(first)).Distance), Math.Abs(before.Nearest(Foot(last)).Distance));
        return Math.Min(first.Clearance, last.Clearance) <= Math.Min(move, 2 * seen);

        Vec3 Foot(in Gap gap) => point - gap.Distance * gap.Normal;
    }
}

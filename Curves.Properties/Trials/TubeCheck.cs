namespace Curves.Properties;

/// <summary>Checks a tube against itself with none of the solver's code: its gap by sampling, and its forces by statics.</summary>
internal static class TubeCheck
{
    /// <summary>Why a result is wrong, or null.</summary>
    public static string Objection(Equilibrium result)
    {
        var (curve, radius) = (result.Curve, result.Problem.Constraints.Radius.Value);
        var contact = (SelfContact)result.SelfContact;
        if (Closest(curve, radius) is < 0.999 and var closest)
        {
            return $"its strands are {closest:G5} diameters apart";
        }

        foreach (var (at, other, force) in contact.PointForces)
        {
            var apart = curve.PositionAt(at) - curve.PositionAt(other);
            if (Math.Abs(apart.Norm / (2 * radius) - 1) > 1e-3 || force.AngleTo(apart) > 1e-4)
            {
                return $"the force at {at:G5} does not push along the line between two places that touch";
            }
        }

        return RodCheck.Objection(result);
    }

    /// <summary>In diameters: the least distance between chords more than four radii apart along the curve, and at most two.</summary>
    public static double Closest(HermiteCurve curve, double radius)
    {
        // A chord's sag is far below a thousandth of the diameter.
        double bend = Enumerable.Range(0, 1000).Max(i => curve.CurvatureAt(curve.Length * i / 1000));
        int count = (int)Math.Clamp(curve.Length * Math.Sqrt(bend / (8e-4 * radius)), 1000, 100_000);
        double side = curve.Length / count, cell = 4 * radius + side, least = 4 * radius;
        Vec3[] points = [.. Enumerable.Range(0, count + 1).Select(i => curve.PositionAt(side * i))];
        var cells = Enumerable.Range(0, count).ToLookup(i => CellOf(points[i]));
        for (int i = 0; i < count; i++)
        {
            var (x, y, z) = CellOf(points[i]);
            for (int near = 0; near < 27; near++)
            {
                foreach (int k in cells[(x + near % 3 - 1, y + near / 3 % 3 - 1, z + near / 9 - 1)])
                {
                    bool isFar = k > i && side * ((curve.IsClosed ? Math.Min(k - i, count - k + i) : k - i) - 1) > 4 * radius;
                    least = isFar && (points[i] - points[k]).Norm < least + 2 * side ? Math.Min(least, Apart(i, k)) : least;
                }
            }
        }

        return least / (2 * radius);

        (long, long, long) CellOf(Vec3 p) => ((long)Math.Floor(p.X / cell), (long)Math.Floor(p.Y / cell), (long)Math.Floor(p.Z / cell));

        // The nearest pair of two chords is that of their lines, or has an end of one.
        double Apart(int i, int k)
        {
            Vec3 u = points[i + 1] - points[i], v = points[k + 1] - points[k], w = points[k] - points[i], n = u.Cross(v);
            bool isWithin = w.Cross(v).Dot(n) / n.NormSquared is > 0 and < 1 && w.Cross(u).Dot(n) / n.NormSquared is > 0 and < 1;
            return isWithin ? Math.Abs(w.Dot(n)) / n.Norm : Math.Min(Math.Min(To(w, u), To(w + v, u)), Math.Min(To(-w, v), To(u - w, v)));
        }

        static double To(Vec3 point, Vec3 chord) => (point - Math.Clamp(point.Dot(chord) / chord.NormSquared, 0, 1) * chord).Norm;
    }
}

namespace Curves.Numerics;

/// <summary>The twist and the writhe of a curve, in turns.</summary>
internal static class Winding
{
    /// <summary>An open curve goes on straight for this many lengths, which stands for ever.</summary>
    private const double Far = 1e6;

    public static double Twist(HermiteCurve rod)
    {
        double sum = 0;
        for (int e = 0; e < rod.Elements; e++)
        {
            foreach (var point in GaussPoint.Pair)
            {
                sum += point.Weight * rod.Partition.Width(e) * rod.Frames!.TwistAt(rod, e, point.Xi);
            }
        }

        return sum / Math.Tau;
    }

    /// <summary>
    /// Gauss's integral over chords gives the whole turns. The rest is the angle by which a frame without twist comes back turned,
    /// which is as accurate as the curve.
    /// </summary>
    public static double Writhe(HermiteCurve curve)
    {
        double rough = OfChords(curve);
        Vec3 start = curve.Nodes[0].Tangent.Normalized(), end = curve.NodeAt(curve.IsClosed ? 0 : curve.Length).Tangent.Normalized();
        if (start.Dot(end) < -0.99)
        {
            // Between opposite ends there is no smallest rotation to close the frame with.
            return rough;
        }

        var first = start.Perpendiculars().First;
        var last = Untwisted(curve, first, _ => 0).DirectorAt(curve, curve.Elements - 1, 1);
        return Frames.Angle(first, Frames.Carried(last, end, start), start, Math.Tau * rough) / Math.Tau;
    }

    /// <summary>The frames that start with a director and have a given κ₃ at every Gauss point.</summary>
    public static Frames Untwisted(HermiteCurve curve, Vec3 director, Func<double, double> twist)
    {
        var frames = new Frames(new Vec3[curve.Nodes.Length], new double[curve.Elements], new double[curve.Elements], default);
        for (int e = 0; e < curve.Elements; e++)
        {
            frames.Directors[e] = director.Across(curve.Nodes[e].Tangent.Normalized()).Normalized();
            double h = curve.Partition.Width(e), early = Missing(e, GaussPoint.Pair[0].Xi), late = Missing(e, GaussPoint.Pair[1].Xi);
            frames.Twists[e] = 0.5 * h * (early + late);
            frames.Bubbles[e] = h * (early - late) / (8 * (1 - 2 * GaussPoint.Pair[0].Xi));
            director = frames.DirectorAt(curve, e, 1);
        }

        frames.Directors[^1] = curve.IsClosed ? frames.Directors[^1] : director;
        return frames;

        double Missing(int e, double xi) => twist(new Site(e, xi).Arclength(curve)) - frames.TwistAt(curve, e, xi);
    }

    private static double OfChords(HermiteCurve curve)
    {
        const int Fewest = 128, Most = 1024;
        int stride = 1 + curve.Elements / Most, parts = 1 + Fewest / curve.Elements;
        List<Vec3> points = [];
        for (int e = 0; e < curve.Elements; e += stride)
        {
            points.AddRange(Enumerable.Range(0, parts).Select(k => curve.Element(e).Position((double)k / parts)));
        }

        points.Add(curve.Nodes[curve.RightOf(curve.Elements - 1)].Position);
        if (!curve.IsClosed)
        {
            points.Insert(0, points[0] - Far * curve.Length * curve.Nodes[0].Tangent);
            points.Add(points[^1] + Far * curve.Length * curve.Nodes[^1].Tangent);
        }

        double sum = 0;
        for (int i = 0; i + 1 < points.Count; i++)
        {
            for (int k = i + 2; k + 1 < points.Count - (i == 0 && curve.IsClosed ? 1 : 0); k++)
            {
                sum += SolidAngle(points[i], points[i + 1], points[k], points[k + 1]);
            }
        }

        return sum / Math.Tau;
    }

    /// <summary>The signed area of the directions in which one segment is seen to cross another.</summary>
    private static double SolidAngle(Vec3 a, Vec3 b, Vec3 c, Vec3 d)
    {
        Vec3 ac = (c - a).Normalized(), ad = (d - a).Normalized(), bd = (d - b).Normalized(), bc = (c - b).Normalized();
        double area = Frames.Area(ac, bc, bd) + Frames.Area(ac, bd, ad);
        return double.IsFinite(area) ? area : 0;
    }
}

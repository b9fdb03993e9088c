namespace Curves.Numerics;

/// <summary>u″ at the two ends of an element.</summary>
internal readonly record struct Bend(Vec3 Start, Vec3 End, double Width)
{
    /// <summary>u‴.</summary>
    public Vec3 Jerk => 1 / Width * (End - Start);
}

/// <summary>What a rod's section and rest shape add to the <see cref="Indicators"/> of its centreline.</summary>
internal static class RodIndicators
{
    /// <summary>
    /// A rod that is curved at rest stores only the excess, and a mesh that misses its shape a little costs it as much less.
    /// </summary>
    public static double StressedShare(Member member)
    {
        double elastic = member.Scales.Elastic;
        return member.Model.Section?.On(member.Curve).Curled is > 0 and var curled ? elastic / (elastic + curled) : 1;
    }

    /// <summary>
    /// A rod's moments are straight lines in an element, and miss a parabola that stores h⁵ M″²/(1440 D).
    /// That is the only sign of its twist.
    /// </summary>
    public static double OfTwist(Member member, int element, bool[] isWedged)
    {
        var (curve, moments) = (member.Curve, member.Multipliers.Moments);
        if (member.Model.Section is not { FlatOn: null } term || moments.Length == 0)
        {
            return 0;
        }

        double worst = 0, h = curve.Partition.Width(element);
        var stiffness = term.On(curve).Stiffness[2 * element];
        foreach (int node in (ReadOnlySpan<int>)[element, curve.RightOf(element)])
        {
            // A loop's seam may join sections at any angle.
            if (node > 0 && node < curve.Elements && !isWedged[node])
            {
                double before = curve.Partition.Width(node - 1), after = curve.Partition.Width(node);
                var second = (Slope(node) - Slope(node - 1)) / (0.5 * (before + after));
                double stored = second.X * second.X / stiffness.X + second.Y * second.Y / stiffness.Y + second.Z * second.Z / stiffness.Z;
                worst = Math.Max(worst, stored);
            }
        }

        return Math.Pow(h, 5) / 1440 * worst;

        Vec3 Slope(int e) => Math.Sqrt(3) / curve.Partition.Width(e) * (moments[2 * e + 1] - moments[2 * e]);
    }

    /// <summary>What the loads have bent: u″, less what a formed rod has at rest on this mesh.</summary>
    public static Bend[] Bends(Member member)
    {
        var (curve, term) = (member.Curve, member.Model.Section);
        var bends = new Bend[curve.Elements];
        for (int e = 0; e < bends.Length; e++)
        {
            var cubic = curve.Element(e);
            var (start, end) = curve.Stretches
                ? (StretchedBendingTerm.Turning(curve, e, cubic, 0), StretchedBendingTerm.Turning(curve, e, cubic, 1))
                : (cubic.StartBend, cubic.EndBend);
            bends[e] = term?.On(curve).Formed[e] is { } rest
                ? new(start - Global(new(e, 0), rest.StartBend), end - Global(new(e, 1), rest.EndBend), cubic.Width)
                : new(start, end, cubic.Width);
        }

        return bends;

        Vec3 Global(Site end, Vec3 local)
        {
            var (first, second, tangent) = term!.AxesAt(curve, end);
            return local.X * first + local.Y * second + local.Z * tangent;
        }
    }

    /// <summary>The curvature vector that the rest shape has at a node.</summary>
    public static Vec3 RestBend(SectionTerm term, HermiteCurve curve, int node)
    {
        var site = Site.OfNode(curve, node);
        var (first, second, _) = term.AxesAt(curve, site);
        var rest = term.RestAt(curve, site);
        return rest.Y * first - rest.X * second;
    }
}

namespace Curves.Numerics;

/// <summary>Chooses how long the elements should be about each present one.</summary>
internal static class Sizing
{
    /// <summary>The turn of one element, in radians, at which a mesh is given up as too coarse.</summary>
    public const double SharpestTurn = 0.9;

    /// <summary>The turn that a new element may have, and the phase of the wave in which its compression would buckle it.</summary>
    private const double Turn = 0.4;

    /// <summary>The most parts that an element is split into at once, beyond which its indicator says little.</summary>
    private const double MostParts = 8;

    /// <summary>The most elements that are merged into one, the fewest on a curve, and the most that compression alone asks for.</summary>
    private const double MostMerged = 3, Fewest = 16, MostForBuckling = 256;

    /// <summary>The most elements that twist or a groove asks for.</summary>
    private const double MostForModes = 2048;

    /// <summary>The sizes at which the fifth root of each new element's error is about a given one.</summary>
    public static double[] For(Member member, Indicators indicators, double rootOfPart)
    {
        double length = member.Curve.Length;
        double[] sizes = ForGrooves(member);
        for (int e = 0; e < sizes.Length; e++)
        {
            double h = member.Curve.Partition.Width(e), parts = Math.Pow(indicators.Energies[e], 0.2) / rootOfPart;
            double compression = Math.Max(0, -member.Multipliers.Stretch[e]);
            double forBuckling = Math.Max(Turn * Math.Sqrt(member.Model.Stiffness[e] / compression), length / MostForBuckling);
            double turn = Math.Max(Bezier.Of(member.Curve, e).Turn, member.Model.Section?.On(member.Curve).Formed[e]?.Turning ?? 0);
            double forShape = Math.Min(length * LargestShare(member, e), Turn * h / turn);
            double forError = h / Math.Clamp(parts, 1 / MostMerged, MostParts);
            double forModes = Math.Min(sizes[e], Math.Min(forBuckling, Math.Min(ForTwisting(member, e), ForPretwist(member, e))));
            sizes[e] = Math.Max(Math.Min(forError, Math.Min(forModes, forShape)), Shortest(member, e));
        }

        return sizes;
    }

    /// <summary>The same, but nowhere more than a share of the present width.</summary>
    public static double[] Capped(Member member, double[] sizes, double share)
    {
        var capped = new double[sizes.Length];
        for (int e = 0; e < sizes.Length; e++)
        {
            capped[e] = Math.Max(Math.Min(sizes[e], share * member.Curve.Partition.Width(e)), Shortest(member, e));
        }

        return capped;
    }

    /// <summary>The same, all lengthened alike if they would make more than a number of elements.</summary>
    public static double[] AtMost(Member member, double[] sizes, double elements)
    {
        double count = 0;
        for (int e = 0; e < sizes.Length; e++)
        {
            count += member.Curve.Partition.Width(e) / sizes[e];
        }

        return count > elements ? Vectors.Scaled(count / elements, sizes) : sizes;
    }

    /// <summary>Whether Newton's method would go astray on this mesh, so that it must be left before it has converged.</summary>
    public static bool IsTooCoarse(Member member)
    {
        const double Astray = 2;
        double[] sizes = ForGrooves(member);
        for (int e = 0; e < sizes.Length; e++)
        {
            if (member.Curve.Partition.Width(e) > Astray * sizes[e])
            {
                return true;
            }
        }

        return LargestTurn(member.Curve) > SharpestTurn;
    }

    public static double LargestTurn(HermiteCurve curve)
    {
        double largest = 0;
        for (int e = 0; e < curve.Elements; e++)
        {
            largest = Math.Max(largest, Bezier.Of(curve, e).Turn);
        }

        return largest;
    }

    /// <summary>A joined member needs few elements of its own, but two between its joints for its indicators to see anything.</summary>
    private static double LargestShare(Member member, int element) =>
        member.Problem.Constraints.Membership is { Joints.IsEmpty: false } joined
        ? Math.Min(0.25, 0.5 * joined.BayAt(new Site(element, 0.5).Arclength(member.Curve) / member.Curve.Length))
        : 1 / Fewest;

    /// <summary>
    /// A pressure p in a groove of the curvature k holds a curve sideways like a bed of springs p k. Longer elements than its waves
    /// could zigzag into the walls between their nodes, and would seem unstable.
    /// </summary>
    private static double[] ForGrooves(Member member)
    {
        const double Waves = 1.5;
        var (curve, pairs) = (member.Curve, member.At.Pairs);
        var sizes = new double[curve.Elements];
        Array.Fill(sizes, double.PositiveInfinity);
        for (int i = 0; i < pairs.Length; i++)
        {
            ref readonly var pair = ref pairs[i];
            if (pair.Lever == 0 || !(member.Multipliers.Contact[i] > 0))
            {
                continue;
            }

            int e = pair.Site.Element;
            var side = pair.Gap.Normal.Cross(pair.Site.Point(curve).Tangent);
            double h = curve.Partition.Width(e), bed = -side.Dot(pair.Gap.Shape * side) * member.Multipliers.Contact[i] / h;
            double stiffness = member.Model.Stiffness[e] + Math.Max(0, member.Multipliers.Stretch[e]) * h * h;
            double size = bed > 0 ? Math.Max(Waves * Math.Pow(stiffness / bed, 0.25), curve.Length / MostForModes) : sizes[e];
            sizes[e] = Math.Min(sizes[e], size);
        }

        return sizes;
    }

    /// <summary>
    /// A moment M buckles a rod in helices of the wave number M/2EI, once M² passes 4 EI T. Under tension no longer wave is
    /// unstable, so a mesh that cannot hold these would call the rod stable.
    /// </summary>
    private static double ForTwisting(Member member, int element)
    {
        var moments = member.Multipliers.Moments;
        double moment = moments.Length > 0 ? Math.Max(moments[2 * element].Norm, moments[2 * element + 1].Norm) : 0;
        double stiffness = member.Model.Stiffness[element];
        bool mayBuckle = moment * moment > 2 * stiffness * Math.Max(0, member.Multipliers.Stretch[element]);
        return mayBuckle ? Math.Max(Turn * 2 * stiffness / moment, member.Curve.Length / MostForModes) : double.PositiveInfinity;
    }

    /// <summary>A flat section that is twisted bends about an axis that turns with it, which a compressed element must follow.</summary>
    private static double ForPretwist(Member member, int element)
    {
        var curve = member.Curve;
        bool isFlat = member.Model.Section?.On(curve).Stiffness[2 * element] is { } stiffness && stiffness.X != stiffness.Y;
        return isFlat && member.Model.HasAngles && member.Multipliers.Stretch[element] < 0
            ? Math.Max(Turn * curve.Partition.Width(element) / Math.Abs(curve.Frames!.Twists[element]), curve.Length / MostForModes)
            : double.PositiveInfinity;
    }

    /// <summary>The width at which rounding of a position puts a thousandth of what an element carries into it, as 12 EI δ/h³.</summary>
    private static double Shortest(Member member, int element)
    {
        double stiffness = member.Model.Stiffness[element], length = member.Curve.Length;
        double force = member.Scales.Force[element] + stiffness / (length * length);
        return Math.Cbrt(12e3 * stiffness * Vectors.Ulp * length / force);
    }
}

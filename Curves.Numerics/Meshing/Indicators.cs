namespace Curves.Numerics;

/// <summary>Each element's share of the energy's error, from the solution alone.</summary>
/// <param name="Energies">The shares.</param>
/// <param name="Marks">The kinks that the next mesh should have nodes at.</param>
/// <param name="Miss">The largest distance by which an element misses the true curve between its nodes.</param>
/// <remarks>
/// A cubic misses a bubble 16 ξ² (1 − ξ)² of height h⁴ |u⁗|/384, or of the height by which it leaves the surface or dips into a body.
/// That bubble stores 102.4 (EI + T h²/42) height²/h³. The tension's part is what shows a layer that is far thinner than its element.
/// </remarks>
internal sealed record Indicators(double[] Energies, List<Mark> Marks, double Miss)
{
    /// <summary>Within this share of an element from a node, a kink is that node's.</summary>
    private const double AtNode = 0.2;

    public double Sum { get; } = Energies.Sum();

    public static Indicators[] Of(Structure structure) =>
        [.. structure.Members.Select((member, m) => Of(member, Numerics.Marks.Of(structure, m)))];

    private static Indicators Of(Member member, List<Mark> marks)
    {
        var curve = member.Curve;
        var energies = new double[curve.Elements];
        bool[] isKink = new bool[curve.Nodes.Length], isWedged = Wedged(member, marks);
        isWedged[0] |= curve.IsClosed && !Sections.IsSeamless(member.Problem.Energy with { Loads = [] });
        foreach (var mark in marks)
        {
            var site = Site.At(curve, mark.At);
            isKink[site.NearestNode(curve)] |= Math.Min(site.Xi, 1 - site.Xi) < AtNode;
            energies[site.Element] += Numerics.Marks.Cost(member, mark);
        }

        var bends = RodIndicators.Bends(member);
        double largest = 0, stressed = RodIndicators.StressedShare(member);
        for (int e = 0; e < energies.Length; e++)
        {
            double h = curve.Partition.Width(e);
            double smooth = Math.Max(0, h * h * h * h / 384 * FourthDerivative(member, bends, e, isKink, isWedged) - member.At.Noise);
            double departure = Math.Max(0, Departure(member, e) - member.At.Noise);
            double share = member.Model.Section?.On(curve).Formed[e] is null ? stressed : 1;
            double square = Math.Max(share * smooth * smooth, stressed * departure * departure);
            double stiffness = member.Model.Stiffness[e] + Math.Abs(member.Multipliers.Stretch[e]) * h * h / 42;
            energies[e] += OfStretch(member, e, isKink) + RodIndicators.OfTwist(member, e, isWedged)
                + 102.4 * stiffness * square / (h * h * h);
            largest = Math.Max(largest, Math.Max(smooth, departure));
        }

        return new(energies, marks, largest);
    }

    /// <summary>The tension is continuous where no force acts. A jump J of it stands for an error of about h J²/EA.</summary>
    private static double OfStretch(Member member, int element, bool[] isKink)
    {
        const double Share = 0.1;
        var curve = member.Curve;
        if (member.Model.Axial?.On(curve) is not { } axial)
        {
            return 0;
        }

        double largest = 0;
        foreach (int node in (ReadOnlySpan<int>)[element, curve.RightOf(element)])
        {
            if (!curve.IsTip(node) && !isKink[node] && member.Model.Holds[node] == Hold.None)
            {
                int before = curve.ElementBefore(node);
                largest = Math.Max(largest, Math.Abs(axial[node].X * curve.Strains![node].X - axial[before].Z * curve.Strains[before].Z));
            }
        }

        return Share * curve.Partition.Width(element) * largest * largest / axial[element].Y;
    }

    /// <summary>
    /// The nodes that a support or a point load presses on a body.
    /// The pair may act as a clamp, so the curvature may truly jump, as it does where a segment ends.
    /// </summary>
    private static bool[] Wedged(Member member, List<Mark> marks)
    {
        var curve = member.Curve;
        bool[] isLoaded = new bool[curve.Nodes.Length], isWedged = new bool[isLoaded.Length];
        foreach (var mark in marks)
        {
            isWedged[curve.NodeNear(mark.At / curve.Length)] |= mark.IsJump;
            isLoaded[curve.NodeNear(mark.At / curve.Length)] |= !mark.Moves;
        }

        for (int i = 0; i < member.At.Pairs.Length; i++)
        {
            var pair = member.At.Pairs[i];
            int node = pair.Site.NearestNode(curve);
            bool presses = pair.Lever != 0 && member.Multipliers.Contact[i] > 0;
            isWedged[node] |= presses && (isLoaded[node] || member.Model.Holds[node] != Hold.None);
        }

        return isWedged;
    }

    /// <summary>
    /// |u⁗| from the jumps of the shear at an element's nodes, where no force explains them, and from those of the moment.
    /// </summary>
    private static double FourthDerivative(Member member, Bend[] bends, int element, bool[] isKink, bool[] isWedged)
    {
        var curve = member.Curve;
        double squares = 0, count = 0, byMoment = 0;
        foreach (int node in (ReadOnlySpan<int>)[element, curve.RightOf(element)])
        {
            if (isWedged[node])
            {
                continue;
            }

            if (curve.IsTip(node))
            {
                byMoment =
                    Math.Max(byMoment, 12 * BendAtTip(member, bends[element], element, node) / Math.Pow(curve.Partition.Width(element), 2));
                continue;
            }

            Bend before = bends[curve.ElementBefore(node)], after = bends[node];
            double longer = Math.Max(before.Width, after.Width);
            byMoment = Math.Max(byMoment, 12 * (after.Start - before.End).Norm / (longer * longer));
            if (!isKink[node])
            {
                squares += (after.Jerk - before.Jerk).NormSquared / Math.Pow(0.5 * (before.Width + after.Width), 2);
                count++;
            }
        }

        return Math.Max(byMoment, count > 0 ? Math.Sqrt(squares / count) : 0);
    }

    /// <summary>The curvature at an end that is free to turn, which should vanish. Under tension it does so only within a layer.</summary>
    private static double BendAtTip(Member member, Bend own, int element, int node)
    {
        var (curve, model, tip) = (member.Curve, member.Model, Site.OfNode(member.Curve, node));
        var (position, tangent) = curve.Nodes[node];
        var bend = (node == element ? own.Start : own.End).Across(tangent);
        if (model.Section is { } term && term.On(curve).Formed[element] is null)
        {
            bend -= RodIndicators.RestBend(term, curve, node);
        }

        // The whole moment vanishes: the section's, and that of tendons and potentials. A hinge frees only its part about the axis.
        var beside = member.Problem.BesideSection(curve, tip).Moment.Across(tangent);
        var moment = TimesStiffness(member, tip, tangent.Cross(bend), power: 1) + beside;
        var free = model.Surface?.NormalAt(position) ?? model.Guided.GetValueOrDefault(node)?.Hinge;
        moment = free is { } axis ? moment.Dot(axis) * axis : moment;
        return model.Holds[node] == Hold.PositionAndTangent ? 0 : TimesStiffness(member, tip, moment, power: -1).Norm;
    }

    /// <summary>The moment of a curvature or, with the power −1, the curvature of a moment.</summary>
    private static Vec3 TimesStiffness(Member member, Site tip, Vec3 vector, int power)
    {
        if (member.Model.Section is not { } term)
        {
            return Math.Pow(member.Model.Stiffness[tip.Element], power) * vector;
        }

        var (first, second, _) = term.AxesAt(member.Curve, tip);
        var stiffness = new Sections(member.Problem.Energy, member.Curve.Length).StiffnessAt(tip.Arclength(member.Curve));
        return Math.Pow(stiffness.X, power) * vector.Dot(first) * first + Math.Pow(stiffness.Y, power) * vector.Dot(second) * second;
    }

    /// <summary>How far the middle of an element is off the surface or within a body.</summary>
    private static double Departure(Member member, int element)
    {
        var middle = member.Curve.Element(element).Position(0.5);
        double worst = member.Model.Surface?.ValueAndGradient(middle) is var (value, gradient) ? Math.Abs(value) / gradient.Norm : 0;
        foreach (var body in member.Model.Surroundings.Bodies)
        {
            worst = Math.Max(worst, -body.Nearest(middle).Distance - member.At.Slack);
        }

        return double.IsFinite(worst) ? worst : 0;
    }
}

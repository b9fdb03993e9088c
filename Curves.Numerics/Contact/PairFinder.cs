namespace Curves.Numerics;

/// <summary>Chooses the inequalities that keep a curve out of one body.</summary>
/// <remarks>
/// About a point of contact, elements are pointwise: their true least gaps count, so the point rolls freely. All others have their
/// Bernstein coefficients, which would hold a point of contact off the body by g″h²/12 but are exact along a line.
/// </remarks>
internal sealed class PairFinder(Body body, int index, HermiteCurve curve, Hold[] holds, double slack)
{
    /// <summary>A slope, or a change of it over one element, that only a thin body or a corner gives.</summary>
    public const double Steep = 0.3;

    /// <summary>Two places nearer than this share of an element are one.</summary>
    public const double Same = 0.01;

    /// <summary>
    /// At a point of contact g″ is alike on both sides; at the end of a line it vanishes on one. The ratio to become a point is well
    /// above that to stay one, since the choice itself changes g″ a little.
    /// </summary>
    private const double BecomesPoint = 0.25, StaysPoint = 0.05;

    private readonly GapProfile profile = new(body, curve);

    /// <summary>Marks the elements about each point of contact, and those that are rough.</summary>
    /// <param name="earlier">The marks on the curve before this one.</param>
    /// <param name="ripples">The <see cref="Hints.Ripples"/>.</param>
    /// <param name="pointwise">The marks to set.</param>
    /// <param name="sharpOnly">Whether to leave to the nodes all that they can feel.</param>
    public void MarkPointwise(ReadOnlySpan<bool> earlier, ReadOnlySpan<double> ripples, Span<bool> pointwise, bool sharpOnly)
    {
        for (int e = 0; e < curve.Elements; e++)
        {
            double left = profile.Slopes[e], right = profile.Slopes[curve.RightOf(e)];
            double ratio = earlier.Length > 0 && earlier[e] ? StaysPoint : BecomesPoint;
            double ripple = ripples.Length > 0 ? ripples[e] : 0;
            bool hasMinimum = left < 0 && right >= 0, isSharp = right - left > Steep;
            bool isPoint = hasMinimum && (isSharp || (!sharpOnly && PartsOnBothSides(e, ratio, ripple)));
            if (isPoint || profile.IsRough(e) || IsClampedToward(e))
            {
                pointwise[e] = pointwise[curve.Neighbour(e, -1)] = pointwise[curve.Neighbour(e, 1)] = true;
            }
        }

        // The least gap at a held point in contact is zero whatever its slope, which would take an infinite force to hold.
        for (int e = 0; e < curve.Elements; e++)
        {
            pointwise[e] &= !IsHeldInContact(e) && !IsHeldInContact(curve.RightOf(e));
        }
    }

    /// <summary>The solver's inequalities, in order along the curve.</summary>
    public void AddPairs(ReadOnlySpan<bool> pointwise, ContactPair[] loose, List<ContactPair> pairs)
    {
        AddTip(new(0, 0), pairs);
        for (int e = 0; e < curve.Elements; e++)
        {
            if (pointwise[e])
            {
                int first = pairs.Count;
                profile.AddMinima(index, e, slack, pairs);
                AddLoose(e, loose, pairs, first);
                continue;
            }

            double lever = curve.Partition.Width(e) / 3;
            AddAtNode(new(e, 0), lever, pairs);
            AddAtNode(new(e, 1), -lever, pairs);
        }

        AddTip(new(curve.Elements - 1, 1), pairs);
    }

    /// <summary>A flow's inequalities: the nodes, and the least gaps that would slip between them.</summary>
    public void AddNodalPairs(ReadOnlySpan<bool> pointwise, List<ContactPair> pairs)
    {
        for (int j = 0; j < curve.Nodes.Length; j++)
        {
            AddAtNode(Site.OfNode(curve, j), 0, pairs);
            if (j < curve.Elements && pointwise[j] && body.HasCore)
            {
                profile.AddMinima(index, j, slack, pairs);
            }
        }
    }

    /// <summary>Adds the places of an element's <see cref="Hints.Loose"/> touches, in order among its minima.</summary>
    private void AddLoose(int element, ContactPair[] loose, List<ContactPair> pairs, int first)
    {
        foreach (var earlier in loose)
        {
            if (earlier.Body != index || earlier.Site.Element != element)
            {
                continue;
            }

            int at = first;
            while (at < pairs.Count && pairs[at].Site.Xi < earlier.Site.Xi - Same)
            {
                at++;
            }

            var (position, tangent) = earlier.Site.Point(curve);
            bool isKnown = at < pairs.Count && pairs[at].Site.Xi <= earlier.Site.Xi + Same;
            if (!isKnown && body.Nearest(position) is { HasNormal: true } gap && Math.Abs(gap.Normal.Dot(tangent)) < Steep)
            {
                pairs.Insert(at, new(index, earlier.Site, gap, gap.Distance, 0, 0) { Slack = slack });
            }
        }
    }

    private void AddTip(Site site, List<ContactPair> pairs)
    {
        if (!curve.IsClosed)
        {
            AddAtNode(site, 0, pairs);
        }
    }

    private void AddAtNode(Site site, double lever, List<ContactPair> pairs)
    {
        int node = site.NearestNode(curve);
        var (gap, slope) = (profile.AtNodes[node], profile.Slopes[node]);
        double value = gap.Distance + lever * slope;
        bool canMove = holds[node] == Hold.None || (holds[node] == Hold.Position && lever != 0);

        // A node that heads for a convex body will slide round it, and its tangent plane would only bar the way.
        var tangent = curve.Nodes[node].Tangent;
        bool slidesRound = Math.Abs(slope) > Steep && !curve.IsTip(node) && tangent.Dot(gap.Shape * tangent) > 0;
        if (gap.HasNormal && canMove && !slidesRound)
        {
            pairs.Add(new(index, site, gap, value, lever, 0) { Slack = slack });
        }
    }

    private bool PartsOnBothSides(int element, double ratio, double ripple)
    {
        double before = RelativeCurvature(curve.Neighbour(element, -1)), after = RelativeCurvature(curve.Neighbour(element, 1));
        double own = RelativeCurvature(element);
        double least = Math.Min(own, Math.Min(before, after)), width = curve.Partition.Width(element);
        return least > ratio * Math.Max(Math.Max(own, ripple), Math.Max(before, after)) && least * width * width > slack;
    }

    /// <summary>The mean of g″ over an element.</summary>
    private double RelativeCurvature(int element) =>
        (profile.Slopes[curve.RightOf(element)] - profile.Slopes[element]) / curve.Partition.Width(element);

    /// <summary>Whether a clamp gives the element a negative Bernstein coefficient, which nothing could mend.</summary>
    private bool IsClampedToward(int element)
    {
        double lever = curve.Partition.Width(element) / 3;
        return IsAimedIn(element, lever) || IsAimedIn(curve.RightOf(element), -lever);

        bool IsAimedIn(int node, double toward) =>
            holds[node] == Hold.PositionAndTangent && profile.AtNodes[node].Distance + toward * profile.Slopes[node] < -slack;
    }

    private bool IsHeldInContact(int node) => holds[node] != Hold.None && profile.AtNodes[node].Distance <= slack;
}

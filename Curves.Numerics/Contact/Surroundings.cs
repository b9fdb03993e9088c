namespace Curves.Numerics;

/// <summary>All that a curve may touch. Every move of a curve asks it how much of the way is free.</summary>
/// <param name="Bodies">The bodies.</param>
/// <param name="Owners">The index of the obstacle that each is a part of.</param>
internal sealed record Surroundings(Body[] Bodies, int[] Owners)
{
    /// <summary>
    /// Null for the solver's contact. A flow's constraints must not tighten from step to step, so it keeps to the nodes, and lets the
    /// least gaps between them stay as deep as this.
    /// </summary>
    public double? NodalAllowance { get; init; }

    /// <summary>The curve's own tube, as the body after all others; null if it may pass through itself.</summary>
    public Tube? Tube { get; init; }

    /// <summary>The number of bodies, the tube included.</summary>
    public int Count => Bodies.Length + (Tube is null ? 0 : 1);

    public bool CanBePassed => Tube is not null || Array.Exists(Bodies, body => body.HasCore);

    public static Surroundings Of(ConstraintSet constraints)
    {
        var obstacles = constraints.Obstacles;
        List<Body> bodies = [];
        List<int> owners = [];
        for (int i = 0; i < obstacles.Length; i++)
        {
            foreach (var part in Numerics.Bodies.PartsOf(obstacles[i]))
            {
                bodies.Add(part);
                owners.Add(i);
            }
        }

        return new([.. bodies], [.. owners]) { Tube = Tube.Of(constraints) };
    }

    /// <summary>The pairs of a curve.</summary>
    /// <param name="curve">The curve.</param>
    /// <param name="holds">How each node is held.</param>
    /// <param name="slack">The gap that is rounding.</param>
    /// <param name="tolerances">What else counts as zero.</param>
    /// <param name="hints">What the curve before tells.</param>
    public ContactSet Touching(HermiteCurve curve, Hold[] holds, double slack, Tolerances tolerances, Hints hints)
    {
        if (Bodies.Length == 0 && Tube is null)
        {
            return ContactSet.None;
        }

        int elements = curve.Elements;
        var (kept, ripples) = hints;
        bool[] pointwise = new bool[Bodies.Length * elements], due = new bool[pointwise.Length];
        List<ContactPair> pairs = new(Bodies.Length * (2 * elements + 2));
        for (int b = 0; b < Bodies.Length; b++)
        {
            var finder = new PairFinder(Bodies[b], b, curve, holds, slack);
            int first = b * elements;
            finder.MarkPointwise(
                kept.Length > 0 ? kept.AsSpan(first, elements) : [],
                ripples.Length > 0 ? ripples.AsSpan(first, elements) : [],
                due.AsSpan(first, elements),
                sharpOnly: NodalAllowance is not null);
            for (int i = first; i < first + elements; i++)
            {
                pointwise[i] = due[i] || (kept.Length > 0 && kept[i]);
            }

            if (NodalAllowance is null)
            {
                finder.AddPairs(pointwise.AsSpan(first, elements), hints.Loose, pairs);
            }
            else
            {
                finder.AddNodalPairs(pointwise.AsSpan(first, elements), pairs);
            }
        }

        for (int i = 0; i < pairs.Count && NodalAllowance > 0; i++)
        {
            pairs[i] = pairs[i].IsMinimum ? pairs[i] with { Value = pairs[i].Value + NodalAllowance.Value } : pairs[i];
        }

        Tube?.AddPairs(curve, holds, Bodies.Length, Tube.SlackOf(curve, tolerances, slack), hints.Loose, pairs);
        return new([.. pairs], pointwise, due);
    }

    /// <summary>A pair of a curve or of bodies nearby, at the same places of this curve.</summary>
    public ContactPair Remeasured(HermiteCurve curve, ContactPair pair)
    {
        var (position, tangent) = pair.Site.Point(curve);
        if (pair.Foot is { } foot)
        {
            var apart = position - foot.Point(curve).Position;
            return pair with { Value = apart.Norm - 2 * Tube!.Radius, Gap = pair.Gap with { Normal = apart.Normalized() } };
        }

        var gap = Bodies[pair.Body].Nearest(position);
        return gap.HasNormal ? pair with { Gap = gap, Value = gap.Distance + pair.Lever * gap.Normal.Dot(tangent) } : pair;
    }

    /// <summary>
    /// The share, from 0 to 1, of the straight way between two curves of as many elements that surely passes through nothing.
    /// </summary>
    public double FreeShare(HermiteCurve from, HermiteCurve to)
    {
        double share = Tube?.Barring(from, to)?.Share ?? 1;
        foreach (var body in Bodies)
        {
            share = Math.Min(share, body.Barring(from, to)?.Share ?? 1);
        }

        return share;
    }

    /// <summary>Whether the straight way between two curves on any partitions surely passes through nothing.</summary>
    public bool IsWayFree(HermiteCurve from, HermiteCurve to) =>
        !CanBePassed || (Overlay.Of(from, to) is var (first, second) && FreeShare(first, second) == 1);

    /// <summary>Where a curve that may pass through itself does so, on the straight way between two curves on any partitions.</summary>
    public Vec3? PassageOn(HermiteCurve from, HermiteCurve to) => Tube is null ? SelfPassage.On(from, to) : null;

    /// <summary>The same, but for the bodies that a curve goes through already, which it may leave to either side.</summary>
    public Surroundings Releasing(HermiteCurve curve) =>
        this with { Bodies = Array.ConvertAll(Bodies, body => body.Piercing(curve) is null ? body : new PiercedBody(body)) };

    /// <summary>A point at which a curve goes through a body, if there is one.</summary>
    public Vec3? Piercing(HermiteCurve curve)
    {
        foreach (var body in Bodies)
        {
            if (body.Piercing(curve) is { } point)
            {
                return point;
            }
        }

        return null;
    }

    private sealed class PiercedBody(Body body) : Body
    {
        public override bool HasCore => false;

        public override Gap Nearest(Vec3 point) => body.Nearest(point);

        public override Presence Within(in Slab region) => body.Within(region);
    }
}

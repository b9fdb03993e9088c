namespace Curves.Numerics;

/// <summary>The gap from one body along a curve: at the nodes, how well their cubics describe it, and where it is least.</summary>
internal sealed class GapProfile
{
    /// <summary>A cubic describes the gap if it is right at its middle to this share of its width and of the body's radius.</summary>
    private const double Fidelity = 0.01;

    /// <summary>
    /// Halvings in search of what a cubic does not describe. A crease is never described, and is left to the root finder.
    /// </summary>
    private const int MostHalvings = 10;

    /// <summary>The pieces of one element in which to look for what samples miss.</summary>
    private const int MostHidden = 200;

    private readonly Body body;
    private readonly HermiteCurve curve;

    public GapProfile(Body body, HermiteCurve curve)
    {
        (this.body, this.curve) = (body, curve);
        AtNodes = new Gap[curve.Nodes.Length];
        Slopes = new double[AtNodes.Length];
        for (int j = 0; j < AtNodes.Length; j++)
        {
            AtNodes[j] = body.Nearest(curve.Nodes[j].Position);
            Slopes[j] = AtNodes[j].Normal.Dot(curve.Nodes[j].Tangent);
        }
    }

    public Gap[] AtNodes { get; }

    /// <summary>g′ at each node.</summary>
    public double[] Slopes { get; }

    /// <summary>Whether an element is near the body and has a gap that its cubic does not describe, as at a thin peg.</summary>
    public bool IsRough(int element)
    {
        var cubic = curve.Element(element);
        int hidden = 0;
        return !body.IsFlat && IsRoughBetween(End(element, 0), End(element, 1));

        // Where something may hide, each half must be described too, down to the pieces in which nothing can.
        bool IsRoughBetween(in Sample left, in Sample right)
        {
            var presence = PresenceBetween(cubic, left, right);
            if (presence == Presence.None)
            {
                return false;
            }

            var middle = Probe(cubic, 0.5 * (left.Xi + right.Xi));
            return !Describes(cubic, left, middle, right)
                || (presence == Presence.Hidden
                    && (++hidden >= MostHidden || IsRoughBetween(left, middle) || IsRoughBetween(middle, right)));
        }
    }

    /// <summary>Adds a rolling pair for each local minimum of the gap within an element.</summary>
    public void AddMinima(int bodyIndex, int element, double slack, List<ContactPair> pairs)
    {
        var cubic = curve.Element(element);
        int hidden = 0;
        Search(End(element, 0), End(element, 1), 0);

        void Search(in Sample left, in Sample right, int halvings)
        {
            var presence = halvings >= MostHalvings ? Presence.None : PresenceBetween(cubic, left, right);
            if (presence == Presence.None)
            {
                Split(left, right);
                return;
            }

            var middle = Probe(cubic, 0.5 * (left.Xi + right.Xi));
            bool looksOn = presence == Presence.Hidden && ++hidden < MostHidden && right.Xi - left.Xi > Fidelity * Fidelity * Fidelity;
            int next = looksOn ? halvings : Describes(cubic, left, middle, right) ? MostHalvings : halvings + 1;
            Search(left, middle, next);
            Search(middle, right, next);
        }

        // Between two slopes of one sign, a cubic may still have a dip.
        void Split(in Sample left, in Sample right)
        {
            if (Turning(cubic, left, right) is { } xi)
            {
                var middle = Probe(cubic, xi);
                Bracket(left, middle);
                Bracket(middle, right);
                return;
            }

            Bracket(left, right);
        }

        void Bracket(in Sample left, in Sample right)
        {
            if (left.Slope < 0 && right.Slope >= 0 && Least(cubic, left, right) is { Gap.HasNormal: true } least)
            {
                // Where the gap is all but level, the place is held by no more than the bracket's own mean curvature.
                double mean = (right.Slope - left.Slope) / ((right.Xi - left.Xi) * cubic.Width);
                double curvature = Math.Max(least.Gap.RelativeCurvature(cubic.Tangent(least.Xi), cubic.Bend(least.Xi)), 0.01 * mean);
                pairs.Add(new(bodyIndex, new(element, least.Xi), least.Gap, least.Gap.Distance, 0, curvature) { Slack = slack });
            }
        }
    }

    private static bool Describes(in Cubic cubic, in Sample left, in Sample middle, in Sample right)
    {
        if (!left.Gap.HasNormal && !middle.Gap.HasNormal && !right.Gap.HasNormal)
        {
            return true;
        }

        double width = (right.Xi - left.Xi) * cubic.Width;
        double value = 0.5 * (left.Gap.Distance + right.Gap.Distance) + 0.125 * width * (left.Slope - right.Slope);
        double slope = 1.5 * (right.Gap.Distance - left.Gap.Distance) / width - 0.25 * (left.Slope + right.Slope);
        double curvature = Math.Max(middle.Gap.Curvature, Math.Max(left.Gap.Curvature, right.Gap.Curvature));
        double allowed = Fidelity * Math.Min(width, 1 / curvature);
        return Math.Abs(middle.Gap.Distance - value) <= allowed && Math.Abs(middle.Slope - slope) * width <= 10 * allowed;
    }

    /// <summary>
    /// Where the slope of the cubic through two samples is extreme, if that is between them and of the other sign than both.
    /// </summary>
    private static double? Turning(in Cubic cubic, in Sample left, in Sample right)
    {
        double mean = (right.Gap.Distance - left.Gap.Distance) / ((right.Xi - left.Xi) * cubic.Width);
        double bulge = 6 * mean - 3 * (left.Slope + right.Slope), at = 0.5 + 0.5 * (right.Slope - left.Slope) / bulge;
        double extreme = double.Lerp(left.Slope, right.Slope, at) + bulge * at * (1 - at);
        bool hasOtherSign = left.Slope < 0 == right.Slope < 0 && extreme < 0 != left.Slope < 0;
        return at is > 0 and < 1 && hasOtherSign ? double.Lerp(left.Xi, right.Xi, at) : null;
    }

    /// <summary>A sharp edge, as the limit of a round one: its normal lies between its faces', across the curve.</summary>
    private static Sample OnEdge(in Cubic cubic, in Sample left, in Sample right)
    {
        const double Rounding = 1e-6;
        double share = left.Slope / (left.Slope - right.Slope);
        var between = (1 - share) * left.Gap.Normal + share * right.Gap.Normal;
        var normal = between.Normalized();
        var over = (right.Gap.Normal - left.Gap.Normal).Across(normal).Normalized();
        double distance = double.Lerp(left.Gap.Distance, right.Gap.Distance, share) / between.Norm;
        var gap = new Gap(distance, normal, 1 / (Rounding * cubic.Width) * SymmetricMatrix.Outer(over), left.Gap.Clearance);
        return over.IsFinite ? new(left.Xi, gap, 0) : left;
    }

    /// <summary>The zero of g′ between a falling and a rising sample, by Newton's method kept within the bracket.</summary>
    private Sample Least(in Cubic cubic, Sample left, Sample right)
    {
        const double Level = 1e-12, Spacing = 4 * Vectors.Ulp;
        var best = -left.Slope < right.Slope ? left : right;
        double lastStep = double.PositiveInfinity;
        while (Math.Abs(best.Slope) > Level && right.Xi - left.Xi > Spacing)
        {
            double step = -best.Slope / (best.Gap.RelativeCurvature(cubic.Tangent(best.Xi), cubic.Bend(best.Xi)) * cubic.Width);
            if (Math.Abs(step) <= Spacing)
            {
                return best;
            }

            bool contracts = best.Xi + step > left.Xi && best.Xi + step < right.Xi && Math.Abs(step) < 0.5 * lastStep;
            double xi = contracts ? best.Xi + step : 0.5 * (left.Xi + right.Xi);
            lastStep = Math.Abs(xi - best.Xi);
            best = Probe(cubic, xi);
            (left, right) = best.Slope < 0 ? (best, right) : (left, best);
        }

        bool jumps = Math.Abs(best.Slope) > Level && right.Slope - left.Slope > Fidelity;
        return jumps ? OnEdge(cubic, left, right) : best;
    }

    private Presence PresenceBetween(in Cubic cubic, in Sample left, in Sample right)
    {
        double width = (right.Xi - left.Xi) * cubic.Width;
        if (Math.Min(left.Gap.Clearance, right.Gap.Clearance) >= (curve.Stretches ? width * cubic.Tangent(left.Xi).Norm : width))
        {
            return Presence.None;
        }

        Vec3 from = cubic.Position(left.Xi), to = cubic.Position(right.Xi);
        return body.Within(Slab.About(from, to, from, to, 0.125 * width * width * cubic.LargestBend));
    }

    private Sample End(int element, int side)
    {
        int node = side == 0 ? element : curve.RightOf(element);
        return new(side, AtNodes[node], curve.SpeedAt(element, side) * Slopes[node]);
    }

    private Sample Probe(in Cubic cubic, double xi)
    {
        var gap = body.Nearest(cubic.Position(xi));
        return new(xi, gap, gap.Normal.Dot(cubic.Tangent(xi)));
    }

    private readonly record struct Sample(double Xi, Gap Gap, double Slope);
}

namespace Curves.Numerics;

/// <summary>
/// Gives a curve that is straight, or flat against an obstacle, a first bulge: no small change of its shape takes up length.
/// </summary>
internal sealed class Buckling(Model model, Problem problem, HermiteCurve sketch)
{
    /// <summary>How many different kicks there are.</summary>
    public const int Kinds = 4;

    /// <summary>Bulges each stretch between held nodes that is still strained, as far as the bodies leave the way free.</summary>
    public HermiteCurve? Kick(Configuration at, int kind) => Enumerable.Range(0, 5)
        .Select(halvings => Bulged(at, kind, Math.ScaleB(1, -halvings)))
        .FirstOrDefault(kicked => kicked is not null && model.Surroundings.FreeShare(at.Curve, kicked) == 1);

    private HermiteCurve? Bulged(Configuration at, int kind, double share)
    {
        var curve = at.Curve;
        HermiteNode[] nodes = [.. curve.Nodes];
        foreach (int[] span in Holds.Spans(curve, model.Holds))
        {
            double length = span[..^1].Sum(curve.Partition.Width), strain = span[..^1].Average(e => Math.Abs(at.Strains[e]));
            if (strain <= Tolerances.Feasible)
            {
                continue;
            }

            double[] profile = (kind < 2 ? SketchedClearance(span) : null)
                ?? [.. span.Select((_, k) => Math.Pow(Math.Sin(Math.PI * k / (span.Length - 1)), curve.IsClosed || kind >= 2 ? 4 : 2))];
            int peak = span[Array.IndexOf(profile, profile.Max())];
            var direction = Direction(at, peak, kind);
            double height = share * Math.Min(0.1 * length, 0.3 * Math.Sqrt(strain) * length) / Math.Max(1, kind)
                * (kind % 2 == 0 == Side(curve.Nodes[peak], direction).Dot(direction) >= 0 ? 1 : -1);
            for (int k = model.Holds[span[0]] == Hold.None && curve.IsClosed ? 0 : 1; k < span.Length - 1; k++)
            {
                var push = height * Side(curve.Nodes[span[k]], direction);
                double slope = (profile[k + 1] - profile[k > 0 ? k - 1 : span.Length - 2]) * (span.Length - 1) / (2 * length);
                var bulged = nodes[span[k]] + new HermiteNode(profile[k] * push, slope * push);
                if (!TightConstraints.TryRestore(model.Surface, bulged, out nodes[span[k]], out _))
                {
                    return null;
                }
            }
        }

        return curve.WithNodes(nodes);
    }

    /// <summary>
    /// Where the sketch stands off the obstacles, from 0 to 1, so that the curve folds where it was drawn to. Null if it is level.
    /// </summary>
    private double[]? SketchedClearance(int[] span)
    {
        double LeastGap(int node) => GapsAt(sketch.Nodes[node].Position).Select(gap => gap.Distance).Append(double.PositiveInfinity).Min();
        double[] gaps = [.. span.Select(LeastGap)];
        double low = gaps.Min(), range = gaps.Max() - low;
        return range > 1e-6 * sketch.Length && double.IsFinite(range) && model.Holds[span[0]] == Hold.None && sketch.IsClosed
            ? Array.ConvertAll(gaps, gap => Math.Pow((gap - low) / range, 2))
            : null;
    }

    private IEnumerable<Gap> GapsAt(Vec3 point) => model.Surroundings.Bodies.Select(body => body.Nearest(point));

    private Vec3 Side(HermiteNode node, Vec3 direction) =>
        model.Surface is { } surface ? surface.NormalAt(node.Position).Cross(node.Tangent) : direction.Across(node.Tangent);

    /// <summary>Away from an obstacle that is touched, else the way the loads pull, else the way the curve bulges already.</summary>
    private Vec3 Direction(Configuration at, int node, int kind)
    {
        var curve = at.Curve;
        var tangent = curve.Nodes[node].Tangent;
        var (first, second) = tangent.Perpendiculars();
        IEnumerable<Vec3> candidates =
        [
            .. GapsAt(curve.Nodes[node].Position).Where(gap => gap.Distance < curve.WeightOf(node)).Select(gap => gap.Normal),
            .. problem.Energy.Loads.Select(load => load.Total(1).Net.Normalized()),
            -curve.Length * curve.SecondDerivativeAt(curve.Partition.Points[node]),
        ];
        var preferred = candidates.Select(candidate => candidate.Across(tangent))
            .FirstOrDefault(across => across.Norm > 1e-6, first)
            .Normalized();
        return kind < 2 ? preferred : Math.Cos(kind) * first + Math.Sin(kind) * second;
    }
}

using LanguageExt;

namespace Curves.Numerics;

/// <summary>
/// Makes a rough curve admissible for the tight constraints and the obstacles while changing its shape as little as it can:
/// by Gauss–Newton steps of least H² norm.
/// </summary>
internal static class Fitting
{
    private const double StrainPerStage = 0.15;
    private const int MostIterations = 150, MostKicks = 5;

    /// <summary>The curve with its nodes on the surface, its tangents unit and tangent, and its held nodes in place; null if a node has no foot.</summary>
    public static HermiteCurve? OnNodalConstraints(ConstraintSet constraints, HermiteCurve curve)
    {
        var nodes = new HermiteNode[curve.Nodes.Length];
        for (int j = 0; j < nodes.Length; j++)
        {
            if (!TightConstraints.TryRestore(constraints.Surface, curve.Nodes[j], out nodes[j], out _))
            {
                return null;
            }
        }

        foreach (var held in Holds.Of(constraints))
        {
            ref var node = ref nodes[curve.NodeNear(held.At)];
            node = new(held.Position ?? node.Position, held.Tangent ?? node.Tangent);
        }

        return new(curve.Partition, nodes);
    }

    /// <summary>Takes each element from the length that it has to the one that its partition asks for, in stages.</summary>
    public static Fin<HermiteCurve> Fit(Problem problem, ImmutableArray<Obstacle> obstacles, HermiteCurve rough)
    {
        var target = rough.Partition;
        var curve = OnNodalConstraints(problem.Constraints, rough);
        if (curve is null)
        {
            return Failure(problem, rough, obstacles);
        }

        var model = Model.Of(problem, curve) with { Obstacles = obstacles, Terms = [] };
        double[] asked = [.. Enumerable.Range(0, target.Elements).Select(target.Width)];
        double[] widths = [.. asked.Select((width, e) => Math.Max(0.02 * width, Polylines.ArcLength(curve.Nodes[e], curve.Nodes[curve.RightOf(e)])))];
        for (bool last = false; !last;)
        {
            double share = Math.Min(1, Enumerable.Range(0, asked.Length).Min(e => StrainPerStage * widths[e] / Math.Abs(asked[e] - widths[e])));
            (last, widths) = (share == 1, Vectors.Between(widths, share, asked));
            curve = Project(model, problem, new(last ? target : PartitionOf(widths), [.. curve.Nodes]), last ? model.Scales.Feasibility : 0.02);
            if (curve is null)
            {
                return Failure(problem, rough, obstacles);
            }
        }

        return curve;
    }

    private static Partition PartitionOf(double[] widths)
    {
        var points = new double[widths.Length + 1];
        for (int e = 0; e < widths.Length; e++)
        {
            points[e + 1] = points[e] + widths[e];
        }

        return new(points);
    }

    private static HermiteCurve? Project(Model model, Problem problem, HermiteCurve curve, double tolerance)
    {
        var scales = model.Scales;
        var norm = scales.Stiffness * new SobolevForm(100 / Math.Pow(scales.Length, 4), 10 / (scales.Length * scales.Length), 1);
        var at = model.Measure(curve);
        var none = Multipliers.Zero(at);
        var touching = none;
        for (int iteration = 0, kicks = 0, slow = 0; iteration < MostIterations; iteration++)
        {
            if (Vectors.LargestMagnitude(at.Strains) <= tolerance && Array.TrueForAll(at.Gaps, gap => gap.Distance >= -Math.Min(tolerance, 1e-3) * scales.Length))
            {
                return at.Curve;
            }

            // Without multipliers the Hessian is the norm alone, and the step is the shortest that meets the linearised constraints.
            using var expansion = new Linearisation(new(model, at, none, none, 1), norm);
            var subproblem = new Subproblem(expansion, touching);
            double before = model.Merit(at, none);
            if (subproblem.Solve(1, mustBeConvex: true) is { } proposal && LineSearch.Descend(subproblem, proposal, expansion.StrideOf(proposal.Motion)) is var (next, fraction))
            {
                (at, touching) = (next, subproblem.MultipliersOf(proposal));
                double ratio = model.Merit(at, none) / before;
                slow = ratio > 0.97 ? slow + 1 : 0;
                if (fraction == 1 && ratio > 0.1 && ratio < 0.97 && model.Hardening < 1e5)
                {
                    model = model with { Hardening = 10 * model.Hardening };
                }
            }
            else
            {
                slow += 3;
            }

            if (slow >= 3)
            {
                if (kicks == MostKicks || Buckling.Kick(model, problem, at, kicks++) is not { } kicked)
                {
                    return null;
                }

                (model, slow, touching) = (model with { Hardening = 1 }, 0, none);
                at = model.Measure(kicked);
            }
        }

        return null;
    }

    private static CurveError Failure(Problem problem, HermiteCurve rough, ImmutableArray<Obstacle> obstacles) => CurveError.BadInput(
        "curve",
        $"No curve of length {rough.Length:G6} and {rough.Elements} elements was found near the sketch that meets its held points{(problem.Constraints.Surface is null ? "" : ", lies on the surface")}{(obstacles.IsEmpty ? "" : ", keeps out of the obstacles")} and does not stretch.",
        $"It may be too short to reach or to go round: make it longer. Otherwise use more elements, or sketch it closer to a possible shape.");
}

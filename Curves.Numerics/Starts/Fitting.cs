using LanguageExt;

namespace Curves.Numerics;

/// <summary>Makes a rough curve admissible for the tight constraints and the obstacles, while changing its shape as little as it can.</summary>
internal static class Fitting
{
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

    /// <summary>The nearest admissible curve, or else the one that it grows into.</summary>
    public static Fin<HermiteCurve> Fit(Problem problem, ImmutableArray<Obstacle> obstacles, HermiteCurve rough)
    {
        var fitted = Nudged(problem, obstacles, rough);
        if (fitted is null && OnNodalConstraints(problem.Constraints, rough) is { } curve)
        {
            var model = ModelOf(problem, obstacles, curve);
            fitted = Project(model, new Growth(model, problem, curve).Grown(), mostIterations: 40, mostTurn: 1);
        }

        return fitted is null ? Failure(problem, rough, obstacles) : fitted;
    }

    /// <summary>The nearest admissible curve; null unless it is so near that no tangent turns by more than about ten degrees.</summary>
    public static HermiteCurve? Nudged(Problem problem, ImmutableArray<Obstacle> obstacles, HermiteCurve rough) =>
        OnNodalConstraints(problem.Constraints, rough) is { } curve ? Project(ModelOf(problem, obstacles, curve), curve, mostIterations: 12, mostTurn: 0.2) : null;

    /// <summary>The H² norm in which changes of shape are measured, as an energy.</summary>
    public static SobolevForm Norm(Scales scales) => scales.Stiffness * new SobolevForm(100 / Math.Pow(scales.Length, 4), 1 / (scales.Length * scales.Length), 1);

    private static Model ModelOf(Problem problem, ImmutableArray<Obstacle> obstacles, HermiteCurve curve) =>
        Model.Of(problem with { Energy = problem.Energy with { Loads = [] } }, curve) with { Obstacles = obstacles, Terms = [] };

    /// <summary>Gauss–Newton: without multipliers the Hessian is the norm alone, so each step is the shortest that meets the linearised constraints.</summary>
    private static HermiteCurve? Project(Model model, HermiteCurve curve, int mostIterations, double mostTurn)
    {
        var at = model.Measure(curve);
        Multipliers none = Multipliers.Zero(at), touching = none;
        for (int iteration = 0; !(model.Infeasibility(at, none) <= model.Scales.Feasibility); iteration++)
        {
            using var expansion = new Linearisation(new(model, at, none, none, 1), Norm(model.Scales));
            var subproblem = new Subproblem(expansion, touching);
            if (iteration == mostIterations || subproblem.Solve(1, mustBeConvex: true) is not { } proposal
                || (expansion.StrideOf(proposal.Motion) is var stride && !((mostTurn -= stride) >= 0))
                || LineSearch.Descend(subproblem, proposal, stride) is not var (next, _))
            {
                return null;
            }

            // Near a taut or flat shape the constraints are all but dependent, and only stiffer springs make headway.
            bool slow = model.Merit(next, none) > 0.01 * model.Merit(at, none) && model.Hardening < 1e5;
            (at, touching, model) = (next, subproblem.MultipliersOf(proposal), slow ? model with { Hardening = 10 * model.Hardening } : model);
        }

        return at.Curve;
    }

    private static CurveError Failure(Problem problem, HermiteCurve rough, ImmutableArray<Obstacle> obstacles) => CurveError.BadInput(
        "curve",
        $"No curve of length {rough.Length:G6} and {rough.Elements} elements was found near the sketch that meets its held points{(problem.Constraints.Surface is null ? "" : ", lies on the surface")}{(obstacles.IsEmpty ? "" : ", keeps out of the obstacles")} and does not stretch.",
        $"It may be too short to reach or to go round: make it longer. Otherwise use more elements, or sketch it closer to a possible shape.");
}

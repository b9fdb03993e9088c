using LanguageExt;
using LanguageExt.Common;

namespace Curves.Numerics;

/// <summary>
/// The solver's driver. It solves from coarse meshes to fine ones: the curve moves far where that is cheap, and the meshes give the
/// error estimate.
/// </summary>
internal sealed class Refinement(Start start, SolveOptions options, int? elements)
{
    /// <summary>The turn of one element, in radians, at which a mesh is given up as too coarse.</summary>
    private const double SharpestTurn = 0.9;

    /// <summary>A long step may overshoot an open edge and come back, so only this many in a row end the solve.</summary>
    private const int MostStepsOffEdge = 10, MostFailedMeshes = 3;

    private readonly Problem problem = start.Problem;
    private readonly Ladder ladder = new(start, elements, keepsSymmetry: !options.Stable);

    /// <summary>The iterates. The sequence ends with one that has an equilibrium, or with a failure.</summary>
    public IEnumerable<Fin<SolverState>> Run()
    {
        var (count, first) = ladder.First();
        yield return first.Map(fitted => new SolverState(problem, fitted.Curve));

        List<Level> levels = [];
        var next = first;
        for (int steps = 0, failures = 0; next.IsSucc;)
        {
            var (iterate, finest) = ((Iterate)next, ladder.IsFinest(count));
            (CurveError? offEdge, int stepsOffEdge, int forRims, bool tooSharp) = (null, 0, count, false);
            foreach (var each in Relaxation.Run(problem, iterate, options.Stable))
            {
                // A step that comes near a rim is taken again on a mesh that can feel it.
                if ((forRims = ladder.Reaching(count, OpenEdges.ElementsForRims(each))) > count)
                {
                    break;
                }

                (iterate, offEdge) = (each, OpenEdges.Check(problem.Constraints.Surface, each.Curve) ?? OpenEdges.CheckContact(each));
                (stepsOffEdge, tooSharp) = (offEdge is null ? 0 : stepsOffEdge + 1, !finest && LargestTurn(each.Curve) > SharpestTurn);
                if (offEdge is null)
                {
                    yield return new SolverState(problem, each.Curve) { Step = ++steps };
                }

                if (tooSharp || stepsOffEdge == MostStepsOffEdge)
                {
                    break;
                }
            }

            if (forRims > count)
            {
                (next, levels) = (ladder.Refined(iterate, count = forRims), []);
                continue;
            }

            bool solved = !tooSharp && iterate is { Progress: Progress.Converged, NegativeModes: not null };
            failures += solved || tooSharp ? 0 : 1;
            if ((offEdge ?? Piercing(iterate.Curve, finest) ?? (solved ? null : Failure((Iterate)first, iterate, finest || failures == MostFailedMeshes))) is { } failure)
            {
                yield return failure;
                yield break;
            }

            levels = solved ? [.. levels, Level.Of(problem, iterate)] : [];
            if (solved && Result(levels, finest) is { } result)
            {
                yield return new SolverState(problem, result.Curve) { Step = steps, Equilibrium = result with { Steps = steps } };
                foreach (var shortfall in Shortfall(result))
                {
                    yield return shortfall;
                }

                yield break;
            }

            next = ladder.Refined(iterate, count = ladder.Next(count));
        }
    }

    private static double LargestTurn(HermiteCurve curve)
    {
        double largest = 0;
        for (int e = 0; e < curve.Elements; e++)
        {
            var middle = Stretch.Speed(curve, e);
            largest = Math.Max(largest, (middle - curve.Nodes[e].Tangent).Norm + (middle - curve.Nodes[curve.RightOf(e)].Tangent).Norm);
        }

        return largest;
    }

    private static double EstimateFromCoarser(List<Level> levels) => levels is [.., var a, var b, var c] ? ErrorEstimate.FromCoarser(a, b, c) : 1;

    /// <summary>Why a mesh gave no equilibrium; null while a finer one is worth a try.</summary>
    private CurveError? Failure(Iterate first, Iterate last, bool isLastTry) => last switch
    {
        _ when (last.Curve.Nodes[0].Position - first.Curve.Nodes[0].Position).Norm > 10 * first.Curve.Length =>
            CurveError.NotConverged($"The curve slides away without coming to rest.", $"Hold it with an end, a pin or an obstacle."),
        _ when !isLastTry => null,
        _ when LargestTurn(last.Curve) > SharpestTurn =>
            CurveError.NotConverged($"The curve bends too sharply for {last.Curve.Elements} elements.", $"Use more elements, or leave their number out."),
        _ when HeldSpan.Of(problem.Constraints, start.IsClosed).Find(span => span.IsTaut(start.Length)) is { } taut => CurveError.NotConverged(
            $"The solver found no equilibrium. The curve is taut from {taut.From.Position} to {taut.To.Position}, so no finite tension lets it bend there.", $"{Feasibility.TautRemedy}"),
        _ => CurveError.NotConverged(
            $"The solver found no equilibrium on {last.Curve.Elements} elements.",
            $"Check that the curve has room to meet its supports and obstacles with some slack, or sketch it closer to the shape that you expect."),
    };

    /// <summary>On a coarse mesh an element may seem to pierce an edge that a finer one goes round.</summary>
    private CurveError? Piercing(HermiteCurve curve, bool finest) => (finest || curve.Elements >= 384) && ThinWalls.FirstPiercing(problem.Constraints.Obstacles, curve, orPegs: true) is { } point
        ? CurveError.NotConverged(
            $"The curve goes through a thin obstacle between two nodes, near {point}.",
            $"Keep the sketch to one side of it, use more elements, or make it thicker. If the curve rests on a wall's rim, give one face of the wall alone, as an open mesh.")
        : null;

    /// <summary>The equilibrium on the last mesh, if that is fine enough or the finest.</summary>
    private Equilibrium? Result(List<Level> levels, bool finest)
    {
        var last = levels[^1].Iterate;
        double error = !ladder.IsFixed ? EstimateFromCoarser(levels) : finest ? EstimateForFixedMesh(levels) : 1;
        if (!finest && !(error <= options.Tolerance && ThinWalls.FirstPiercing(problem.Constraints.Obstacles, last.Curve) is null))
        {
            return null;
        }

        // Rounding blurs weak instabilities on fine meshes, so the last sharp count has a say. A stable solve has left those already.
        var sharp = options.Stable ? null : levels.FindLast(level => Stability.IsSharp(level.Iterate.Model.Scales));
        return Mechanics.Of(problem, last) with { ErrorEstimate = error, NegativeModes = Math.Max(last.NegativeModes ?? 0, sharp?.Iterate.NegativeModes ?? 0) };
    }

    /// <summary>With the mesh fixed, a finer one is solved on the side, unless that is dear and two coarser ones are at hand.</summary>
    private double EstimateForFixedMesh(List<Level> levels)
    {
        var level = levels[^1];
        int count = level.Iterate.Curve.Elements;
        if (count > 512 && levels.Count >= 3)
        {
            return EstimateFromCoarser(levels);
        }

        var finer = Relaxation.Run(problem, ladder.Refined(level.Iterate, 2 * count), options.Stable).Last();
        return finer.Progress == Progress.Converged ? ErrorEstimate.FromFiner(levels.Count > 1 ? levels[^2] : null, level, Level.Of(problem, finer)) : 1;
    }

    private IEnumerable<Error> Shortfall(Equilibrium result)
    {
        if (options.Stable && result.NegativeModes > 0)
        {
            yield return CurveError.NotConverged(
                $"The solver could not leave an equilibrium with {result.NegativeModes} unstable modes.", $"Perturb the sketch, or accept unstable equilibria.");
        }
        else if (!ladder.IsFixed && !(result.ErrorEstimate <= options.Tolerance))
        {
            yield return result.ErrorEstimate < 1
                ? CurveError.NotConverged(
                    $"The error estimate is still {result.ErrorEstimate:G2} with {result.Curve.Elements} elements, which is as fine as rounding allows.",
                    $"Ask for a tolerance above that; on a mesh, more smoothing helps too.")
                : CurveError.NotConverged(
                    $"The solver did not converge on enough meshes in a row to estimate its error.", $"Ask for a larger tolerance, or set the number of elements; on a mesh, more smoothing helps too.");
        }
    }
}

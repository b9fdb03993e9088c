using LanguageExt;

namespace Curves.Numerics;

/// <summary>Solves from coarse meshes to fine ones. The curve moves far where that is cheap, and the meshes give the error estimate.</summary>
internal sealed class Refinement(Start start, SolveOptions options, int? elements)
{
    /// <summary>The turn of one element, in radians, at which a mesh is given up as too coarse.</summary>
    private const double SharpestTurn = 0.9;

    private readonly Problem problem = start.Problem;

    /// <summary>The iterates. The sequence ends with one that has an equilibrium, or with a failure.</summary>
    public IEnumerable<Fin<SolverState>> Run()
    {
        var (count, first) = FirstCurve();
        if (first.IsFail)
        {
            yield return (LanguageExt.Common.Error)first;
            yield break;
        }

        var curve = (HermiteCurve)first;
        var iterate = Iterate.Start(Model.Of(problem, curve), curve);
        var state = new SolverState(problem, curve);
        yield return state;

        List<Level> levels = [];
        for (int failures = 0; ; iterate = Refined(iterate, count = NextCount(count)))
        {
            bool finest = IsFinest(count);
            (CurveError? offEdge, int stepsOffEdge) = (null, 0);
            foreach (var next in Relaxation.Run(problem, iterate, options.Stable))
            {
                // A long step may overshoot an open edge and come back.
                (iterate, offEdge) = (next, OpenEdges.Check(problem.Constraints.Surface, next.Curve) ?? OpenEdges.CheckContact(next));
                stepsOffEdge = offEdge is null ? 0 : stepsOffEdge + 1;
                if (stepsOffEdge == 0)
                {
                    yield return state = new SolverState(problem, next.Curve) { Step = state.Step + 1 };
                }
                else if (stepsOffEdge == 10)
                {
                    break;
                }

                if (!finest && LargestTurn(next.Curve) > SharpestTurn)
                {
                    iterate = next with { Progress = Progress.Going };
                    failures--;
                    break;
                }
            }

            if (offEdge is not null)
            {
                yield return offEdge;
                yield break;
            }

            if (iterate is not { Progress: Progress.Converged, NegativeModes: not null })
            {
                levels.Clear();
                if (finest || ++failures >= 3 || HasRunAway(curve, iterate.Curve))
                {
                    yield return Failure(curve, iterate);
                    yield break;
                }

                continue;
            }

            levels.Add(Level.Of(problem, iterate));
            double error = elements is null ? EstimateFromCoarser(levels) : finest ? EstimateForFixedMesh(levels) : 1;
            if (finest || (elements is null && error <= options.Tolerance))
            {
                var result = Mechanics.Of(problem, iterate) with { Steps = state.Step, ErrorEstimate = error, NegativeModes = NegativeModes(levels) };
                yield return state with { Equilibrium = result };
                if (Shortfall(result) is { } shortfall)
                {
                    yield return shortfall;
                }

                yield break;
            }
        }
    }

    private static double EstimateFromCoarser(List<Level> levels) => levels is [.., var a, var b, var c] ? ErrorEstimate.FromCoarser(a, b, c) : 1;

    /// <summary>Rounding blurs weak instabilities on fine meshes, so the last sharp count has a say.</summary>
    private int NegativeModes(List<Level> levels)
    {
        var sharp = options.Stable ? null : levels.FindLast(level => Stability.IsSharp(level.Iterate.Model.Scales));
        return Math.Max(levels[^1].Iterate.NegativeModes ?? 0, sharp?.Iterate.NegativeModes ?? 0);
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

    private static bool HasRunAway(HermiteCurve first, HermiteCurve last) => (last.Nodes[0].Position - first.Nodes[0].Position).Norm > 10 * first.Length;

    private static CurveError Failure(HermiteCurve first, Iterate last)
    {
        if (HasRunAway(first, last.Curve))
        {
            return CurveError.NotConverged($"The curve slides away without coming to rest.", $"Hold it with an end, a pin or an obstacle.");
        }

        return LargestTurn(last.Curve) > SharpestTurn
            ? CurveError.NotConverged($"The curve bends too sharply for {last.Curve.Elements} elements.", $"Use more elements, or leave their number out.")
            : CurveError.NotConverged(
                $"The solver found no equilibrium on {last.Curve.Elements} elements.",
                $"Check that the curve has room to meet its supports and obstacles with some slack, or sketch it closer to the shape that you expect.");
    }

    /// <summary>A sketch that cannot be fitted on the coarsest mesh may still fit on a finer one.</summary>
    private (int Count, Fin<HermiteCurve> Curve) FirstCurve()
    {
        int count = start.SuggestedElements();
        if (elements is { } asked)
        {
            // An odd mesh breaks the symmetry that holds a curve on a saddle.
            int coarsest = asked;
            while (coarsest >= 2 * count && (options.Stable || coarsest % 4 == 0 || coarsest >= 16 * count))
            {
                coarsest = (coarsest + 1) / 2;
            }

            count = coarsest;
        }

        var curve = start.Tight(count);
        for (int retry = 0; retry < 2 && curve.IsFail && !IsFinest(count); retry++)
        {
            curve = start.Tight(count = NextCount(count));
        }

        return (count, curve);
    }

    private bool IsFinest(int count) => elements is { } asked ? count >= asked : 2 * count > Limits.SolverElements;

    private int NextCount(int count)
    {
        int next = elements ?? 2 * count;
        while ((next + 1) / 2 > count)
        {
            next = (next + 1) / 2;
        }

        return next;
    }

    /// <summary>Contact at a single point falls between nodes and errs like h², not h⁴, so the elements about it are divided further.</summary>
    private static Partition Graded(Partition even, Iterate coarse)
    {
        double[] points = [.. new RollingContact(coarse).Points.Take(16)];
        double width = even.Length / even.Elements;
        return even.Elements < 96 || points.Length == 0 ? even : even.Divided(Parts);

        int Parts(int e) => (points.Min(s => Apart(s, even.Points[e] + 0.5 * even.Width(e))) / width) switch
        {
            < 1.5 when even.Elements >= 768 => 16,
            < 5 => 4,
            _ => 1,
        };
        double Apart(double a, double b) => Math.Abs(coarse.Curve.IsClosed ? Math.IEEERemainder(a - b, even.Length) : a - b);
    }

    private Iterate Refined(Iterate coarse, int count)
    {
        var resampled = coarse.Curve.Resampled(elements is null && coarse.Progress == Progress.Converged ? Graded(start.PartitionOf(count), coarse) : start.PartitionOf(count));
        var curve = Fitting.OnNodalConstraints(problem.Constraints, resampled) ?? resampled;
        return Iterate.Start(Model.Of(problem, curve), curve, coarse.Progress == Progress.Converged ? coarse.Estimate.Transferred(coarse.Curve, curve) : null);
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

        var finer = Relaxation.Run(problem, Refined(level.Iterate, 2 * count), options.Stable).Last();
        return finer.Progress == Progress.Converged ? ErrorEstimate.FromFiner(levels.Count > 1 ? levels[^2] : null, level, Level.Of(problem, finer)) : 1;
    }

    private CurveError? Shortfall(Equilibrium result)
    {
        if (options.Stable && result.NegativeModes > 0)
        {
            return CurveError.NotConverged($"The solver could not leave an equilibrium with {result.NegativeModes} unstable modes.", $"Perturb the sketch, or accept unstable equilibria.");
        }

        return elements is null && !(result.ErrorEstimate <= options.Tolerance)
            ? CurveError.NotConverged(
                $"The error estimate is still {result.ErrorEstimate:G2} with {result.Curve.Elements} elements, which is as fine as rounding allows.",
                $"Ask for a tolerance above that; on a mesh, more smoothing helps too.")
            : null;
    }
}

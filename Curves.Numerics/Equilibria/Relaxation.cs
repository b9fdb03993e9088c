namespace Curves.Numerics;

/// <summary>Brings a curve to rest on one mesh and judges its stability.</summary>
internal static class Relaxation
{
    private const int MostEscapes = 20;

    /// <summary>The iterates. If the last has converged, it has its number of unstable modes.</summary>
    public static IEnumerable<Iterate> Run(Problem problem, Iterate start, bool stable)
    {
        var last = start;
        foreach (var iterate in stable ? NewtonMethod.Minimise(start, leaveSaddles: true) : NewtonMethod.FindStationary(start))
        {
            if ((last = iterate).Progress != Progress.Converged)
            {
                yield return iterate;
            }
        }

        bool slides = Stability.Slides(problem, start.Curve);
        for (int escapes = 0; last.Progress == Progress.Converged; escapes++)
        {
            var (count, path) = Examine(last, slides, stable && escapes < MostEscapes);
            yield return last with { NegativeModes = path is null ? count : null };
            if (path is null)
            {
                yield break;
            }

            last = path[^1];
            foreach (var iterate in last.Progress == Progress.Converged ? path.SkipLast(1) : path)
            {
                yield return iterate;
            }
        }
    }

    /// <summary>Counts the unstable modes and, if asked, finds a path down from the saddle.</summary>
    private static (int Count, List<Iterate>? Path) Examine(Iterate saddle, bool slides, bool escape)
    {
        using var expansion = Stability.Expand(saddle);
        var (count, mode) = Stability.Of(expansion, slides, escape);
        if (mode is null)
        {
            return (count, null);
        }

        var model = saddle.Model;
        double energy = model.Merit(saddle.At, saddle.Estimate);
        double noise = 10 * model.NoiseEnergy + 1e-12 * model.Scales.Force * model.Scales.Length + 100 * model.Scales.Force * model.Scales.Noise;
        bool returned = true;
        foreach (double stride in (ReadOnlySpan<double>)[0.1, -0.1, 0.3, -0.3, 0.01, -0.01])
        {
            if (expansion.Reached(expansion.Moved(Vectors.Scaled(stride, mode.Motion))) is { Curve: var kicked })
            {
                List<Iterate> path = [.. NewtonMethod.Minimise(Iterate.Start(model, kicked, saddle.Estimate), leaveSaddles: true)];
                if (model.Merit(path[^1].At, path[^1].Estimate) < energy - noise)
                {
                    return (count, path);
                }

                returned &= path[^1].Progress == Progress.Converged;
            }
        }

        // The count ignores an obstacle that touches without force. If the curve comes back from both sides, that obstacle blocks the mode.
        bool touches = Array.Exists(saddle.At.Gaps, gap => gap.Distance < 1e-3 * model.Scales.Width);
        return (touches && returned ? 0 : count, null);
    }
}

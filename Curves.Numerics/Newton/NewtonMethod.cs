namespace Curves.Numerics;

/// <summary>Newton's method on one mesh.</summary>
internal static class NewtonMethod
{
    private const int MostWholeSteps = 16;

    /// <summary>Descends for at most some steps, to a local minimum or to a saddle that a symmetry keeps it on.</summary>
    public static Iterate Minimise(Iterate start, int mostSteps, Func<Iterate, int, bool>? isEnough = null)
    {
        var iterate = start;
        for (int step = 1; step <= mostSteps && !iterate.IsOver; step++)
        {
            iterate = NewtonStep.Descend(iterate, leaveSaddles: false);
            if (isEnough?.Invoke(iterate, step) == true)
            {
                break;
            }
        }

        return iterate;
    }

    /// <summary>Plain Newton steps to the nearest stationary point; null unless they contract.</summary>
    public static ImmutableList<Iterate>? ToStationary(Iterate start, double? shift = null)
    {
        List<Iterate> path = [];
        while (path.Count < MostWholeSteps && NewtonStep.TowardStationary(path.LastOrDefault(start), shift) is { } next)
        {
            path.Add(next);
            if (next.IsOver)
            {
                return next.Progress == Progress.Converged ? [.. path] : null;
            }

            if (path.Count > 3 && next.StepLength > 1e-3 && next.StepLength > 0.8 * Math.Max(path[^3].StepLength, path[^4].StepLength))
            {
                break;
            }
        }

        return null;
    }
}

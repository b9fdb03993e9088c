namespace Curves.Numerics;

/// <summary>Newton's method on one mesh, as lazy sequences of iterates. Each ends converged, stalled or out of iterations.</summary>
internal static class NewtonMethod
{
    private const int MostIterations = 400, MostLeaps = 16;

    /// <summary>Descends to a local minimum, or to a saddle if a symmetry keeps it on the ridge.</summary>
    public static IEnumerable<Iterate> Minimise(Iterate start, bool leaveSaddles)
    {
        var iterate = start;
        for (int count = 0; count < MostIterations && iterate.Progress == Progress.Going; count++)
        {
            yield return iterate = NewtonStep.Descend(iterate, leaveSaddles);
        }
    }

    /// <summary>Goes to the nearest stationary point: by plain Newton steps once they contract, and by descent until then.</summary>
    public static IEnumerable<Iterate> FindStationary(Iterate start)
    {
        var iterate = start;
        for (int count = 0; count < MostIterations && iterate.Progress == Progress.Going; count++)
        {
            bool attempt = count < 12 || count % 4 == 0;
            foreach (var next in (attempt ? Leaps(iterate) : null) ?? [NewtonStep.Descend(iterate, leaveSaddles: false)])
            {
                yield return iterate = next;
            }
        }
    }

    private static List<Iterate>? Leaps(Iterate start)
    {
        List<Iterate> path = [];
        for (var next = NewtonStep.Leap(start); next is not null && path.Count < MostLeaps; next = NewtonStep.Leap(next))
        {
            path.Add(next);
            if (next.Progress == Progress.Converged)
            {
                return path;
            }

            if (path.Count > 3 && next.Stride > 1e-3 && next.Stride > 0.8 * Math.Max(path[^3].Stride, path[^4].Stride))
            {
                break;
            }
        }

        return null;
    }
}

namespace Curves.Numerics;

/// <summary>Newton's method on one mesh, as lazy sequences of iterates. Each ends converged, stalled or out of iterations.</summary>
internal static class NewtonMethod
{
    private const int MostLeaps = 16, GlideEvery = 6;

    /// <summary>Descends to a local minimum, or to a saddle if a symmetry keeps it on the ridge.</summary>
    public static IEnumerable<Iterate> Minimise(Iterate start, bool leaveSaddles)
    {
        var (iterate, mark) = (start, start.Curve);
        double reach = 4;
        for (int count = 1; count <= MostIterations(start) && iterate.Progress == Progress.Going; count++)
        {
            yield return iterate = NewtonStep.Descend(iterate, leaveSaddles);
            if (count % GlideEvery == 0 && iterate.Progress == Progress.Going)
            {
                var glided = count > GlideEvery ? Glide(iterate, mark, reach) : iterate;
                (mark, reach) = (iterate.Curve, glided is null ? Math.Max(1, reach / 2) : Math.Min(8, 2 * reach));
                iterate = glided ?? iterate;
            }
        }
    }

    /// <summary>Goes to the nearest stationary point: by plain Newton steps once they contract, and by descent until then.</summary>
    public static IEnumerable<Iterate> FindStationary(Iterate start)
    {
        var iterate = start;
        for (int count = 0; count < MostIterations(start) && iterate.Progress == Progress.Going; count++)
        {
            bool attempt = count < 12 || count % 4 == 0;
            foreach (var next in (attempt ? Leaps(iterate) : null) ?? [NewtonStep.Descend(iterate, leaveSaddles: false)])
            {
                yield return iterate = next;
            }
        }
    }

    /// <summary>
    /// In a flat, curved valley, as when a curve all but slides freely, straight steps stay short. This goes on the way that the last
    /// few came, lets the curve settle to the valley's floor, and keeps the result if it is lower.
    /// </summary>
    private static Iterate? Glide(Iterate iterate, HermiteCurve earlier, double reach)
    {
        var (model, curve) = (iterate.Model, iterate.Curve);
        var way = ProximityTerm.Difference(curve, earlier);
        double factor = Math.Min(reach, 0.25 / way.Max(move => Math.Max(move.Tangent.Norm, 2 * move.Position.Norm / curve.Length)));
        if (!(factor >= 0.5) || iterate.Shift > 0.1 * model.Scales.Force)
        {
            return null;
        }

        using var expansion = new Linearisation(iterate, model.Scales.Metric);
        if (expansion.Reached(expansion.Moved(j => factor * way[j])) is not { } ahead)
        {
            return null;
        }

        var settled = iterate with { At = ahead, Shift = 0.3 * model.Scales.Force, SpringEnergy = double.PositiveInfinity };
        double merit = model.Merit(iterate.At, iterate.Estimate);
        for (int round = 0; round < 8; round++)
        {
            settled = NewtonStep.Descend(settled, leaveSaddles: false) with { Progress = Progress.Going };
            if (round >= 2 && model.Merit(settled.At, iterate.Estimate) < merit)
            {
                return settled;
            }
        }

        return null;
    }

    /// <summary>A fine mesh starts from a coarser one's answer, so many iterations there are dear and a bad sign.</summary>
    private static int MostIterations(Iterate start) => Math.Clamp(200_000 / start.Curve.Elements, 50, 400);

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

namespace Curves.Numerics;

/// <summary>Leaves a saddle along its most unstable mode.</summary>
/// <remarks>
/// A mode is unstable only if the energy does fall along it, by more than the mesh's error explains. That settles, with no further
/// rule, the modes that a body blocks without pressing, those of a taut span, and the families that the mesh tilts a little.
/// </remarks>
internal static class Escape
{
    /// <summary>The eigenvalue, in units of the local force, above minus which a mode is neutral on any mesh.</summary>
    public const double Neutral = 1e-6;

    /// <summary>A touch presses if its force is above this share of what the curve carries there.</summary>
    private const double Pressing = 1e-7;

    /// <summary>Strides go from long to short, since just past a bifurcation only a short one leads downhill.</summary>
    private const double Longest = 0.25, Shortest = 0.003, Shrinking = 4;

    /// <summary>
    /// Whether the gradient is spent beside what the negative curvature has to give.
    /// Before a first step the forces are unknown, and so is that.
    /// </summary>
    public static bool IsDue(Iterate iterate, Proposal descent) =>
        double.IsFinite(iterate.Decrement)
        && descent.Decrement < Math.Min(iterate.EscapeBelow, 1e-4 * Math.Min(descent.Shift, 1) * iterate.Scales.Work);

    /// <summary>A stiff spring on each touch that presses.</summary>
    public static double[] SpringsOn(Linearisation expansion, double[] forces)
    {
        var iterate = expansion.Iterate;
        double[] springs = new Springs(expansion).Own;
        for (int i = 0; i < springs.Length; i++)
        {
            double least = Pressing * iterate.Scales.Force[iterate.At.Touches[i].Site.Element] + 4 * iterate.At.Noise * springs[i];
            springs[i] *= forces[i] > least ? Springs.Firm : 0;
        }

        return springs;
    }

    /// <summary>An iterate that is lower than a step of descent would be; null if there is no unstable mode.</summary>
    /// <param name="expansion">The expansion at the saddle.</param>
    /// <param name="descent">The step of descent.</param>
    /// <param name="isCertain">Whether the mode is known to be free and no error of the mesh, so that rounding may hide the fall.</param>
    public static Iterate? From(Linearisation expansion, Proposal descent, bool isCertain = false)
    {
        var saddle = expansion.Iterate;
        if (LowestMode.Of(expansion, SpringsOn(expansion, descent.Multipliers.Contact), Neutral) is not { } mode)
        {
            return null;
        }

        // A shallow arch lives at slopes of its own, which the ratio of its energy to its forces tells.
        double slope = Math.Min(1, 10 * Math.Sqrt(saddle.Scales.Elastic / saddle.Scales.Work));
        double gain = Math.Max(Merit.Foreseen(saddle, descent), Convergence.Indifferent(saddle, slope)) + saddle.Scales.Rounding;
        double bound = Merit.Of(saddle, saddle.At, descent.Multipliers) - (isCertain ? -saddle.Scales.Rounding : gain);
        double downhill = Vectors.Dot(mode, expansion.MetricTimes(descent.Motion)) < 0 ? -1 : 1;
        for (double stride = Longest; stride > Shortest * Math.Max(slope, Shortest); stride /= Shrinking)
        {
            foreach (double sign in (ReadOnlySpan<double>)[downhill, -downhill])
            {
                var kicked = Move.Along(expansion, descent with { Motion = mode }, sign * stride).Reached;
                if (kicked is not null && Move.Corrected(saddle, kicked, 0, 2 * stride, bound) is { } lower)
                {
                    return lower.Renewed() with { Stride = stride, Shift = descent.Shift, EscapeBelow = double.PositiveInfinity };
                }
            }
        }

        return null;
    }

    /// <summary>The same from a stationary point.</summary>
    public static Iterate? From(Iterate stationary, bool isCertain = false)
    {
        using var expansion = new Linearisation(stationary);
        return From(expansion, new(new double[expansion.Space.Size], stationary.Multipliers, 0.01, 0, 0, IsComplete: true), isCertain);
    }
}

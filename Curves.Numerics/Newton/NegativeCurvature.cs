namespace Curves.Numerics;

/// <summary>Leaves a saddle along its most unstable mode.</summary>
/// <remarks>
/// A mode is unstable only if the energy does fall along it, by more than the mesh's error explains. That settles, with no further
/// rule, the modes that a body blocks without pressing, those of a taut span, and the families that the mesh tilts a little.
/// </remarks>
internal static class NegativeCurvature
{
    /// <summary>Steps go from long to short, since just past a bifurcation only a short one leads downhill.</summary>
    private const double Longest = 0.25, Shortest = 0.003, Shrinking = 4;

    /// <summary>
    /// Whether the gradient is spent beside what the negative curvature has to give.
    /// Before a first step the forces are unknown, and so is that.
    /// </summary>
    public static bool IsDue(Iterate iterate, Proposal descent) =>
        double.IsFinite(iterate.Decrement)
        && descent.Decrement < Math.Min(iterate.SaddleTestBelow, 1e-4 * Math.Min(descent.Shift, 1) * iterate.Structure.Scales.Work);

    /// <summary>An iterate that is lower than a step of descent would be; null if there is no unstable mode.</summary>
    /// <param name="current">The iterate at the saddle.</param>
    /// <param name="linearisation">Its linearisation.</param>
    /// <param name="descent">The step of descent.</param>
    /// <param name="isCertain">Whether the mode is known to be free and no error of the mesh, so that rounding may hide the fall.</param>
    public static Iterate? Step(Iterate current, Linearisation linearisation, Proposal descent, bool isCertain = false)
    {
        var (saddle, scales) = (current.Structure, current.Structure.Scales);
        double neutral = Tolerances.Neutral + Spectrum.Roughness(descent.Loaded) + Spectrum.OfMoments(descent.Loaded);
        if (new Spectrum(linearisation, descent.Loaded).LowestMode(neutral) is not { } mode)
        {
            return null;
        }

        // A shallow arch lives at slopes of its own, which the ratio of its energy to its forces tells.
        double slope = Math.Min(1, 10 * Math.Sqrt(scales.Elastic / scales.Work));
        double gain = Math.Max(Merit.Foreseen(saddle, descent), scales.Indifferent(slope)) + scales.Rounding;
        double bound = Merit.Of(saddle, descent.Loaded) - (isCertain ? -scales.Rounding : gain);
        double downhill = Vectors.Dot(mode, linearisation.MetricTimes(descent.Motion)) < 0 ? -1 : 1;
        for (double length = Longest; length > Shortest * Math.Max(slope, Shortest); length /= Shrinking)
        {
            foreach (double sign in (ReadOnlySpan<double>)[downhill, -downhill])
            {
                var trial = Move.Along(linearisation, descent with { Motion = mode }, sign * length).Reached;
                if (trial is not null && Move.Corrected(saddle, trial, 0, 2 * length, bound) is { } lower)
                {
                    lower = lower.Select(member => member.Renewed());
                    return new(lower) { StepLength = length, Shift = descent.Shift, Radius = current.Radius };
                }
            }
        }

        return null;
    }

    /// <summary>The same from a stationary point.</summary>
    public static Iterate? Step(Iterate stationary, bool isCertain = false)
    {
        using var linearisation = new Linearisation(stationary.Structure);
        var none = new Proposal(new double[linearisation.RightSide.Length], stationary.Structure, 0.01, 0, 0, IsComplete: true);
        return Step(stationary, linearisation, none, isCertain);
    }
}

namespace Curves.Numerics;

/// <summary>Counts the unstable modes of a stationary curve from the inertia of its Hessian.</summary>
/// <remarks>
/// Three things would pass for instabilities and are not. Rigid symmetries are exact zero modes, which a small threshold covers.
/// A loop's sliding along itself is a zero mode that the mesh disturbs, so it is taken out. And a line of contact ends at a node,
/// so a fold that travels freely seems to sit in or on top of a rut; the line is held one element further.
/// </remarks>
internal static class Stability
{
    /// <summary>An eigenvalue errs by about this many times the relative error of the energy.</summary>
    private const double MeshError = 30;

    /// <summary>
    /// An instability so strong, in units of the local force, that only a body or a taut span can keep it from being followed.
    /// </summary>
    private const double Strong = 1e-2;

    /// <summary>An instability that is well clear of neutral, although rounding may hide the fall in energy along it.</summary>
    private const double Weak = 3 * Tolerances.Neutral;

    /// <summary>The number of unstable modes. Under loads without a potential, those of the stiffness's symmetric part.</summary>
    public static int Count(Level level) => Count(level, Tolerances.Neutral, isSymmetrised: true);

    /// <summary>
    /// The same for a curve that <see cref="NegativeCurvature"/> could not lower. That is none, unless an instability has nothing to block
    /// it:
    /// no body that touches without pressing, and no taut span. Once the curve has been pushed along a weak one, only a strong one counts.
    /// </summary>
    public static int CountUnescaped(Level level, bool wasPushed)
    {
        static bool IsTaut(Member member) =>
            HeldSpan.Taut(member.Problem, member.Curve.IsClosed, member.Curve.Length).Count > 0;
        return level.Structure.Members.Any(member => IsTaut(member) || TouchesIdly(member))
            ? 0
            : Count(level, (wasPushed ? Strong : Weak) + Spectrum.OfMoments(level.Structure));
    }

    private static bool TouchesIdly(Member member)
    {
        const double Near = 1e-3;
        var pairs = member.At.Pairs;
        for (int i = 0; i < pairs.Length; i++)
        {
            if (member.Multipliers.Contact[i] == 0 && pairs[i].Value < Near * member.Curve.Partition.Width(pairs[i].Site.Element))
            {
                return true;
            }
        }

        return false;
    }

    private static int Count(Level level, double threshold, bool isSymmetrised = false)
    {
        // A mesh that travels has motions of its own, which are no modes of the curve.
        var structure = level.Structure.With(member => member.Model with
        {
            IsGauged = SlidingGauge.Applies(member.Problem, member.Curve),
            Lengths = SpanLengths.Of(member.Problem, member.Curve),
        });
        using var linearisation = new Linearisation(structure) { IsSymmetrised = isSymmetrised };
        var spectrum = new Spectrum(linearisation);
        int first = 0;
        foreach (var pairs in structure.Members.Select(member => member.At.Pairs))
        {
            Lengthen(pairs, spectrum.Penalties.AsSpan(first, pairs.Length));
            first += pairs.Length;
        }

        threshold += MeshError * level.IndicatedEnergy / structure.Scales.Work + Spectrum.Roughness(structure);
        return Math.Max(0, spectrum.CountBelow(threshold) ?? spectrum.CountBelow(1.1 * threshold) ?? 0);
    }

    /// <summary>Gives the two Bernstein coefficients beside each that presses its penalty too.</summary>
    private static void Lengthen(ContactPair[] pairs, Span<double> penalties)
    {
        double[] own = [.. penalties];
        for (int i = 0; i < pairs.Length; i++)
        {
            for (int k = Math.Max(0, i - 2); k <= Math.Min(pairs.Length - 1, i + 2) && pairs[i].Lever != 0; k++)
            {
                bool isBeside = pairs[k].Body == pairs[i].Body && pairs[k].Lever != 0
                    && Math.Abs(pairs[k].Site.Element - pairs[i].Site.Element) <= 1;
                penalties[k] = isBeside && penalties[k] == 0 ? own[i] : penalties[k];
            }
        }
    }
}

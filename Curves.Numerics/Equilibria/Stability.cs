namespace Curves.Numerics;

/// <summary>Counts the unstable modes of a stationary curve from the inertia of its Hessian.</summary>
/// <remarks>
/// Three things would pass for instabilities and are not. Rigid symmetries are exact zero modes, which a small threshold covers.
/// A loop's sliding along itself is a zero mode that the mesh disturbs, so it is taken out. And a line of contact ends at a node,
/// so a fold that travels freely seems to sit in or on top of a rut; the line is held one element further.
/// </remarks>
internal sealed class Stability : IDisposable
{
    /// <summary>An eigenvalue errs by about this many times the relative error of the energy.</summary>
    private const double MeshError = 30;

    /// <summary>
    /// An instability so strong, in units of the local force, that only a body or a taut span can keep it from being followed.
    /// </summary>
    private const double Strong = 1e-2;

    /// <summary>An instability that is well clear of neutral, although rounding may hide the fall in energy along it.</summary>
    private const double Weak = 3 * Tolerances.Neutral;

    /// <summary>The share of its element within which a body that does not press may block a mode.</summary>
    private const double Near = 1e-3;

    /// <param name="structure">The stationary structure.</param>
    /// <param name="error">The error of its energy.</param>
    /// <param name="isSymmetrised">Whether to leave out the unsymmetric stiffness of loads without a potential.</param>
    /// <param name="isUnbiased">Whether eigenvalues are to be as true as can be, rather than safe from rounding.</param>
    /// <param name="isGauged">Whether to take out a loop's sliding.</param>
    public Stability(Structure structure, double error, bool isSymmetrised = false, bool isUnbiased = false, bool isGauged = true)
    {
        // A mesh that travels has motions of its own, which are no modes of the curve.
        structure = structure.With(member => member.Model with
        {
            IsGauged = isGauged && SlidingGauge.Applies(member.Problem, member.Curve),
            Lengths = SpanLengths.Of(member.Problem, member.Curve),
        });
        Linearisation = new(structure) { IsSymmetrised = isSymmetrised };
        Spectrum = new(Linearisation) { IsUnbiased = isUnbiased };
        int first = 0;
        foreach (var pairs in structure.Members.Select(member => member.At.Pairs))
        {
            Lengthen(pairs, Spectrum.Penalties.AsSpan(first, pairs.Length));
            first += pairs.Length;
        }

        Blur = MeshError * error / structure.Scales.Work + Spectrum.Roughness(structure);
    }

    public Linearisation Linearisation { get; }

    public Spectrum Spectrum { get; }

    /// <summary>How far the mesh may have moved an eigenvalue.</summary>
    public double Blur { get; }

    /// <summary>The number of unstable modes. Under loads without a potential, those of the stiffness's symmetric part.</summary>
    public static int Count(Level level) => Count(level, Tolerances.Neutral, isSymmetrised: true);

    /// <summary>
    /// The same for a curve that <see cref="NegativeCurvature"/> could not lower. That is none, unless an instability has nothing to block
    /// it:
    /// no body that touches without pressing, and no taut span. Once the curve has been pushed along a weak one, only a strong one counts.
    /// </summary>
    public static int CountUnescaped(Level level, bool wasPushed) =>
        MayBeBlocked(level.Structure) ? 0 : Count(level, (wasPushed ? Strong : Weak) + Spectrum.OfMoments(level.Structure));

    /// <summary>Whether a body or a taut span may block a mode that the inertia counts.</summary>
    public static bool MayBeBlocked(Structure structure) => structure.Members.Any(member =>
        HeldSpan.Taut(member.Problem, member.Curve.IsClosed, member.Curve.Length).Count > 0 || TouchesIdly(member))
        || structure.Mutual.Pairs.Where((each, i) => structure.Mutual.Forces[i] == 0
            && each.Pair.Value < Near * structure.Members[each.Member].Curve.Partition.Width(each.Pair.Site.Element)).Any();

    /// <summary>The displacements of each member in the lowest modes.</summary>
    public static HermiteCurve[][] Shapes(Level level, int count)
    {
        using var stability = new Stability(level.Structure, level.IndicatedEnergy, isSymmetrised: true);
        return [.. stability.LowestModes(count).Select(mode => ModeShapes.Of(stability.Linearisation, mode))];
    }

    /// <summary>The number of eigenvalues that are surely below −threshold.</summary>
    public int CountBelow(double threshold) =>
        Math.Max(0, Spectrum.CountBelow(threshold + Blur) ?? Spectrum.CountBelow(1.1 * (threshold + Blur)) ?? 0);

    /// <summary>The lowest modes, as reduced vectors.</summary>
    public double[][] LowestModes(int count)
    {
        var (factor, shift) = PositiveFactor(Tolerances.Neutral + Blur, Linearisation.Metric);
        using (factor)
        {
            return factor is null ? [] : [.. Subspace.Lowest(factor, shift, Linearisation.Metric, count, 1e-3).Select(pair => pair.Vector)];
        }
    }

    /// <summary>The factor of the Hessian plus about the least multiple of a matrix, from a given one up, that makes it positive.</summary>
    public (Factor? Factor, double Shift) PositiveFactor(double least, BlockMatrix weight)
    {
        const double Growth = 4, Largest = 1e20;
        for (double shift = least; shift < Largest * least; shift *= Growth)
        {
            using var trial = Spectrum.Shifted(shift, weight);
            if (trial is { Negative: 0 })
            {
                // A matrix that is barely positive would swamp all modes but one.
                return (Spectrum.Shifted(2 * shift, weight), 2 * shift);
            }
        }

        return default;
    }

    public void Dispose() => Linearisation.Dispose();

    private static bool TouchesIdly(Member member)
    {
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
        using var stability = new Stability(level.Structure, level.IndicatedEnergy, isSymmetrised);
        return stability.CountBelow(threshold);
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

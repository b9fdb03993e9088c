namespace Curves.Numerics;

/// <summary>How the equilibrium changes along an axis.</summary>
/// <param name="Axis">The move of the places in a unit step.</param>
/// <param name="Bend">The change of the slopes in a unit step.</param>
/// <param name="Effect">The change of what users read in a unit step.</param>
/// <param name="Reach">The step that both were measured over.</param>
internal sealed record Probe(double[] Axis, double[] Bend, Errors Effect, double Reach);

/// <summary>An eigenvector of the reduced Hessian.</summary>
/// <param name="Weights">Its parts along the axes.</param>
/// <param name="Move">The move of the places in a unit step.</param>
/// <param name="Curvature">Its eigenvalue.</param>
internal sealed record PlaceMode(double[] Weights, double[] Move, double Curvature);

/// <summary>
/// The second derivatives of the energy by the places, with the curve at rest for each: central differences of the slopes.
/// </summary>
internal sealed class Reduced
{
    /// <summary>The step of a difference; where a body leaves less room than the slack, its divisor and the shortest.</summary>
    private const double Reach = 1e-2, Shortening = 8, Shortest = 1e-7;

    /// <summary>The share of their change by which the slopes on both sides may be out of line.</summary>
    private const double Crooked = 2e-2;

    private readonly Probe[] probes;

    private Reduced(Probe[] probes)
    {
        // The slope along the tighter axis is the less blurred.
        this.probes = probes;
        Modes = [.. Spectrum.Of(probes.Length, (i, j) => Vectors.Dot(probes[Math.Min(i, j)].Axis, probes[Math.Max(i, j)].Bend))
            .Select(pair => new PlaceMode(pair.Vector, Along(pair.Vector), pair.Value))];
    }

    public PlaceMode[] Modes { get; }

    /// <summary>The step within which it holds.</summary>
    public double Range => probes.Select(probe => probe.Reach).Append(Reach).Min();

    /// <summary>Null if there is no equilibrium nearby along one of the axes.</summary>
    public static Reduced? Of(Member member, IEnumerable<double[]> axes)
    {
        Probe?[] probes = [.. axes.Select(axis => ProbeOf(member, axis))];
        return probes.Contains(null) ? null : new([.. probes.OfType<Probe>()]);
    }

    /// <summary>The slope along a move that errors could explain.</summary>
    public static double Blur(Member member, double[] move) =>
        (member.Blur / member.Length + Envelope.Rounding(member.Level.Iterate) * Math.Sign(Math.Abs(move[^1])))
            * Vectors.LargestMagnitude(move)
        + 4 * Math.Abs(Vectors.Dot(member.SlopeErrors, move));

    /// <summary>Whether a mode's curvature is more than errors could explain.</summary>
    public bool IsCurved(Member member, PlaceMode mode) =>
        Math.Abs(mode.Curvature) > Blur(member, mode.Move) * probes.Select((probe, k) => Math.Abs(mode.Weights[k]) / probe.Reach).Sum();

    /// <summary>What steps along the modes would change.</summary>
    public Errors Effect(double[] steps)
    {
        Errors sum = default;
        foreach (var (k, probe) in probes.Index())
        {
            sum += Math.Abs(Modes.Select((mode, m) => steps[m] * mode.Weights[k]).Sum()) * probe.Effect;
        }

        return sum;
    }

    private double[] Along(double[] weights) =>
        probes.Index().Aggregate(new double[probes[0].Axis.Length], (sum, each) => Forms.Plus(sum, weights[each.Index], each.Item.Axis));

    /// <summary>The step is shortened while the slopes are out of line, and that helps.</summary>
    private static Probe? ProbeOf(Member member, double[] axis)
    {
        Probe? probe = null;
        double last = double.PositiveInfinity, force = member.Level.Iterate.Scales.Work / member.Length;
        for (double reach = Reach; reach >= Shortest; reach /= Shortening)
        {
            if (member.Moved(Vectors.Scaled(-reach, axis)) is not { } behind || member.Moved(Vectors.Scaled(reach, axis)) is not { } ahead)
            {
                continue;
            }

            double[] change = Forms.Plus(ahead.Slopes, -1, behind.Slopes);
            double kink = Vectors.LargestMagnitude(Forms.Plus(Vectors.Between(behind.Slopes, 0.5, ahead.Slopes), -1, member.Slopes));
            double crookedness = kink / (Vectors.LargestMagnitude(change) + reach * force);
            if (crookedness > last)
            {
                break;
            }

            var effect = 0.5 / reach * Errors.Between(behind.Level, ahead.Level);
            effect = effect with { Shape = Math.Max(effect.Shape, Vectors.LargestMagnitude(axis) / member.Length) };
            (probe, last) = (new(axis, Vectors.Scaled(0.5 / reach, change), effect, reach), crookedness);
            if (crookedness <= Crooked)
            {
                break;
            }
        }

        return probe;
    }
}

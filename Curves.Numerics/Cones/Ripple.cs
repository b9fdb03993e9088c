namespace Curves.Numerics;

/// <summary>A sum of neighbouring modes cos(k t + phase)/k, scaled to values from 0 to 1 with a mean of at most ½.</summary>
internal sealed class Ripple
{
    private const int SamplesPerWave = 64;

    private readonly int lowestMode;
    private readonly double[] phases;
    private readonly double floor, ceiling;

    public Ripple(int lowestMode, double[] phases)
    {
        (this.lowestMode, this.phases) = (lowestMode, phases);
        int count = SamplesPerWave * HighestMode;
        double spacing = Math.Tau / count;
        double[] samples = [.. Enumerable.Range(0, count).Select(i => SumAt(i * spacing).Value)];

        // Between samples the sum passes them by at most max|f″| spacing²/8, and |f″| ≤ Σ k.
        double margin = Enumerable.Range(lowestMode, phases.Length).Sum() * spacing * spacing / 8;
        double lowest = samples.Min() - margin, highest = samples.Max() + margin;

        // The sum's mean is zero. A loop that hung high over one deep trough would need steep waves to reach its length,
        // and so have several times the energy: such a sum is turned upside down.
        (floor, ceiling) = highest >= -lowest ? (lowest, highest) : (highest, lowest);
    }

    public int HighestMode => lowestMode + phases.Length - 1;

    public (double Value, double Slope) At(double t)
    {
        var (value, slope) = SumAt(t);
        return ((value - floor) / (ceiling - floor), slope / (ceiling - floor));
    }

    private (double Value, double Slope) SumAt(double t)
    {
        double value = 0, slope = 0;
        for (int k = lowestMode; k <= HighestMode; k++)
        {
            var (sin, cos) = Math.SinCos(k * t + phases[k - lowestMode]);
            value += cos / k;
            slope -= sin;
        }

        return (value, slope);
    }
}

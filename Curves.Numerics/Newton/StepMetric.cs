namespace Curves.Numerics;

/// <summary>The metric by which Hessians are shifted and modes are weighed. A shift of one outweighs any compression.</summary>
internal readonly struct StepMetric(double[] forces, Partition partition) : IElementForm
{
    /// <summary>Enough of the second derivative that a damped step does not crumple the curve from node to node.</summary>
    private const double Smoothing = 0.1;

    public static void AddTo(Assembler metric, Member member, Unknowns unknowns, double leastForce)
    {
        var (forces, partition) = (member.Scales.Force, member.Curve.Partition);
        forces = leastForce > 0 ? Array.ConvertAll(forces, force => force + leastForce) : forces;
        metric.AddIsotropic(partition.Elements, new StepMetric(forces, partition));
        for (int e = 0; e < partition.Elements && member.Model.HasAngles; e++)
        {
            // Tension does not hold a section against spinning, and must not hide that it would.
            double force = Math.Max(forces[e] - Math.Max(0, member.Multipliers.Stretch[e]), 1e-9 * forces[e]);
            unknowns.WeighAngles(e, 0.5 * force * partition.Width(e), metric);
        }

        for (int e = 0; e < unknowns.Space.Chain.Interiors; e++)
        {
            var (start, middle, end) = forces[e] * partition.Width(e) * Straining.Simpson;
            metric.InteriorBlock(e) = new(start, middle, end, 0, 0, 0);
        }

        foreach (var (e, unknown, rate) in member.Model.Lengths?.Rates(partition) ?? [])
        {
            metric.ScalarEntry(unknown, unknown) += forces[e] * partition.Width(e) * rate * rate;
        }
    }

    public ElementMatrix On(int element)
    {
        double h = partition.Width(element), length = partition.Length;
        return (forces[element] * new SobolevForm(1 / (length * length), 1, Smoothing * h * h)).On(h);
    }
}

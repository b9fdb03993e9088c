namespace Curves.Numerics;

/// <summary>What a free length costs: the work against the reel's tension, and that of lifting it from the user's origin.</summary>
/// <param name="energy">The tension and the loads.</param>
/// <param name="origin">The point about which the solver works, and at which its other terms have their zero.</param>
internal sealed class ReelTerm(Energy energy, Vec3 origin) : Term
{
    private readonly LoadTerm[] weights = [.. energy.Loads.Where(load => load.Fraction is null).Select(load => new LoadTerm(load))];

    public override bool IsLoad => true;

    public override double ValueOn(HermiteCurve curve, int element)
    {
        double sum = energy.Tension * curve.Partition.Width(element);
        foreach (var weight in weights)
        {
            var part = weight.OnElement(curve, element);
            sum += origin.Dot(part.Left.Position + part.Right.Position);
        }

        return sum;
    }
}

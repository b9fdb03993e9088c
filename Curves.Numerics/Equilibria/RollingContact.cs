namespace Curves.Numerics;

/// <summary>The second variation of contact as the continuous curve has it.</summary>
/// <remarks>
/// A curve that touches at a point obeys min_s g ≥ 0, and the point rolls as the curve moves: that adds F (δg′)²/g″ to the Hessian.
/// A contact at one node lacks this term and seems unstable; one at two neighbours has it infinitely stiff and hides instabilities.
/// </remarks>
internal sealed class RollingContact
{
    private readonly Iterate iterate;
    private readonly HermiteCurve curve;
    private readonly double[] forces;
    private readonly double negligible;

    public RollingContact(Iterate iterate)
    {
        (this.iterate, curve, forces) = (iterate, iterate.Curve, iterate.Estimate.Contact);
        var scales = iterate.Model.Scales;
        negligible = 1e-7 * scales.Force / scales.Elements + 10 * iterate.Model.ContactStiffness * scales.Noise;
        Uncertainty = 0.1 * Vectors.LargestMagnitude(forces) / scales.Elements;
    }

    /// <summary>How far an eigenvalue may be off, as a force, because contact begins and ends only at nodes.</summary>
    public double Uncertainty { get; }

    public void AddSprings(Assembler assembler)
    {
        int nodes = curve.Nodes.Length;
        double stiff = iterate.Model.ContactStiffness, width = iterate.Model.Scales.Width;
        for (int i = 0; i < forces.Length; i++)
        {
            if (!Presses(i, 0))
            {
                continue;
            }

            int j = i % nodes;
            var normal = iterate.At.Gaps[i].Normal;
            if (IsPair(i, 0))
            {
                int next = i - j + curve.RightOf(j);
                double share = forces[i] / (forces[i] + forces[next]);
                assembler.AddSpring(j, stiff, new(share * normal, default), new((1 - share) * iterate.At.Gaps[next].Normal, default));
            }
            else if (!IsPair(i, -1))
            {
                assembler.AddSpring(j, stiff, new(normal, default));
            }

            // A tip that rests on the obstacle does not roll.
            if (curve.IsClosed || (j > 0 && j < nodes - 1))
            {
                var (position, tangent) = curve.Nodes[j];
                var turning = Gap.Curvature(iterate.Model.Obstacles[i / nodes], position) * tangent;
                double parting = normal.Dot(curve.SecondDerivativeAt(curve.Partition.Points[j])) + turning.Dot(tangent);
                assembler.AddSpring(j, 1 / Math.Max(parting / forces[i], 100 / (stiff * width * width)), new(turning, normal));
            }
        }
    }

    /// <summary>Whether the node at an offset and the next one press while their neighbours do not: one contact that falls between them.</summary>
    private bool IsPair(int gap, int offset)
    {
        int first = gap % curve.Nodes.Length + offset;
        return (curve.IsClosed || (first > 0 && first + 2 < curve.Nodes.Length))
            && !Presses(gap, offset - 1) && Presses(gap, offset) && Presses(gap, offset + 1) && !Presses(gap, offset + 2);
    }

    private bool Presses(int gap, int offset)
    {
        int nodes = curve.Nodes.Length, node = gap % nodes + offset;
        return (curve.IsClosed || (node >= 0 && node < nodes)) && forces[gap - gap % nodes + (node + nodes) % nodes] > negligible;
    }
}

namespace Curves.Numerics;

/// <summary>
/// The natural sizes of a problem on a mesh. Every constant of the solver is a pure number times these,
/// so that nothing depends on the user's units.
/// </summary>
/// <param name="Length">L.</param>
/// <param name="Stiffness">EI.</param>
/// <param name="Force">A typical internal force: from the stiffness, the present bending and the loads.</param>
/// <param name="Elements">J.</param>
/// <param name="Noise">The rounding error of a position.</param>
internal readonly record struct Scales(double Length, double Stiffness, double Force, double Elements, double Noise)
{
    public double Width => Length / Elements;

    /// <summary>The width of the shortest element, on which rounding tells most.</summary>
    public double Shortest { get; init; }

    /// <summary>EI/L², the size of a buckling load.</summary>
    public double UnitForce => Stiffness / (Length * Length);

    /// <summary>The metric by which Hessians are shifted and modes are weighed. A shift in it is a force.</summary>
    public SobolevForm Metric => new(1 / (Length * Length), 1, 0);

    /// <summary>The shift that rounding in the factorisation amounts to, as the matrix's condition grows like J⁴.</summary>
    public double RoundingShift => 1e-16 * Math.Pow(Elements, 4) * UnitForce;

    /// <summary>The largest strain, and gap in units of the length, that count as zero.</summary>
    public double Feasibility => 1e-11 + 4 * Noise / Shortest;

    public static Scales Of(HermiteCurve curve, Energy energy)
    {
        double length = curve.Length, reach = length;
        foreach (var node in curve.Nodes)
        {
            reach = Math.Max(reach, node.Position.Norm);
        }

        double force = energy.Stiffness / (length * length) + TurningEnergy(curve) * energy.Stiffness / length + energy.TotalLoad(length);
        return new(length, energy.Stiffness, force, curve.Elements, 2.2e-16 * reach) { Shortest = curve.Partition.Shortest };
    }

    /// <summary>∫κ² from the nodes' tangents alone, which a stretched start does not inflate.</summary>
    private static double TurningEnergy(HermiteCurve curve)
    {
        double sum = 0;
        for (int e = 0; e < curve.Elements; e++)
        {
            sum += (curve.Nodes[curve.RightOf(e)].Tangent - curve.Nodes[e].Tangent).NormSquared / curve.Partition.Width(e);
        }

        return sum;
    }
}

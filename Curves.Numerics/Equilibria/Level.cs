namespace Curves.Numerics;

/// <summary>The equilibrium on one set of meshes, with what the error estimate needs of it.</summary>
/// <param name="Structure">The converged structure.</param>
/// <param name="Results">Each member's forces, and what acts across each of its elements.</param>
/// <param name="Indicators">Each member's shares of the error.</param>
internal sealed record Level(Structure Structure, (Equilibrium Result, Cuts Cuts)[] Results, Indicators[] Indicators)
{
    /// <summary>On a surface, errors are relative to the geodesic energy, but to no less than this share of the bending energy.</summary>
    private const double GeodesicShare = 0.04;

    /// <summary>The energy that errors are relative to.</summary>
    public double Scale { get; } = Structure.Members.Select((member, m) => ScaleOf(member, Results[m].Result)).Sum();

    /// <summary>The error of the energy that the indicators show.</summary>
    public double IndicatedEnergy { get; } = Indicators.Sum(each => each.Sum);

    /// <summary>The same, relative.</summary>
    public double Indicated => Relative(IndicatedEnergy);

    /// <summary>The energy that rounding alone may store, and that no mesh could remove.</summary>
    public double Noise => Structure.Scales.NoiseEnergy;

    public static Level Of(Structure structure) =>
        new(structure, Mechanics.Of(structure), Numerics.Indicators.Of(structure));

    /// <summary>
    /// An error of the energy, beyond rounding, relative to the scale. A curve that stores nothing but rounding has none.
    /// </summary>
    public double Relative(double error) => error > Noise ? (error - Noise) / Math.Max(Scale, error) : 0;

    /// <summary>The meshes for a relative error.</summary>
    public MeshPlan PlanFor(double error) => MeshPlan.For(Structure, Indicators, error * Scale + Noise);

    private static double ScaleOf(Member member, Equilibrium result)
    {
        double scale = member.At.Stored;
        if (member.Model.Section is null && result.GeodesicEnergy() is { IsSome: true } geodesic)
        {
            var energy = result.Energy();
            scale = Math.Max(Math.Min(scale, (double)geodesic + energy.Stretch), GeodesicShare * energy.Bending);
        }

        return Math.Max(scale, member.Scales.Floor);
    }
}

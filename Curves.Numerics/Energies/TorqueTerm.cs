namespace Curves.Numerics;

/// <summary>The potential of torques about the held tangents of a rod's ends.</summary>
internal sealed class TorqueTerm(double atStart, double atEnd) : EnergyTerm
{
    public override bool IsLoad => true;

    public double AtStart => atStart;

    public double AtEnd => atEnd;

    public override double Value(HermiteCurve curve) => -atStart * curve.Frames!.Turned.Start - atEnd * curve.Frames.Turned.End;

    public override EnergyTerms Book(EnergyTerms terms, double value) => terms with { Loads = terms.Loads + value };
}

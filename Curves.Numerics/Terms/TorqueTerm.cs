namespace Curves.Numerics;

/// <summary>The potential of torques about the held tangents of a rod's ends.</summary>
internal sealed class TorqueTerm(double atStart, double atEnd) : Term
{
    public override bool IsLoad => true;

    public override double Value(HermiteCurve curve) => -atStart * curve.Frames!.Turned.Start - atEnd * curve.Frames.Turned.End;

    public override void AddGradient(HermiteCurve curve, Gradient gradient)
    {
        gradient.Add(curve, 0, new(default, default, LeftTorque: -atStart));
        gradient.Add(curve, curve.Elements - 1, new(default, default, RightTorque: -atEnd));
    }
}

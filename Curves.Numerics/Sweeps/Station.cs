namespace Curves.Numerics;

/// <summary>The units in which a step along a branch is measured.</summary>
/// <param name="Range">That of the parameter.</param>
/// <param name="Extent">That of the shape: about how far it has changed so far. So a shallow arch is traced like a deep one.</param>
internal readonly record struct PathScale(double Range, double Extent)
{
    /// <summary>The extent below which a change of shape is noise.</summary>
    public const double Least = 1e-5;

    public double Dot(Heading a, Heading b) => Vectors.Dot(a.Shape, b.Shape) / (Extent * Extent) + a.Value * b.Value / (Range * Range);

    public double Norm(Heading heading) => Math.Sqrt(Dot(heading, heading));
}

/// <summary>A change of the parameter and of a point's coordinates.</summary>
internal sealed record Heading(double Value, double[] Shape)
{
    public double ShapeNorm => Math.Sqrt(Vectors.Dot(Shape, Shape));

    public static Heading Between(BranchPoint from, BranchPoint to)
    {
        double[] shape = [.. to.Coordinates];
        Vectors.AddTo(shape, -1, from.Coordinates);
        return new(to.Value - from.Value, shape);
    }

    public Heading Times(double factor) => new(factor * Value, Vectors.Scaled(factor, Shape));
}

/// <summary>An equilibrium on a branch, with the branch's tangent there.</summary>
internal sealed class Station(ParameterRates rates, Heading tangent, double speed)
{
    public BranchPoint Point => rates.Point;

    public double Value => Point.Value;

    public ParameterRates Rates => rates;

    /// <summary>The tangent in the direction of travel, for a change of the parameter by ±1.</summary>
    public Heading Tangent => tangent;

    /// <summary>The largest turn of a tangent or a section for that change.</summary>
    public double Speed => speed;

    /// <summary>Null where the branch has no tangent.</summary>
    /// <param name="family">The problems.</param>
    /// <param name="point">The equilibrium.</param>
    /// <param name="onward">About the direction of travel.</param>
    /// <param name="scale">The units in which directions are compared.</param>
    public static Station? At(Family family, BranchPoint point, Heading onward, PathScale scale)
    {
        const double Probe = 1e-6;
        var rates = ParameterRates.At(family, point, scale.Range);
        if (rates?.Response(Math.Sign(onward.Value), scale.Extent) is not { } response)
        {
            return null;
        }

        // The supports' own motion is no part of the response.
        var imposed = Heading.Between(point, rates.Nudged).Times(1 / (rates.Nudged.Value - point.Value));
        double speed = rates.Linearisation.StepLengthOf(response), share = speed > 0 ? Probe / speed : 1;
        HermiteCurve[] moved = [.. rates.Linearisation.Unknowns.Select(unknowns => unknowns.Moved(response, share)).OfType<HermiteCurve>()];
        if (moved.Length < point.Structure.Members.Length || !double.IsFinite(speed))
        {
            return null;
        }

        double[] shape = Vectors.Scaled(1 / share, point.CoordinatesOf(moved));
        Vectors.AddTo(shape, -1 / share, point.Coordinates);
        Vectors.AddTo(shape, 1, imposed.Shape);
        var tangent = new Heading(1, shape);
        bool isBackward = (onward.Shape.Length == 0 ? onward.Value : scale.Dot(tangent, onward)) < 0;
        return new(rates, isBackward ? tangent.Times(-1) : tangent, Math.Max(speed, 2 * imposed.ShapeNorm));
    }

    /// <summary>dλ/ds.</summary>
    public double Slope(PathScale scale) => tangent.Value / scale.Norm(tangent);

    /// <summary>The predictor. It solves the linearised problem, so it foresees which contacts open and close.</summary>
    public BranchPoint? Predicted(double value) => rates.After(rates.Step((_, _) => value - Value), value);
}

namespace Curves.Numerics;

/// <summary>A stretch of curve between two neighbouring held points. On a loop the last one runs on past 1 to the first.</summary>
internal sealed record HeldSpan(HeldPoint From, HeldPoint To)
{
    public double Fraction => To.At - From.At;

    public Vec3 Chord => To.Position.GetValueOrDefault() - From.Position.GetValueOrDefault();

    /// <summary>Whether an end may slide so that the chord changes its length.</summary>
    public bool Slides => Math.Max(Math.Abs(From.Slide?.Dot(Chord) ?? 0), Math.Abs(To.Slide?.Dot(Chord) ?? 0)) > 1e-9 * Chord.Norm;

    /// <summary>The spans of constraints whose positions are all known.</summary>
    public static List<HeldSpan> Of(ConstraintSet constraints, bool closed)
    {
        List<HeldPoint> held = [.. Holds.Of(constraints).OrderBy(point => point.At)];
        if (closed && held.Count > 0)
        {
            held.Add(held[0] with { At = held[0].At + 1 });
        }

        return [.. held.Zip(held.Skip(1), (from, to) => new HeldSpan(from, to))];
    }

    /// <summary>The spans that have no slack and can draw none, through an eyelet, from a reel or by stretching.</summary>
    public static List<HeldSpan> Taut(Problem problem, bool closed, double length)
    {
        var constraints = problem.Constraints;
        List<HeldSpan> Between(ImmutableArray<Pin> pins) =>
            constraints.IsLengthFree || problem.Energy.Stretches
                ? []
                : Of(constraints with { Pins = pins }, closed).FindAll(span => span.IsTaut(length));

        var material = constraints.Pins.RemoveAll(pin => pin.Slides);
        var taut = Between(material);
        if (material.All(pin => pin.Slide is null))
        {
            return taut;
        }

        // A span may be taut over its rollers as well.
        var over = Between(material.RemoveAll(pin => pin.Slide is not null));
        return [.. over, .. taut.Where(span => !over.Exists(wider => wider.From.At <= span.From.At && span.To.At <= wider.To.At))];
    }

    /// <summary>Whether it has no slack, so that it can only be straight.</summary>
    public bool IsTaut(double length) => !Slides && Chord.Norm >= Fraction * length - Blur(length);

    /// <summary>How far the chord may be from a length that it is meant to equal, given the rounding of its ends.</summary>
    public double Blur(double length) => 1e-11 * Fraction * length + 4 * Vectors.Ulp * From.Position.GetValueOrDefault().Norm;
}

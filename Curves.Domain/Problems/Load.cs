namespace Curves.Domain;

/// <summary>A dead load, whose potential −F·u is zero at the origin, or a potential of one's own.</summary>
public sealed record Load
{
    private Load(Vec3 force, double? fraction) => (Force, Fraction) = (force, fraction);

    /// <summary>The force, or the force per length of a distributed load; zero for one that varies, and for a potential.</summary>
    public Vec3 Force { get; private init; }

    /// <summary>Where a point force acts, as a fraction of the length; null for a distributed load.</summary>
    public double? Fraction { get; }

    /// <summary>A moment of fixed direction that acts with a point force. A wire takes only its part across the tangent.</summary>
    public Vec3 Moment { get; init; }

    /// <summary>
    /// What a moment's angle is counted from, once a start has looked: the fraction of a clamp, its tangent, and the rotation vector
    /// by which the sketch turns from there to the moment, less the clamp's own rotation.
    /// </summary>
    internal (double At, Vec3 Tangent, Vec3 Turning) Datum { get; init; }

    /// <summary>Where a distributed load starts, as a fraction of the length.</summary>
    public double From { get; init; }

    /// <summary>Where a distributed load ends.</summary>
    public double To { get; init; } = 1;

    /// <summary>Whether it is alike all along the curve.</summary>
    internal bool IsUniform => Fraction is null && Varying is null && Density is not { UsesArclength: true } && From == 0 && To == 1;

    internal bool IsConstantForce => Varying is null && Density is null;

    /// <summary>A potential as it acts on a curve; null for a dead load.</summary>
    internal Density? DensityOn(HermiteCurve curve) => curve.Stretches ? Density?.Stretched() : Density;

    /// <summary>A potential's energy per length; null for a dead load.</summary>
    internal Density? Density { get; private init; }

    private Func<double, Vec3>? Varying { get; init; }

    /// <summary>A force on the point at a fraction of the length.</summary>
    public static Load Point(Vec3 force, double fraction) => new(Require.Finite(force), fraction);

    /// <summary>A moment of fixed direction on the point at a fraction of the length. It has a potential only in a plane.</summary>
    public static Load Couple(Vec3 moment, double fraction) => new(default, fraction) { Moment = Require.Finite(moment) };

    /// <summary>A force per length along the whole curve, such as its weight.</summary>
    public static Load PerLength(Vec3 force) => new(Require.Finite(force), null);

    /// <summary>A force per length that is a pure function of the arclength.</summary>
    public static Load Varied(Func<double, Vec3> perLength) => new(default, null) { Varying = perLength };

    /// <summary>
    /// An energy per length, such as <c>p => 2 * p.Position.Y * p.Position.Y</c> for an elastic bed. The function is called once, to
    /// record its formula, and the derivatives follow from that. Its energy counts among <see cref="EnergyTerms.Loads"/>.
    /// </summary>
    public static Load Potential(Func<CurvePoint, Expr> density) => Of(Density.Of(density));

    internal static Load Of(Density density) => new(default, null) { Density = density };

    /// <summary>The same load in coordinates about an origin, but for a constant in a dead load's potential.</summary>
    internal Load About(Vec3 origin) => Density is null ? this : this with { Density = Density with { Origin = origin } };

    /// <summary>A dead load's force per length at an arclength within its part.</summary>
    internal Vec3 At(double s) => Varying is null ? Force : Varying(s);

    internal Load Times(double factor) => this with
    {
        Force = factor * Force,
        Moment = factor * Moment,
        Varying = Varying is { } varying ? s => factor * varying(s) : null,
        Density = Density is null ? null : Density with { Factor = factor * Density.Factor },
    };

    /// <summary>The resultant on a curve of a length, and the integral of its size. For one that varies both are rough.</summary>
    internal (Vec3 Net, double Size) Total(double length)
    {
        const int Samples = 256;
        double span = Fraction is null ? (To - From) * length : 1;
        var (net, size) = (span * Force, span * Force.Norm + Moment.Norm / length);
        for (int i = 0; i < Samples && Varying is not null; i++)
        {
            var share = span / Samples * Varying(From * length + span * (i + 0.5) / Samples);
            (net, size) = (net + share, size + share.Norm);
        }

        return (net, size);
    }
}

namespace Curves.Domain;

/// <summary>A dead load. Its potential is −F·u, which is zero at the origin.</summary>
public sealed record Load
{
    private Load(Vec3 force, double? fraction) => (Force, Fraction) = (force, fraction);

    /// <summary>The force, or the force per length of a distributed load; zero for one that varies.</summary>
    public Vec3 Force { get; private init; }

    /// <summary>Where a point force acts, as a fraction of the length; null for a distributed load.</summary>
    public double? Fraction { get; }

    /// <summary>Where a distributed load starts, as a fraction of the length.</summary>
    public double From { get; init; }

    /// <summary>Where a distributed load ends.</summary>
    public double To { get; init; } = 1;

    /// <summary>Whether it is the same force per length all along the curve.</summary>
    internal bool IsUniform => Fraction is null && Varying is null && From == 0 && To == 1;

    private Func<double, Vec3>? Varying { get; init; }

    /// <summary>A force on the point at a fraction of the length.</summary>
    public static Load Point(Vec3 force, double fraction) => new(Require.Finite(force), fraction);

    /// <summary>A force per length along the whole curve, such as its weight.</summary>
    public static Load PerLength(Vec3 force) => new(Require.Finite(force), null);

    /// <summary>A force per length that is a pure function of the arclength.</summary>
    public static Load Varied(Func<double, Vec3> perLength) => new(default, null) { Varying = perLength };

    /// <summary>The force per length at an arclength within its part.</summary>
    internal Vec3 At(double s) => Varying is null ? Force : Varying(s);

    internal Load Times(double factor) =>
        Varying is { } varying ? this with { Varying = s => factor * varying(s) } : this with { Force = factor * Force };

    /// <summary>The resultant on a curve of a length, and the integral of its size. For one that varies both are rough.</summary>
    internal (Vec3 Net, double Size) Total(double length)
    {
        const int Samples = 256;
        double span = Fraction is null ? (To - From) * length : 1;
        var (net, size) = (span * Force, span * Force.Norm);
        for (int i = 0; i < Samples && Varying is not null; i++)
        {
            var share = span / Samples * Varying(From * length + span * (i + 0.5) / Samples);
            (net, size) = (net + share, size + share.Norm);
        }

        return (net, size);
    }
}

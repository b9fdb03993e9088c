namespace Curves.Domain;

/// <summary>A number that may vary along a curve. A plain number converts to one.</summary>
public sealed record Profile
{
    private readonly double constant;
    private readonly Func<double, double>? function;

    private Profile(double constant, Func<double, double>? function) => (this.constant, this.function) = (constant, function);

    internal bool IsConstant => function is null;

    /// <summary>The same value everywhere.</summary>
    public static implicit operator Profile(double value) => new(value, null);

    /// <summary>A pure function of the arclength from the curve's start.</summary>
    public static Profile Of(Func<double, double> function) => new(0, function);

    /// <summary>The value at an arclength.</summary>
    public double At(double s) => function is null ? constant : function(s);

    /// <summary>The value, or that it varies.</summary>
    public override string ToString() => function is null ? FormattableString.Invariant($"{constant}") : "a function of s";

    /// <summary>A function of two profiles, which is constant if both are.</summary>
    internal static Profile Combine(Profile a, Profile b, Func<double, double, double> combine) =>
        a.IsConstant && b.IsConstant ? combine(a.constant, b.constant) : Of(s => combine(a.At(s), b.At(s)));
}

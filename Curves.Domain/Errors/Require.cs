using System.Runtime.CompilerServices;

namespace Curves.Domain;

/// <summary>Guards for arguments that a program writes itself. Data from outside fails as a <see cref="CurveError"/> instead.</summary>
internal static class Require
{
    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        IsPositive(value) ? value : throw new ArgumentOutOfRangeException(name, value, "Give a positive, finite number.");

    public static Vec3 Finite(Vec3 value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value.IsFinite ? value : throw new ArgumentOutOfRangeException(name, value, "Give finite coordinates.");

    public static Vec3 Direction(Vec3 value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        IsPositive(value.Norm) ? value / value.Norm : throw new ArgumentOutOfRangeException(name, value, "Give a finite vector other than zero.");

    public static bool IsPositive(double value) => value > 0 && double.IsFinite(value);
}

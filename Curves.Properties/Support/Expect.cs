using System.Runtime.CompilerServices;
using LanguageExt;

namespace Curves.Properties;

/// <summary>Assertions that print the numbers that they compare.</summary>
internal static class Expect
{
    /// <summary>The spacing of doubles at 1.</summary>
    public const double Ulp = 2.220446049250313e-16;

    /// <summary>The repository's root.</summary>
    public static string Root { get; } =
        Enumerable.Range(1, 8).Select(up => Path.GetFullPath(Path.Combine([AppContext.BaseDirectory, .. Enumerable.Repeat("..", up)])))
        .First(folder => File.Exists(Path.Combine(folder, "Curves.sln")));

    public static void AtMost(double bound, double actual, [CallerArgumentExpression(nameof(actual))] string what = null) =>
        Assert.True(actual <= bound, $"{what} is {actual}, above {bound}.");

    public static void AtLeast(double bound, double actual, [CallerArgumentExpression(nameof(actual))] string what = null) =>
        Assert.True(actual >= bound, $"{what} is {actual}, below {bound}.");

    public static void Near(
        double expected, double actual, double tolerance, [CallerArgumentExpression(nameof(actual))] string what = null) =>
        Assert.True(Math.Abs(actual - expected) <= tolerance,
            $"{what} is {actual}, which is {Math.Abs(actual - expected):G3} from {expected}; {tolerance:G3} is allowed.");

    public static void Near(Vec3 expected, Vec3 actual, double tolerance, [CallerArgumentExpression(nameof(actual))] string what = null) =>
        Assert.True((actual - expected).Norm <= tolerance,
            $"{what} is {actual}, which is {(actual - expected).Norm:G3} from {expected}; {tolerance:G3} is allowed.");

    public static void Relative(
        double expected, double actual, double tolerance, [CallerArgumentExpression(nameof(actual))] string what = null) =>
        Near(expected, actual, tolerance * Math.Abs(expected), what);

    /// <summary>The first error of a result that must have failed, and must say so in the given words.</summary>
    public static CurveError Failure<T>(Fin<T> result, string words)
    {
        Assert.True(result.IsFail, "It did not fail.");
        var error = CurveError.ListOf((LanguageExt.Common.Error)result)[0];
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
        Assert.NotEmpty(error.Remedy);
        return error;
    }

    /// <summary>The measured order between each two errors, where h halves from one to the next.</summary>
    public static double[] Orders(params IEnumerable<double> errors) =>
        errors.ToArray() is var all ? [.. all.Skip(1).Select((error, i) => Math.Log2(Math.Abs(all[i] / error)))] : null;

    public static Equilibrium Solved(Problem problem, Sketch sketch, bool stable = true) =>
        Solver.Solve(problem, sketch, new() { Stable = stable }).ThrowIfFail();
}

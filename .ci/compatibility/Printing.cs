using LanguageExt;

/// <summary>Prints values to four decimals, so that rounding and a solver's tolerance do not show.</summary>
internal static class Printing
{
    public static void Show(string what, params object?[] values) => Console.WriteLine($"{what}: {string.Join("; ", values.Select(Text))}");

    /// <summary>What a program may rely on in a failure. The wording is free to improve.</summary>
    public static string FaultOf<T>(Fin<T> result) => result.Match(
        _ => "none",
        error => string.Join(", ", CurveError.ListOf(error).Select(fault => (fault.Kind, fault.Setting, fault.Line, fault.Remedy != ""))));

    private static string Text(object? value) => value switch
    {
        double number => $"{Math.Round(number, 4) + 0.0}",
        Vec3 vector => $"({Text(vector.X)}, {Text(vector.Y)}, {Text(vector.Z)})",
        HermiteNode node => $"{Text(node.Position)} along {Text(node.Tangent)}",
        _ => $"{value}",
    };
}

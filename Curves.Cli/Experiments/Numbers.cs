namespace Curves.Cli;

/// <summary>Numbers within a finding's sentences.</summary>
internal static class Numbers
{
    public static string Listed<T>(this IEnumerable<T> values, string format = "G")
        where T : IFormattable => string.Join(", ", values.Select(value => value.ToString(format, null)));

    /// <summary>From the least to the greatest, or one number where both read the same.</summary>
    public static string Spread(this IEnumerable<double> values, string format)
    {
        double[] all = [.. values];
        string least = all.Min().ToString(format, null), greatest = all.Max().ToString(format, null);
        return least == greatest ? least : $"{least} to {greatest}";
    }
}

namespace Curves.Reports;

/// <summary>Numbers for people to read at a glance.</summary>
internal static class Digits
{
    /// <summary>To some significant digits: 0.00125, 12500, but 1.25e-7.</summary>
    public static string Of(double value, int digits = 4)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return $"{value + 0.0}";
        }

        string scientific = value.ToString($"0.{new string('#', digits - 1)}e0", null);
        double rounded = double.Parse(scientific, null);
        return (Math.Abs(rounded) is >= 1e-3 and < 1e6 ? $"{rounded}" : scientific).Replace('-', '−');
    }

    /// <summary>With its noun, in the plural where that is due.</summary>
    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}

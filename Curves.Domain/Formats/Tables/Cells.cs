using System.Globalization;
using System.Text.RegularExpressions;

namespace Curves.Domain;

/// <summary>What the text of one cell is: a number as people and spreadsheets write one, a damaged one, or a remark.</summary>
internal static partial class Cells
{
    private const string Units = "nm|[µμu]m|mm|cm|dm|km|m|inch(?:es)?|in|ft|feet|(?:milli|centi)?met(?:er|re)s?";

    public static bool IsNumber(string cell) => Number(cell) is not null;

    /// <summary>A number with no unit, bracket or remark, which a label could have as well.</summary>
    public static bool IsBareNumber(string cell) => IsNumber(cell) && Unit(cell).Length == 0 && !IsBracketed(cell);

    public static bool IsWhole(string cell) => cell.Length > 0 && cell.All(char.IsAsciiDigit);

    public static bool IsMarked(string cell) => cell is ['#' or '%', ..] or ['/', '/', ..];

    /// <summary>Accountants write −2 as (2).</summary>
    public static bool IsBracketed(string cell) => cell is ['(', .., ')'];

    /// <summary>What a spreadsheet or a program writes where a number failed: #DIV/0!, ####, NaN.</summary>
    public static bool IsFailure(string cell) => Failure().IsMatch(cell);

    /// <summary>Whether it is a number, or stands for one, or holds one among stray signs.</summary>
    public static bool ResemblesNumber(string cell) => IsNumber(cell) || IsFailure(cell) || DamagedNumber().IsMatch(cell);

    public static bool IsUnit(string text) => UnitAlone().IsMatch(text);

    /// <summary>The unit of length after a number, or "".</summary>
    public static string Unit(string cell) => cell is [.., >= 'A'] ? UnitAtEnd().Match(cell).Groups[1].Value : "";

    /// <summary>The number with whichever decimal mark fits, the point first; null for anything else.</summary>
    public static double? Number(string cell) => cell.Contains(',') && !cell.Contains('.')
        ? Number(cell, ',') ?? Number(cell, '.')
        : Number(cell, '.') ?? Number(cell, ',');

    /// <summary>The finite number that the cell is with this decimal mark, or null.</summary>
    public static double? Number(string cell, char mark)
    {
        char other = mark == '.' ? ',' : '.';
        if (!cell.Contains(other) && !cell.EndsWith(',') && Parsed(cell) is { } plain)
        {
            return plain;
        }

        string text = cell.Any(char.IsDigit) ? Bare(cell) : "";
        if (Grouped().Match(text) is { Success: true } match && match.Groups[1].Value is var gap && gap[0] != mark)
        {
            text = text[..match.Length].Replace(gap, "", StringComparison.Ordinal) + text[match.Length..];
        }

        return text.Contains(other) || text.EndsWith(',') ? null : Parsed(text);

        static double? Parsed(string text) =>
            double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value) ? value : null;
    }

    /// <summary>ASCII for the full-width letters of East Asian keyboards, and for typographic minus signs.</summary>
    public static string Narrow(string text) => text.All(char.IsAscii) ? text : string.Concat(text.Select(letter => letter switch
    {
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0),
        '−' or '–' => '-',
        _ => letter,
    }));

    /// <summary>Without a remark, a unit or a formula's =, with the sign in front and Fortran's D as E.</summary>
    private static string Bare(string cell)
    {
        string text = Narrow(cell).Split(" #", 2)[0].TrimStart('=');
        text = text[..^Unit(text).Length].TrimEnd().Replace('D', 'E').Replace('d', 'E');
        return IsBracketed(text) ? "-" + text[1..^1] : text is [.., not ' ', '-'] ? "-" + text[..^1] : text;
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,'’\p{Zs}])[0-9]{3}(?:\1[0-9]{3})*(?=$|[.,])")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^(?:#{3,}|#N/?[AVD]|#[\p{Lu}/0]{2,}[!?]|(?i:[-+]?(?:nan|inf|infinity|∞)|n/?a|null|none|err:\d+))$")]
    private static partial Regex Failure();

    [GeneratedRegex(@"^(?>[^\w#]*)(?>\d[\d.,]*)(?>(?:[eE][-+]?\d+)?)(?>\W*)\p{L}{0,3}\W*$")]
    private static partial Regex DamagedNumber();

    [GeneratedRegex($@"[\d.]\s?({Units})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.RightToLeft)]
    private static partial Regex UnitAtEnd();

    [GeneratedRegex($"^(?:{Units})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitAlone();
}

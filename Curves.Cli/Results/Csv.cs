namespace Curves.Cli;

/// <summary>Writes CSV: numbers with round-trip digits, and text that a spreadsheet will not run.</summary>
internal static class Csv
{
    public static string Row(IEnumerable<string> cells) => string.Join(',', cells.Select(Cell)) + "\n";

    private static string Cell(string text)
    {
        bool runs = text.TrimStart() is ['=' or '+' or '-' or '@', ..] && !double.TryParse(text, out _);
        text = runs ? "'" + text : text;
        return text.Any(letter => letter is ',' or ';' or '"' or < ' ')
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }
}

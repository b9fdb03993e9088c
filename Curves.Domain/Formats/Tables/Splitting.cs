using System.Text.RegularExpressions;

namespace Curves.Domain;

/// <summary>Splits lines into rows of cells. A blank as the delimiter stands for any run of white space.</summary>
internal static partial class Splitting
{
    /// <summary>
    /// How many further lines with quotes a row may span. Without a limit, stray quotes would take quadratic time.
    /// </summary>
    private const int MostQuotedLines = 16;

    private static readonly char[] Padding = ['\'', '\u200B', '\uFEFF'];

    public static IEnumerable<TableRow> Rows(IReadOnlyList<TextLine> lines, char delimiter)
    {
        for (int i = 0; i < lines.Count; i++)
        {
            (var row, i) = Closed(lines[i], delimiter) is { } whole ? (whole, i) : Continued(lines, i, delimiter);
            if (row.Cells.Length > 0)
            {
                yield return row;
            }
        }
    }

    /// <summary>A line by itself, in which a quote without a partner is a letter.</summary>
    public static TableRow Alone(TextLine line, char delimiter)
    {
        if (Closed(line, delimiter) is { } row)
        {
            return row;
        }

        var mended = Closed(line with { Text = line.Text.Remove(line.Text.LastIndexOf('"'), 1) }, delimiter);
        return RowOf(line, mended?.Cells ?? Prepared(line.Text, delimiter).Split(delimiter), delimiter);
    }

    /// <summary>Null if the line ends within a quoted cell. Without quotes there is no syntax to parse.</summary>
    private static TableRow? Closed(TextLine line, char delimiter)
    {
        string text = Prepared(line.Text, delimiter);
        string[]? record = text.Contains('"') ? CsvRecord.Of(text, delimiter) : text.Split(delimiter);
        return record is null ? null : RowOf(line, record, delimiter);
    }

    /// <summary>
    /// The row that starts with an open quote, and its last line. A stray quote must not swallow the rows below it.
    /// </summary>
    private static (TableRow Row, int Last) Continued(IReadOnlyList<TextLine> lines, int first, char delimiter)
    {
        var alone = Alone(lines[first], delimiter);
        bool isComment = alone.IsMarked && alone.Numbers < 2 && !alone.Text.StartsWith('"');
        var quoted = Enumerable.Range(first + 1, lines.Count - first - 1).Where(i => lines[i].Text.Contains('"'));
        foreach (int last in quoted.Take(isComment ? 0 : MostQuotedLines))
        {
            TextLine[] spanned = [.. Enumerable.Range(first, last - first + 1).Select(i => lines[i])];
            string text = string.Join('\n', spanned.Select(line => Prepared(line.Text, delimiter)));
            if (CsvRecord.Of(text, delimiter) is not { } record)
            {
                continue;
            }

            var row = RowOf(lines[first], record, delimiter);
            string[] broken = Array.FindAll(record, cell => cell.Contains('\n'));
            bool hidesRows = spanned.Sum(line => Alone(line, delimiter).Numbers) >= row.Numbers + 2;
            bool areDittoMarks = broken.Any(cell => IsBreak(cell[0]) && IsBreak(cell[^1]));
            if (broken is [.., var cell] && IsQuotedIn(text, cell) && !(hidesRows && (areDittoMarks || row.IsMarked)))
            {
                return (row with { HidesRows = hidesRows }, last);
            }

            break;
        }

        return (alone, first);

        bool IsBreak(char letter) => letter == '\n' || letter == delimiter;

        // As RFC 4180 asks: its own quotes are doubled, and it ends with the one that closes it.
        bool IsQuotedIn(string text, string cell) =>
            text.Split($"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"", 2) is [_, var rest]
            && (rest.Length == 0 || rest[0] == ' ' || IsBreak(rest[0]));
    }

    /// <summary>MATLAB ends a row with a semicolon, and people type a blank before a quoted cell.</summary>
    private static string Prepared(string line, char delimiter)
    {
        string text = line.TrimEnd().TrimEnd(';').Replace('\0', ' ');
        return delimiter == ' ' ? string.Join(' ', text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries))
            : text.Contains(" \"", StringComparison.Ordinal) ? BlanksBeforeQuote().Replace(text, "")
            : text;
    }

    private static TableRow RowOf(TextLine line, string[] record, char delimiter)
    {
        string[] cells = Array.ConvertAll(record, Unpadded);
        Array.Resize(ref cells, Array.FindLastIndex(cells, cell => cell.Length > 0) + 1);
        return new(line.Number, line.Text, delimiter == ' ' ? Array.FindAll(cells, cell => cell.Length > 0) : cells);

        static string Unpadded(string cell) => cell.Replace("\"", "", StringComparison.Ordinal).Trim().Trim(Padding);
    }

    [GeneratedRegex("(?<=^|[,;|\t]) +(?=\")")]
    private static partial Regex BlanksBeforeQuote();
}

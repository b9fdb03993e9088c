namespace Curves.Domain;

/// <summary>Finds whether a table's decimals follow a point or a comma. In 1,250 and 1.250 the mark may part thousands.</summary>
internal static class DecimalMark
{
    private const string Keys = "decimal = \",\" if the comma marks decimals, or decimal = \".\" if the point does";

    /// <summary>Null where the numbers differ in it, and each has one reading.</summary>
    public static char? Of(List<TableRow> rows, Columns columns, char delimiter, Remarks remarks)
    {
        var cells = rows.SelectMany(row => columns.CellsOf(row).Select(cell => (row.Line, Text: cell)));
        (int Line, string Text)? First(Func<string, bool> test) =>
            cells.Where(cell => test(cell.Text) && Cells.IsNumber(cell.Text)).Cast<(int, string)?>().FirstOrDefault();

        if (First(cell => cell.Contains(',')) is not var (line, comma))
        {
            // Semicolons come from countries where a point parts thousands.
            bool isOpen = delimiter == ';' && !cells.Any(cell => IsOnly('.', cell.Text));
            if (isOpen && First(cell => cell.Contains('.')) is var (at, text))
            {
                remarks.Warn(
                    $"The point in {Remarks.Quote(text)}, line {at}, is taken to mark decimals, not thousands. Set {Keys}.");
            }

            return '.';
        }

        // A sheet that is saved in another locale changes the mark only in the cells that it took for numbers.
        bool IsClear(string cell) => !cell.AsSpan().ContainsAny('.', ',') || IsOnly('.', cell) || IsOnly(',', cell);
        bool hasBoth = ".,".All(mark => cells.Any(cell => IsOnly(mark, cell.Text)));
        if (hasBoth && delimiter != ' ' && First(cell => !IsClear(cell)) is null)
        {
            return null;
        }

        if (First(cell => cell.Count(',') + cell.Count('.') > 1) is var (_, grouped))
        {
            return IsOnly('.', grouped) ? '.' : ',';
        }

        var point = First(cell => cell.Contains('.'));
        if (point is null && (delimiter == ';' || cells.Any(cell => IsOnly(',', cell.Text))))
        {
            return ',';
        }

        if ((point ?? First(cell => !cell.Contains(','))) is var (_, other))
        {
            throw new ParseFailure(
                Math.Max(line, point?.Line ?? 0),
                $"Beside {Remarks.Quote(other)}, the comma in {Remarks.Quote(comma)} may mark decimals or thousands.",
                $"Choose with {Keys}, or write all numbers alike.");
        }

        remarks.Warn($"The comma in {Remarks.Quote(comma)}, line {line}, is taken to mark decimals, not thousands. Set {Keys}.");
        return ',';
    }

    /// <summary>Whether the cell is a number with this mark, and none with the other.</summary>
    private static bool IsOnly(char mark, string cell) =>
        Cells.Number(cell, mark) is not null && Cells.Number(cell, mark == '.' ? ',' : '.') is null;
}

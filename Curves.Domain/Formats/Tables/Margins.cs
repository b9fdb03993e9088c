namespace Curves.Domain;

/// <summary>Tells titles, units and footers from damaged rows, above the first whole row and below the last.</summary>
internal static class Margins
{
    /// <summary>The rows without the text around them.</summary>
    public static List<TableRow> Trim(List<TableRow> rows, char delimiter, Columns columns, Remarks remarks)
    {
        int first = rows.FindIndex(columns.AreNumbersIn), last = rows.FindLastIndex(columns.AreNumbersIn);
        List<TableRow> kept = [];
        foreach (var (i, row) in rows.Index())
        {
            bool mayBeTitle = i < first && columns.Header is null;
            if (first < 0 || (i >= first && i <= last) || IsDamaged(row, delimiter, columns, mayBeTitle))
            {
                kept.Add(row);
            }
            else if (i < first && IsUnits(columns.CellsOf(row)))
            {
                Quantities.RequireOneUnit(row.Line, columns, column => row[column].Trim('(', ')', '[', ']'));
            }
            else if (!mayBeTitle || (row.Numbers > 0 && row.Text.Trim() != $"{last - first + 1}"))
            {
                // A title without numbers is plainly no row, nor is the count of the rows.
                remarks.Warn(
                    $"Line {row.Line} is passed over, as {row.Quoted} is no row of numbers. Correct it, or start it with #.");
            }
        }

        return kept;
    }

    /// <summary>Whether the cells are units, or a rule of dashes.</summary>
    public static bool IsUnits(IEnumerable<string> cells) => cells.Any(cell => cell.Length > 0)
        && cells.Select(cell => cell.Trim('(', ')', '[', ']', '-', '=', ':')).All(cell => cell.Length == 0 || Cells.IsUnit(cell));

    private static bool IsDamaged(TableRow row, char delimiter, Columns columns, bool mayBeTitle)
    {
        string[] cells = [.. columns.CellsOf(row)];
        int numbers = cells.Count(Cells.ResemblesNumber);

        // Numbers alone, but parted otherwise than in the other rows.
        string[] words = row.Text.Split([',', ';', '|', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length >= cells.Length && words.All(Cells.IsNumber))
        {
            return true;
        }

        // A title may have a number in it, but it is not mostly numbers.
        if (mayBeTitle)
        {
            bool fits = row.Cells.Length <= columns.Width || delimiter != ' ';
            return fits && (2 * numbers > cells.Length || (row.Cells.Length > 1 && cells.Any(Cells.IsFailure)));
        }

        bool hasGapsOnly = cells.All(cell => cell.Length == 0) && delimiter != ' ' && row.Text.Contains(delimiter);
        return numbers > 0 || hasGapsOnly;
    }
}

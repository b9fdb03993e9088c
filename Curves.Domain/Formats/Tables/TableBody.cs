namespace Curves.Domain;

/// <summary>Picks the rows that hold data. One that is damaged is picked too, so that it is refused and not lost.</summary>
internal static class TableBody
{
    public static List<TableRow> Of(Sheet sheet, Columns columns, TableLayout layout, Remarks remarks)
    {
        var header = columns.Header?.Row;
        List<TableRow> rows =
        [
            .. sheet.Rows
                .Where(row => layout.Covers(row.Line) && !(row.Line <= header?.Line) && row.Text != header?.Text)
                .Where(row => !row.IsMarked || IsMarkedData(row, sheet, columns, remarks)),
        ];
        rows = layout.LastLine is null ? Totals.Without(rows, columns, remarks) : rows;
        rows = Margins.Trim(rows, sheet.Delimiter, columns, remarks);
        foreach (var row in rows)
        {
            RequireShape(row, sheet, columns, remarks);
        }

        return rows.Count > Limits.SketchPoints + 1 ? throw TextLines.TooLong(rows[^1].Line) : rows;
    }

    /// <summary>
    /// What starts with # is a row if a spreadsheet's error stands for its first number, or if # begins its label.
    /// </summary>
    private static bool IsMarkedData(TableRow row, Sheet sheet, Columns columns, Remarks remarks)
    {
        if (Cells.IsFailure(row[0]))
        {
            // A line of #### alone is a rule, not a number too wide for its cell.
            bool isRule = !row[0].AsSpan().ContainsAnyExcept('#');
            return isRule ? columns.CellsOf(row).All(Cells.ResemblesNumber) : columns.CellsOf(row).All(IsNumberOrGap);
        }

        if (columns.Taken.Contains(0) || row[0] is not ['#', not ' ', ..] || !columns.CellsOf(row).Any(Cells.IsNumber))
        {
            return false;
        }

        if (sheet.Sample[0].IsMarked || row.Text.TrimStart().StartsWith('"'))
        {
            return true;
        }

        // #P2 among P1 and P3 is a row that was commented out.
        bool isLikeOthers = sheet.Sample.Any(other => Stem(other[0]) == Stem(row[0][1..]));
        if (isLikeOthers || !columns.CellsOf(row).All(IsNumberOrGap))
        {
            remarks.Warn($"Line {row.Line} is taken for a comment. If {row.Quoted} is a point, put its label in quotes.");
            return false;
        }

        remarks.Warn($"Line {row.Line} is taken for a point. If {row.Quoted} is a comment, put a blank after the #.");
        return true;

        static bool IsNumberOrGap(string cell) => cell.Length == 0 || Cells.ResemblesNumber(cell);
        static string Stem(string label) => label.AsSpan().TrimEnd("0123456789").ToString();
    }

    private static void RequireShape(TableRow row, Sheet sheet, Columns columns, Remarks remarks)
    {
        int count = row.Cells.Length;
        bool endsInRemark = row[columns.Width - 1].Contains(" #", StringComparison.Ordinal);
        string[] beyond = count > columns.Width && !endsInRemark ? row.Cells[columns.Width..] : [];
        if (beyond.TakeWhile(cell => !Cells.IsMarked(cell)).Any(Cells.IsBareNumber))
        {
            throw new ParseFailure(
                row.Line,
                $"This row has {count} cells, but the table has {columns.Width} columns.",
                $"Give each row the same columns. {Columns.CommaAdvice}");
        }

        if (sheet.Delimiter == ' ' && count < columns.Width && count > columns.Taken.Max())
        {
            remarks.Warn(
                $"Line {row.Line} has only {count} cells, and those missing are taken to be its last. If not, fill them in.");
        }

        if (row.HidesRows)
        {
            remarks.Warn($"A quoted cell in line {row.Line} runs on over numbers. If those are rows, remove its quotes.");
        }
    }
}

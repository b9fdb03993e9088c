namespace Curves.Domain;

/// <summary>The header 0,1,2 that pandas writes for columns without names, and that looks like a point.</summary>
internal static class ColumnNumbers
{
    public static bool AreIn(TableRow row) => row.Cells[(row[0].Length == 0 ? 1 : 0)..] is { Length: > 1 } cells
        && cells.Index().All(cell => cell.Item == $"{cell.Index}");

    /// <summary>The sheet without its first row, if that is such a header.</summary>
    public static Sheet Above(Sheet sheet, TableLayout layout, Remarks remarks, out Header? header)
    {
        var first = sheet.Sample[0];
        header = null;
        if (sheet.Sample.Length < 2 || layout.FirstLine is not null || !AreIn(first) || UnnamedColumns.Caption(sheet) is not null)
        {
            return sheet;
        }

        // Whoever writes 2.0 for a whole number below would have done so in this row, were it a point.
        string[] below = [.. sheet.Sample.Skip(1).SelectMany(row => row.Cells)];
        bool writesZeros = !below.Any(Cells.IsWhole)
            && below.Any(cell => Cells.Number(cell) is { } value && double.IsInteger(value));
        bool hasIndex = first[0].Length == 0 && Cells.IsWhole(sheet.Sample[1][0]);
        if (!hasIndex && !writesZeros)
        {
            remarks.Warn(
                $"Line {first.Line} is taken for a point. If {first.Quoted} numbers the columns, set lines = [{first.Line + 1}].");
            return sheet;
        }

        if (!hasIndex)
        {
            remarks.Warn($"Line {first.Line} is taken for a header. If {first.Quoted} is a point, set lines = [{first.Line}].");
        }

        header = new(first, first.Cells);
        return sheet.WithoutFirst();
    }
}

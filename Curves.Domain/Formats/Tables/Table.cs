namespace Curves.Domain;

/// <summary>
/// Reads a table of numbers as people save one. The account names every line and column that was taken. Where the file
/// favours one of two readings a warning names the other, and where it favours neither it is refused.
/// </summary>
internal static class Table
{
    /// <summary>The wanted columns of each row, with its line.</summary>
    /// <param name="file">The bytes.</param>
    /// <param name="names">The names of the columns that are wanted, in their usual order.</param>
    /// <param name="layout">What the user has chosen.</param>
    /// <param name="firstWillDo">Whether, without a header, further columns may be passed over.</param>
    /// <param name="further">Groups of columns. Each follows the others in a row's values, if the header names all of it.</param>
    public static Imported<List<(int Line, double[] Values)>> Read(
        ReadOnlyMemory<byte> file, string[] names, TableLayout layout, bool firstWillDo, params string[][] further)
    {
        if (layout.DecimalMark is not (null or '.' or ','))
        {
            throw new ParseFailure(
                null, $"The decimal mark is {Remarks.Quote($"{layout.DecimalMark}")}.", $"Give a point or a comma.");
        }

        var remarks = new Remarks();
        var lines = TextLines.Of(file);
        var sheet = Sheet.Of(lines, layout) ?? throw NoRow(lines is [.., var last] ? last.Number : null, names, layout);
        if (NamedColumns.HeaderBelowDetails(sheet, names) is { } header)
        {
            sheet = Sheet.Of(lines, layout with { FirstLine = header + 1 }) ?? sheet;
        }

        var columns = Columns.Of(sheet, names, layout, firstWillDo, remarks);
        columns = layout.Columns.IsEmpty ? further.Aggregate(columns, (taken, group) => taken.With(group, remarks)) : columns;
        if (!columns.Places.Skip(3).All(place => place is not null) || TableBody.Of(sheet, columns, layout, remarks) is not [_, ..] rows)
        {
            throw NoRow(sheet.Sample[0].Line, names, layout);
        }

        char? mark = layout.DecimalMark ?? DecimalMark.Of(rows, columns, sheet.Delimiter, remarks);
        var values = Quantities.Of(rows, columns, mark, remarks);
        return new(values, Account(sheet, rows, columns, mark), remarks.Warnings);
    }

    public static ParseFailure NoRow(int? line, string[] names, TableLayout? layout = null)
    {
        string where = (layout?.FirstLine ?? layout?.LastLine) is null ? "" : " in the chosen lines";
        return new(
            line,
            $"The file has no row of {names.Length} numbers{where}.",
            $"Give a row for each point, with the columns {string.Join(", ", names)}.");
    }

    private static string Account(Sheet sheet, List<TableRow> rows, Columns columns, char? mark)
    {
        const int MostListed = 8;
        var used = rows.Select(row => row.Line).Append(columns.Header?.Row.Line ?? 0);
        int[] left = [.. sheet.Rows.Select(row => row.Line).Except(used)];
        string listed = $"line{(left.Length > 1 ? "s" : "")} {string.Join(", ", left.Take(MostListed))}";
        string more = left.Length > MostListed ? $" and {left.Length - MostListed} more" : "";
        return $"{rows.Count} rows in lines {rows[0].Line} to {rows[^1].Line}; {columns}"
            + mark switch { '.' => "", ',' => "; decimal commas", _ => "; decimal points and commas" }
            + (left.Length > 0 ? $"; passed over {listed}{more}" : "");
    }
}

namespace Curves.Domain;

/// <summary>Reads the cells that were picked as numbers, all with one decimal mark and in one unit.</summary>
internal static class Quantities
{
    public static List<(int Line, double[] Values)> Of(List<TableRow> rows, Columns columns, char? mark, Remarks remarks)
    {
        var header = columns.Header;
        string? unit = header is null ? null : RequireOneUnit(header.Row.Line, columns, header.Unit);
        return rows.ConvertAll(row =>
        {
            var values = new double[columns.Places.Length];
            for (int k = 0; k < values.Length; k++)
            {
                values[k] = columns.Places[k] is { } column ? Value(row, column, k) : 0;
            }

            return (row.Line, values);
        });

        double Value(TableRow row, int column, int wanted)
        {
            string cell = row[column], own = Cells.Unit(cell);
            if (own.Length > 0 && !own.Equals(unit ??= own, StringComparison.OrdinalIgnoreCase))
            {
                throw DifferentUnits(row.Line, [unit, own]);
            }

            if (Cells.IsBracketed(cell))
            {
                remarks.Warn(
                    $"{Remarks.Quote(cell)} in line {row.Line} is taken to be negative. If it is not, remove the brackets.");
            }

            return (mark is { } only ? Cells.Number(cell, only) : Cells.Number(cell)) ?? throw new ParseFailure(
                row.Line,
                $"The {columns.Names[wanted]} of this row is {Remarks.Quote(cell)}, which is no finite number{Beside(cell)}.",
                $"Write a plain number, or start the line with \"# \". The key lines = [first, last] leaves out a title or a footer.");
        }

        string Beside(string cell) => Cells.IsNumber(cell) ? $" with \"{mark}\" as the decimal mark" : "";
    }

    /// <summary>The unit of the lengths, if any has one. Tangents have none, and "x (east)" only explains a name.</summary>
    public static string? RequireOneUnit(int line, Columns columns, Func<int, string> unitOf)
    {
        string[] units =
        [
            .. columns.Places.Where((_, k) => columns.Names[k].Length == 1).OfType<int>().Select(unitOf)
                .Where(unit => unit.Any(char.IsLetter)).Distinct(StringComparer.OrdinalIgnoreCase),
        ];
        return units.Length > 1 && units.Any(Cells.IsUnit) ? throw DifferentUnits(line, units) : Array.Find(units, Cells.IsUnit);
    }

    private static ParseFailure DifferentUnits(int line, string[] units) => new(
        line,
        $"The columns are in different units: {string.Join(", ", units.Select(Remarks.Quote))}.",
        $"Convert them to one unit.");
}

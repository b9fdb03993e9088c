namespace Curves.Domain;

/// <summary>The rows of sums and means that a spreadsheet has below its data.</summary>
internal static class Totals
{
    private static readonly ImmutableArray<string> Labels =
    [
        "total", "totals", "subtotal", "grand total", "sum", "sums", "σ", "∑", "mean", "average", "avg",
        "summe", "gesamt", "ergebnis", "mittelwert", "somme", "moyenne", "suma", "totale", "totaal",
    ];

    /// <summary>The rows without a last one that is labelled as their sum, and is.</summary>
    public static List<TableRow> Without(List<TableRow> rows, Columns columns, Remarks remarks)
    {
        if (rows is not [_, .., var last])
        {
            return rows;
        }

        bool addsUp = columns.Taken.All(column => AddsUp(rows, column));
        if (IsLabelled(last) && (addsUp || !columns.AreNumbersIn(last)))
        {
            remarks.Warn($"Line {last.Line} is passed over as a row of totals. If it is a point, set {Key(rows[0], last)}.");
            rows = rows[..^1];
        }
        else if (addsUp && rows.Count > 3)
        {
            // The sum of two points is as likely the corner of a parallelogram.
            remarks.Warn(
                $"Line {last.Line} is taken for a point, but is the sum of those above. To drop it, set {Key(rows[0], rows[^2])}.");
        }

        return rows.FindIndex(1, row => IsLabelled(row) && columns.AreNumbersIn(row)) is > 0 and var doubtful
            ? throw new ParseFailure(
                rows[doubtful].Line,
                $"The row {rows[doubtful].Quoted} may be a point, or may sum up others.",
                $"Choose with {Key(rows[0], rows[^1])} to keep it, or {Key(rows[0], rows[doubtful - 1])} to end before it.")
            : rows;
    }

    private static string Key(TableRow first, TableRow last) => $"lines = [{first.Line}, {last.Line}]";

    private static bool IsLabelled(TableRow row) => row.Cells.FirstOrDefault(cell => cell.Length > 0) is [> '9', ..] label
        && Labels.Contains(label.TrimEnd(':', '.').ToLowerInvariant());

    /// <summary>A sheet shows the sum of the full numbers, so each may differ by half of its last digit.</summary>
    private static bool AddsUp(List<TableRow> rows, int column)
    {
        string total = rows[^1][column];
        int decimals = total.AsSpan().LastIndexOfAny('.', ',') is >= 0 and var mark ? total.Length - mark - 1 : 0;
        double sum = rows.SkipLast(1).Sum(row => Cells.Number(row[column]) ?? 0);
        double rounding = decimals > 0 && IsLabelled(rows[^1]) ? 0.5 * rows.Count * Math.Pow(10, -decimals) : 0;
        return Cells.Number(total) is { } stated && Math.Abs(stated - sum) <= rounding + 1e-12 * Math.Abs(sum);
    }
}

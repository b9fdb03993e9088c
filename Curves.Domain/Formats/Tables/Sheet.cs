namespace Curves.Domain;

/// <summary>All the rows of a file, titles and remarks too, and where among them the numbers begin.</summary>
/// <param name="Rows">The rows that are not empty.</param>
/// <param name="Delimiter">What parts the cells.</param>
/// <param name="Start">The first row that has about as many numbers as most. A header stands above it.</param>
/// <param name="Sample">The rows from there on, as many as it takes to tell what each column holds.</param>
internal sealed record Sheet(List<TableRow> Rows, char Delimiter, int Start, TableRow[] Sample)
{
    private const int SampleSize = 200;

    /// <summary>Null if no row has two numbers.</summary>
    public static Sheet? Of(List<TextLine> lines, TableLayout layout)
    {
        // Titles are at the top, so the end of a table shows its form best.
        TextLine[] covered = [.. lines.Where(line => layout.Covers(line.Number))];
        foreach (bool allAreMarked in (bool[])[false, true])
        {
            // Only where there are no other rows do those that start like comments count: they may be labelled #1, #2, ...
            bool Counts(string start) => allAreMarked ? start is ['#', not ' ', ..] : !Cells.IsMarked(start);
            TextLine[] tail = [.. covered.Where(line => Counts(line.Text.TrimStart())).TakeLast(SampleSize)];
            char delimiter = ";\t|, ".Where(each => each != layout.DecimalMark || tail.Any(line => line.Text.Contains('"')))
                .MaxBy(each => Merit(Splitting.Rows(tail, each), each));
            if (UsualNumbers(Splitting.Rows(tail, delimiter)) is not { } usual)
            {
                continue;
            }

            List<TableRow> rows = [.. Splitting.Rows(lines, delimiter)];
            bool IsBody(TableRow row) => layout.Covers(row.Line) && Counts(row.Text.TrimStart());
            if (rows.FindIndex(row => IsBody(row) && IsTypical(row, usual)) is >= 0 and var start)
            {
                var sample = rows.Skip(start).Where(row => IsBody(row) && row.Numbers > 0).Take(SampleSize);
                return new(rows, delimiter, start, [.. sample]);
            }
        }

        return null;
    }

    /// <summary>The same, where what seemed the first row has turned out to be a header.</summary>
    public Sheet WithoutFirst() => this with { Start = Start + 1, Sample = Sample[1..] };

    /// <summary>The columns in which most rows have a number.</summary>
    public int[] NumberColumns() =>
        [.. Tally(Cells.IsBareNumber).Where(each => 2 * each.Value >= Sample.Length).Select(each => each.Key)];

    /// <summary>Those, and the columns that may be meant as numbers: damaged, with a unit, or mostly empty.</summary>
    public int[] PossibleColumns()
    {
        var filled = Tally(cell => cell.Length > 0).ToDictionary();
        return [.. Tally(Cells.ResemblesNumber).Where(each => 2 * each.Value >= filled[each.Key]).Select(each => each.Key)];
    }

    public bool HoldsWholeNumbers(int column) => Sample.All(row => Cells.IsWhole(row[column]) || !Cells.IsNumber(row[column]));

    /// <summary>Whether a column runs n, n + 1, n + 2, ..., as point numbers do.</summary>
    public bool CountsRows(int column)
    {
        double[] numbers = [.. Sample.Select(row => Cells.Number(row[column])).OfType<double>()];
        return numbers.Length > 2 && HoldsWholeNumbers(column) && numbers.Index().All(each => each.Item == numbers[0] + each.Index);
    }

    /// <summary>The best delimiter makes the most rows of numbers, and then the most numbers and the fewest other cells.</summary>
    private static (int Rows, int Cells) Merit(IEnumerable<TableRow> rows, char delimiter)
    {
        TableRow[] numeric = [.. rows.Where(row => row.Numbers >= 2)];
        int worth = numeric.Sum(row => row.Cells.Where(cell => cell.Length > 0).Sum(cell => Worth(cell, row, delimiter)));
        return (numeric.Length, worth);
    }

    /// <summary>A number gains more than a text loses, so a label is parted from its number, but not from another word.</summary>
    private static int Worth(string cell, TableRow row, char delimiter)
    {
        static int Of(string text) => Cells.IsNumber(text) ? 5 : -3;
        string[] words = cell.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        bool areNumbers = words.All(Cells.IsNumber);

        // Between commas, "5 2" and "5 clip 2" are more likely torn from 1,5 2,5 than cells.
        if (delimiter == ',' && words is [var first, .., var last] && Cells.IsNumber(first) && Cells.IsNumber(last))
        {
            return 2 * Of("");
        }

        // Blanks split at tabs too, and must not win by tearing up 1 234 or "Point 7". But "P 0.5" may hold an x.
        bool isOneCell = areNumbers ? Cells.IsNumber(cell) : row.Numbers > 2 || words.Where(Cells.IsNumber).All(Cells.IsWhole);
        return isOneCell && delimiter != ',' ? Math.Max(Of(cell), words.Sum(Of)) : Of(cell);
    }

    private static int? UsualNumbers(IEnumerable<TableRow> rows) => rows.Select(row => row.Numbers).Where(count => count >= 2)
        .CountBy(count => count).OrderByDescending(each => (each.Value, each.Key)).Select(each => (int?)each.Key).FirstOrDefault();

    /// <summary>A row may lack one of its numbers, if it has more of them than a title would.</summary>
    private static bool IsTypical(TableRow row, int usual) =>
        row.Numbers >= usual || (row.Numbers >= Math.Max(2, usual - 1) && 2 * row.Numbers > row.Cells.Length);

    private IEnumerable<KeyValuePair<int, int>> Tally(Func<string, bool> counts) => Sample
        .SelectMany(row => row.Cells.Index()).Where(cell => counts(cell.Item)).CountBy(cell => cell.Index).OrderBy(each => each.Key);
}

namespace Curves.Domain;

/// <summary>A table of numbers as people save one. What could be read in two ways is refused, with its line.</summary>
internal sealed class Table
{
    private const int LinesToSniff = 200;
    private readonly List<(int Number, string Text)> lines = [];
    private readonly char delimiter;
    private readonly int firstRow;
    private readonly string[] names;

    /// <summary>Finds the delimiter, the first row of numbers and the header.</summary>
    /// <param name="file">The bytes.</param>
    /// <param name="names">The names of the columns that are wanted, in their usual order.</param>
    public Table(ReadOnlyMemory<byte> file, string[] names)
    {
        this.names = names;
        using var reader = new StringReader(TextFile.Decode(file));
        for (int number = 1; reader.ReadLine() is { } text; number++)
        {
            if (text.Any(letter => !char.IsWhiteSpace(letter) && letter is not (',' or ';' or '|' or '"' or '\uFEFF')))
            {
                lines.Add(lines.Count <= Limits.SketchPoints + LinesToSniff
                    ? (number, text)
                    : throw new ParseFailure(number, $"The file has more than {Limits.SketchPoints} rows.", $"Thin it out."));
            }
        }

        // The delimiter that leaves the most numbers and the fewest other cells; the first of them in a tie.
        string[] sample = [.. lines.Select(line => line.Text).Where(text => !IsComment(text)).TakeLast(LinesToSniff)];
        delimiter = ";\t|, ".MaxBy(candidate => sample.Select(text => Cells.Split(text, candidate))
            .Sum(cells => cells.Count(IsNumber) is var numbers && numbers >= 2 ? numbers - 0.6 * (cells.Count(cell => cell.Length > 0) - numbers) + 100 : 0));
        int usual = sample.Select(text => Cells.Split(text, delimiter).Count(IsNumber)).Where(count => count >= 2).CountBy(count => count)
            .OrderByDescending(pair => pair.Value).ThenByDescending(pair => pair.Key).FirstOrDefault().Key;
        firstRow = lines.FindIndex(line => !IsComment(line.Text) && IsRow(Cells.Split(line.Text, delimiter), usual));
        if (usual == 0 || firstRow < 0)
        {
            throw new ParseFailure(
                lines.Count > 0 ? lines[^1].Number : null, $"The file has no row of {names.Length} numbers.", $"Give a row for each point, with the columns {string.Join(", ", names)}.");
        }
    }

    /// <summary>The wanted columns of each row, with its line.</summary>
    /// <param name="takeFirst">Whether, without a header, further columns may be passed over by the format's convention.</param>
    public List<(int Line, double[] Values)> Rows(bool takeFirst)
    {
        var (columns, width, header) = FindColumns(takeFirst);
        List<(int, double[])> rows = [];
        (int Line, string Cell)? point = null, comma = null, whole = null;
        bool surelyDecimal = delimiter == ';';
        foreach (var (number, text) in lines.Skip(firstRow).Where(line => !IsComment(line.Text) && line.Text != header))
        {
            var cells = Cells.Split(text, delimiter);
            if (cells.Skip(width).Any(IsNumber) || (header is null && cells.Count < width && !takeFirst))
            {
                throw new ParseFailure(number, $"This row has {cells.Count} cells, but the table has {width} columns.", $"Give each row the same columns. With decimal commas, part them by semicolons.");
            }

            var values = new double[columns.Length];
            for (int k = 0; k < columns.Length; k++)
            {
                string cell = cells.ElementAtOrDefault(columns[k]) ?? "";
                values[k] = Cells.Number(cell) ?? throw new ParseFailure(
                    number, $"The {names[k]} of this row is \"{Shown(cell)}\", which is no finite number.", $"Write a plain number, without units or thousands separators, or remove the row.");
                ref var firstOfItsKind = ref cell.Contains(',') ? ref comma : ref cell.Contains('.') ? ref point : ref whole;
                firstOfItsKind ??= (number, cell);
                surelyDecimal |= cell.Contains(',') && !Cells.MayBeThousands(cell);
            }

            rows.Add((number, values));
        }

        return comma is var (line, example) && (point is not null || (!surelyDecimal && whole is not null))
            ? throw new ParseFailure(
                Math.Max(line, point?.Line ?? 0), $"Beside \"{(point ?? whole)?.Cell}\", it is not clear whether the comma in \"{example}\" marks decimals or thousands.", $"Write all numbers with a decimal point and no other separator.")
            : rows;
    }

    private static bool IsNumber(string cell) => Cells.Number(cell) is not null;

    /// <summary>A spreadsheet writes a failed cell as #DIV/0!, #N/A or ####, and its row must not vanish as a comment.</summary>
    private static bool IsComment(string text) => text.TrimStart() switch
    {
        ['#', ..] line => line.Split([',', ';', '\t', '|', ' '], 2) is not [var cell, var rest]
            || !(cell is "#N/A" or "#NV" or [_, _, .., '!' or '?'] or ['#', '#', '#', .., '#']) || !rest.Any(char.IsAsciiDigit) || rest.Count(char.IsLetter) > 8,
        ['%', ..] or ['/', '/', ..] => true,
        _ => false,
    };

    private static string Shown(string cell) => string.Concat(cell.Take(40).Select(letter => char.IsControl(letter) ? '?' : letter));

    /// <summary>A damaged first row must be refused, not passed over as a title, so a line that is mostly numbers counts as a row.</summary>
    private static bool IsRow(List<string> cells, int usual) =>
        cells.Count(IsNumber) is var numbers && (numbers >= usual || (numbers >= 2 && numbers >= usual - 1 && 2 * numbers > cells.Count));

    /// <summary>The column of each wanted name, the number of columns, and the header's text if there is one.</summary>
    private (int[] Columns, int Width, string? Header) FindColumns(bool takeFirst)
    {
        var first = Cells.Split(lines[firstRow].Text, delimiter);
        for (int i = firstRow - 1; i >= 0; i--)
        {
            if (Header.Read(lines[i].Number, lines[i].Text, delimiter, names, first) is var (columns, width))
            {
                return (columns, width, lines[i].Text);
            }
        }

        // The first row may be the damaged one, so the next few have a say in which columns hold numbers.
        var rows = lines.Skip(firstRow).Where(line => !IsComment(line.Text)).Take(9).Select(line => Cells.Split(line.Text, delimiter)).ToList();
        int[] numeric = [.. Enumerable.Range(0, rows.Max(row => row.Count)).Where(k => 2 * rows.Count(row => k < row.Count && IsNumber(row[k])) >= rows.Count)];
        return numeric.Length <= names.Length || takeFirst
            ? ([.. numeric.Take(names.Length)], numeric.LastOrDefault() + 1, null)
            : throw new ParseFailure(
                lines[firstRow].Number,
                $"The rows have {numeric.Length} numbers and no header says which of them are {string.Join(", ", names)}.",
                $"Add a header that names the columns. With decimal commas, part the columns by semicolons.");
    }
}

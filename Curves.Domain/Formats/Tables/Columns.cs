namespace Curves.Domain;

/// <summary>Where a table has what is wanted of it.</summary>
/// <param name="Names">What is wanted, in its usual order.</param>
/// <param name="Places">The column of each, from 0; null for a coordinate that the table lacks, and that is zero.</param>
/// <param name="Width">The number of columns. A number beyond them shows that a row's cells have slipped.</param>
/// <param name="Header">The line that names the columns, if one surely does.</param>
internal sealed record Columns(string[] Names, int?[] Places, int Width, Header? Header)
{
    public const string CommaAdvice = "With decimal commas, part the columns by semicolons.";

    public int[] Taken { get; } = [.. Places.OfType<int>()];

    public static Columns Of(Sheet sheet, string[] names, TableLayout layout, bool firstWillDo, Remarks remarks) =>
        !layout.Columns.IsEmpty ? Chosen(sheet, names, layout, remarks)
        : NamedColumns.Of(sheet, names) ?? UnnamedColumns.Of(sheet, names, layout, firstWillDo, remarks);

    /// <summary>The first columns wanted are these, and the others are missing.</summary>
    public static Columns InOrder(string[] names, int[] places, int width, Header? header) =>
        new(names, [.. names.Select((_, k) => k < places.Length ? places[k] : (int?)null)], width, header);

    /// <summary>The setting that chooses these columns, as a problem file writes it.</summary>
    public static string Key(IEnumerable<int> places) => $"columns = [{string.Join(", ", places.Select(place => place + 1))}]";

    /// <summary>These and a group of further columns, which is taken whole or not at all.</summary>
    public Columns With(string[] further, Remarks remarks)
    {
        int?[] places = [.. further.Select(name => Header?.Find(name) is [var place] ? place : (int?)null)];
        string[] missing = [.. further.Where((_, k) => places[k] is null)];
        if (missing.Length > 0 && missing.Length < further.Length)
        {
            remarks.Warn(
                $"Without {string.Join(", ", missing)}, the columns {string.Join(", ", further.Except(missing))} are passed over.");
        }

        return missing.Length > 0 ? this : new([.. Names, .. further], [.. Places, .. places], Width, Header);
    }

    public IEnumerable<string> CellsOf(TableRow row) => Taken.Select(column => row[column]);

    public bool AreNumbersIn(TableRow row) => CellsOf(row).All(Cells.IsNumber);

    public override string ToString() => string.Join(", ", Names.Zip(Places, (name, place) => place switch
    {
        null => $"{name} = 0",
        { } column when Header?[column] is { Length: > 0 } title && title != name =>
            $"{name} in column {column + 1} ({Remarks.Quote(title)})",
        { } column => $"{name} in column {column + 1}",
    }));

    private static Columns Chosen(Sheet sheet, string[] names, TableLayout layout, Remarks remarks)
    {
        var chosen = layout.Columns;
        if (chosen.Length != names.Length && (chosen.Length, names.Length) != (2, 3))
        {
            throw new ParseFailure(null, $"{chosen.Length} columns are chosen.", $"Give one each for {string.Join(", ", names)}.");
        }

        string[] byName = [.. chosen.Where(each => !Cells.IsWhole(each))];
        Header? header = null;
        if (byName.Length > 0)
        {
            header = NamedBy(sheet, byName);
        }
        else
        {
            sheet = ColumnNumbers.Above(sheet, layout, remarks, out var numbering);
            header = numbering ?? UnnamedColumns.Caption(sheet);
            header = header is not null && UnnamedColumns.IsSurelyHeader(header, sheet) ? header : null;
        }

        int width = Math.Max(header?.Names.Length ?? 0, sheet.PossibleColumns().LastOrDefault() + 1);
        int[] places = [.. chosen.Select(each => Cells.IsWhole(each) ? Numbered(each) : header!.Find(each)[0])];
        return places.Distinct().Count() == places.Length
            ? InOrder(names, places, byName.Length > 0 ? header!.Names.Length : width, header)
            : throw new ParseFailure(null, $"A column is chosen twice.", $"Give another for each of {string.Join(", ", names)}.");

        int Numbered(string text) => int.TryParse(text, out int number) && number >= 1 && number <= width
            ? number - 1
            : throw new ParseFailure(
                sheet.Sample[0].Line, $"There is no column {Remarks.Quote(text)}.", $"Count from 1 to {width}.");
    }

    private static Header NamedBy(Sheet sheet, string[] names)
    {
        var nearest = Header.Candidates(sheet).Where(each => each.Fits(sheet.Sample[0], sheet.Delimiter))
            .MaxBy(each => names.Count(name => each.Find(name).Length == 1));
        return Array.Find(names, name => nearest?.Find(name).Length != 1) is { } unknown
            ? throw new ParseFailure(
                nearest?.Row.Line,
                $"The table has {nearest?.Find(unknown).Length ?? 0} columns named {Remarks.Quote(unknown)}.",
                $"Choose each column by a name that the header has once, or by its number from 1.")
            : nearest!;
    }
}

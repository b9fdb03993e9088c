namespace Curves.Domain;

/// <summary>Reads the keys of <c>[curve]</c> that choose among the readings of a table.</summary>
internal static class LayoutKeys
{
    private static readonly string[] Names = ["columns", "lines", "decimal"];

    /// <summary>Null if one of the keys has a mistake.</summary>
    public static TableLayout? Read(Section keys, bool hasFile)
    {
        int before = keys.Reading.MistakeCount;
        foreach (string key in Names.Where(key => keys.Has(key) && !hasFile))
        {
            keys.Complain(key, $"{key} says how to read a file of points or nodes, and [curve] names none. Leave it out.");
        }

        var (first, last) = LinesOf(keys);
        var layout = new TableLayout { Columns = ColumnsOf(keys), FirstLine = first, LastLine = last, DecimalMark = MarkOf(keys) };
        return keys.Reading.MistakeCount == before ? layout : null;
    }

    private static ImmutableArray<string> ColumnsOf(Section keys)
    {
        if (keys.Raw("columns") is not { } value)
        {
            return [];
        }

        if (value.Items is not [_, ..] items || !items.TrueForAll(item => item.Content is string || IsCount(item.Content)))
        {
            keys.Complain(
                "columns", "columns is not a list of names or of numbers from 1. Write it as [\"E\", \"N\"] or [2, 3, 4].");
            return [];
        }

        ImmutableArray<string> columns = [.. items.Select(item => $"{item.Content}")];
        keys.Noted("columns", string.Join('\n', columns));
        return columns;
    }

    private static (int? First, int? Last) LinesOf(Section keys)
    {
        if (keys.Raw("lines") is not { } value)
        {
            return default;
        }

        double?[] ends = [.. (value.Items ?? []).Select(item => keys.Reading.NumberOf(item, "A part of lines"))];
        if (ends.Length is not (1 or 2) || !ends.All(end => IsCount(end)) || ends[0] > ends[^1])
        {
            keys.Complain("lines", "lines is not a range of lines from 1. Write it as [2, 40], or [2] for all from there.");
            return default;
        }

        keys.Noted("lines", string.Join(' ', ends));
        return ((int?)ends[0], (int?)ends.ElementAtOrDefault(1));
    }

    private static char? MarkOf(Section keys)
    {
        if (keys.Noted("decimal", keys.Text("decimal")) is not (null or "." or ","))
        {
            keys.Complain("decimal", "decimal is neither \".\" nor \",\". Give the mark that the file's decimals follow.");
        }

        return keys.Raw("decimal")?.Content is string and [var mark] ? mark : null;
    }

    private static bool IsCount(object? content) =>
        content is double number and >= 1 and <= int.MaxValue && double.IsInteger(number);
}

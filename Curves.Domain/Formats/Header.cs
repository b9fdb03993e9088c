namespace Curves.Domain;

/// <summary>Finds named columns in a table's header, in any letter case, order and decoration: "X (mm)", "pos_x", "Points:0".</summary>
internal static class Header
{
    /// <summary>The column of each name and the number of columns; null if the line names none of them, as a title does.</summary>
    public static (int[] Columns, int Width)? Read(int line, string text, char delimiter, string[] names, List<string> firstRow)
    {
        text = text.TrimStart(' ').TrimStart('#', '%', '/');

        // A header in a comment need not use the rows' delimiter, and between blanks a unit belongs to the name before it.
        var cells = new[] { delimiter, ',', ' ' }
            .Select(candidate => Cells.Split(candidate == ' ' ? text.Replace(" (", "(", StringComparison.Ordinal).Replace(" [", "[", StringComparison.Ordinal) : text, candidate))
            .FirstOrDefault(split => split.Count > 1, []);
        int[][] matches = [.. names.Select(name => Matches(cells, name))];
        bool fits = cells.Count == firstRow.Count || (cells.Count > firstRow.Count && delimiter != ' ' && text.Contains(delimiter));
        if (matches.Count(found => found.Length > 0) < 2 || (!fits && IsTitle(cells, firstRow, matches)))
        {
            return null;
        }

        if (!fits)
        {
            throw new ParseFailure(line, $"The header has {cells.Count} columns, but the row below has {firstRow.Count}.", $"Give each column one name. With decimal commas, part the columns by semicolons.");
        }

        // A table of x and y alone is a sketch in the plane z = 0.
        matches = names is [_, _, "z"] && cells.Count == 2 && matches[2].Length == 0 ? matches[..2] : matches;
        if (Array.FindIndex(matches, found => found.Length != 1) is >= 0 and var bad)
        {
            throw new ParseFailure(line, $"The header has {matches[bad].Length} columns named {names[bad]}.", $"Name one column each {string.Join(", ", names)}.");
        }

        int[] columns = [.. matches.Select(found => found[0])];
        string[] units = [.. columns.Where((_, k) => names[k] is "s" or "x" or "y" or "z").Select(column => UnitOf(cells[column])).Where(unit => unit.Length > 0).Distinct()];
        return units.Length > 1
            ? throw new ParseFailure(line, $"The columns are in different units: {string.Join(", ", units)}.", $"Convert them to one unit.")
            : (columns, cells.Count);
    }

    /// <summary>A sentence such as "points as x y z in mm": it has the names in their usual order, and the rows have just those numbers.</summary>
    private static bool IsTitle(List<string> cells, List<string> firstRow, int[][] matches)
    {
        int[] places = [.. matches.SelectMany(found => found)];
        return cells.Count > firstRow.Count && firstRow.Count(cell => Cells.Number(cell) is not null) == matches.Length && places.Order().SequenceEqual(places);
    }

    private static string UnitOf(string cell) => cell.IndexOfAny(['(', '[']) is >= 0 and var start ? cell[start..].Trim('(', '[', ')', ']', ' ') : "";

    private static int[] Matches(List<string> cells, string name)
    {
        string[] bare = [.. cells.Select(cell => cell.Split('(', '[')[0].Trim().ToLowerInvariant())];
        string paraView = name.Length == 1 ? $"points:{name[0] - 'x'}" : name;
        int[] exact = [.. Enumerable.Range(0, bare.Length).Where(k => bare[k].Replace("_", "", StringComparison.Ordinal).Replace(" ", "", StringComparison.Ordinal) == name || bare[k] == paraView)];
        return exact.Length > 0 ? exact : [.. Enumerable.Range(0, bare.Length).Where(k => bare[k].Split(' ', '_', '-', '.', '/', ':').Contains(name))];
    }
}

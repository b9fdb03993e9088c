using Sylvan.Data.Csv;

namespace Curves.Domain;

/// <summary>The one place that uses the CSV library, so that it is loaded only for a table with quotes.</summary>
internal static class CsvRecord
{
    /// <summary>The cells of the first record; null if the text ends within a quoted cell.</summary>
    public static string[]? Of(string text, char delimiter)
    {
        // A cell in front keeps the library from taking a # for a comment. A line behind is swallowed by a quote left open.
        string framed = $"_{delimiter}{text}\n_\n";

        // The lax style takes a quote within a cell as a letter.
        var options = new CsvDataReaderOptions { HasHeaders = false, Delimiter = delimiter, CsvStyle = CsvStyle.Lax };
        const int SmallestBuffer = 128;
        using var reader = CsvDataReader.Create(new StringReader(framed), new char[framed.Length + SmallestBuffer], options);
        string[] cells = reader.Read() ? [.. Enumerable.Range(1, reader.RowFieldCount - 1).Select(reader.GetString)] : [];
        return reader.GetRawRecordSpan().Length < framed.Length - 1 ? cells : null;
    }
}

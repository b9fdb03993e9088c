namespace Curves.Reports;

internal static class Printable
{
    /// <summary>Text from files and arguments, with an escape for each character that would steer a terminal.</summary>
    public static string Of(string text) => string.Concat(text.Select(letter => letter switch
    {
        '\b' => @"\b",
        '\f' => @"\f",
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",

        // Besides the controls: line and paragraph separators, and what turns the direction of writing.
        < ' ' or (>= '\u007F' and <= '\u009F') or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') =>
            $"\\u{(int)letter:x4}",
        _ => letter.ToString(),
    }));
}

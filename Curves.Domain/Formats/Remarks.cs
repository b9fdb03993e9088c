namespace Curves.Domain;

/// <summary>Collects a reader's warnings. A fault of one kind on every line of a file is still one warning.</summary>
internal sealed class Remarks
{
    private readonly OrderedDictionary<string, (string First, int Count)> byKind = [];

    public IEnumerable<string> Warnings =>
        byKind.Values.Select(each => each.Count == 1 ? each.First : $"{each.First} The file has {each.Count - 1} more of the kind.");

    /// <summary>Some of a file's text, short and printable enough for a message.</summary>
    public static string Quote(string text)
    {
        const int Longest = 40;
        string shown = string.Concat(text.Take(Longest).Select(letter => char.IsControl(letter) ? ' ' : letter));
        return text.Length > Longest ? $"\"{shown}…\"" : $"\"{shown}\"";
    }

    public void Warn(FormattableString warning) => byKind[warning.Format] = byKind.TryGetValue(warning.Format, out var known)
        ? (known.First, known.Count + 1)
        : (FormattableString.Invariant(warning), 1);
}

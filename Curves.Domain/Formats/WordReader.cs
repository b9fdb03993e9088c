using System.Globalization;
using System.Text;

namespace Curves.Domain;

/// <summary>Reads text line by line and word by word, without allocating. A # starts a comment, and a \ at the end joins two lines.</summary>
internal ref struct WordReader(ReadOnlySpan<byte> text)
{
    private ReadOnlySpan<byte> rest = text, line;

    /// <summary>The number of the present line, from 1.</summary>
    public int Line { get; private set; }

    /// <summary>What follows the present line.</summary>
    public readonly ReadOnlySpan<byte> Rest => rest;

    public readonly bool HasWord => !line.IsEmpty;

    /// <summary>Goes to the next line that has a word.</summary>
    public bool NextLine()
    {
        for (line = default; line.IsEmpty && !rest.IsEmpty; Line++)
        {
            int end = rest.IndexOfAny("\r\n"u8);
            line = end < 0 ? rest : rest[..end];
            rest = end < 0 ? default : rest[(rest[end..].StartsWith("\r\n"u8) ? end + 2 : end + 1)..];
            line = (line.IndexOf((byte)'#') is >= 0 and var comment ? line[..comment] : line).Trim(" \t\f"u8);
        }

        return !line.IsEmpty;
    }

    /// <summary>The next word of this line; empty at its end.</summary>
    public ReadOnlySpan<byte> Word()
    {
        if (line is [(byte)'\\'])
        {
            NextLine();
        }

        int end = line.IndexOfAny(" \t"u8);
        var word = end < 0 ? line : line[..end];
        line = line[word.Length..].TrimStart(" \t"u8);
        return word;
    }

    /// <summary>The next word, on this line or a later one.</summary>
    public ReadOnlySpan<byte> AnyWord(string what) => HasWord || NextLine() ? Word() : throw ParseFailure.Truncated(Line, what);

    public Vec3 Point() => new(Number(Word()), Number(Word()), Number(Word()));

    /// <summary>Blanks part the numbers, so a comma can only be a decimal one, as some exporters write under their locale.</summary>
    public readonly double Number(ReadOnlySpan<byte> word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        || (word is not [.., (byte)','] && double.TryParse(Shown(word, 400).Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value))
            ? value
            : throw Unexpected(word, "a number");

    public readonly int Integer(ReadOnlySpan<byte> word) =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value) ? value : throw Unexpected(word, "a whole number below 2³¹");

    public readonly ParseFailure Unexpected(ReadOnlySpan<byte> word, string expected) => word.IsEmpty
        ? new(Line, $"The line ends where {expected} should follow.", $"Complete it; the file may be cut short.")
        : new(Line, $"\"{Shown(word, 40)}\" stands where {expected} should.", $"Correct it, or export the file again.");

    private static string Shown(ReadOnlySpan<byte> word, int most) =>
        string.Concat(Encoding.UTF8.GetString(word[..Math.Min(word.Length, most)]).Select(letter => char.IsControl(letter) ? '?' : letter));
}

using System.Globalization;
using System.Text;

namespace Curves.Domain;

/// <summary>
/// Reads text line by line and word by word, without allocating. A # starts a comment, and a \ at the end joins two lines.
/// </summary>
internal ref struct WordReader(ReadOnlySpan<byte> text)
{
    private ReadOnlySpan<byte> rest = text, line;

    /// <summary>The number of the present line, from 1.</summary>
    public int Line { get; private set; }

    /// <summary>What follows the present line.</summary>
    public readonly ReadOnlySpan<byte> Rest => rest;

    public readonly bool HasWord => !line.IsEmpty;

    /// <summary>Blanks part the numbers, so a comma can only be a decimal one, as some exporters write under their locale.</summary>
    public static double? NumberOrNull(ReadOnlySpan<byte> word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : Unusual(word);

    /// <summary>Goes to the next line that has a word.</summary>
    public bool NextLine()
    {
        for (line = default; line.IsEmpty && !rest.IsEmpty; Line++)
        {
            int end = rest.IndexOfAny("\r\n"u8);
            line = end < 0 ? rest : rest[..end];
            rest = end < 0 ? default : rest[(rest[end..].StartsWith("\r\n"u8) ? end + 2 : end + 1)..];
            line = WithoutComment(line).Trim(" \t\f\0"u8);
        }

        return !line.IsEmpty;
    }

    /// <summary>How many lines with a word follow the present one.</summary>
    public readonly long CountLines()
    {
        var ahead = this;
        long count = 0;
        while (ahead.NextLine())
        {
            count++;
        }

        return count;
    }

    /// <summary>The next word of this line; empty at its end.</summary>
    public ReadOnlySpan<byte> Word()
    {
        while (line is [(byte)'\\'])
        {
            NextLine();
        }

        int end = line.IndexOfAny(" \t"u8);
        var word = end >= 0 ? line[..end] : line is [.. var joined, (byte)'\\'] ? joined : line;
        line = line[word.Length..].TrimStart(" \t"u8);
        return word;
    }

    /// <summary>The next word, on this line or a later one.</summary>
    public ReadOnlySpan<byte> AnyWord(string what) => HasWord || NextLine() ? Word() : throw ParseFailure.Truncated(Line, what);

    public Vec3 Point() => new(Number(Word()), Number(Word()), Number(Word()));

    public readonly double Number(ReadOnlySpan<byte> word) => NumberOrNull(word) ?? throw Unexpected(word, "a number");

    public readonly int Integer(ReadOnlySpan<byte> word) =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw Unexpected(word, "a whole number below 2³¹");

    public readonly ParseFailure Unexpected(ReadOnlySpan<byte> word, string expected) => word.IsEmpty
        ? new(Line, $"The line ends where {expected} should follow.", $"Complete it; the file may be cut short.")
        : new(Line, $"{Remarks.Quote(Start(word))} stands where {expected} should.", $"Correct it, or export the file again.");

    /// <summary>Old Windows programs print what is no number as 1.#QNAN or -1.#IND, which must not be cut down to 1.</summary>
    private static ReadOnlySpan<byte> WithoutComment(ReadOnlySpan<byte> line)
    {
        for (int from = 0; line[from..].IndexOf((byte)'#') is >= 0 and var offset; from += offset + 1)
        {
            var before = line[..(from + offset)];
            if (!before.EndsWith("1."u8) || line[before.Length..] is not [_, (byte)'Q' or (byte)'S' or (byte)'I', (byte)'N', ..])
            {
                return before;
            }
        }

        return line;
    }

    /// <summary>A number with a decimal comma, or one of the ways in which C libraries print what is not finite.</summary>
    private static double? Unusual(ReadOnlySpan<byte> word)
    {
        string text = Start(word).Replace(',', '.'), unsigned = text.TrimStart('-', '+').ToLowerInvariant();
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && word is not [.., (byte)','] ? value
            : unsigned is "inf" or ['n', 'a', 'n', '(', .., ')'] or ['1', '.', '#', ..] ? double.NaN
            : null;
    }

    private static string Start(ReadOnlySpan<byte> word) => Encoding.UTF8.GetString(word[..Math.Min(word.Length, 400)]);
}

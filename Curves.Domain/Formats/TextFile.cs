using System.Text;
using System.Text.Unicode;

namespace Curves.Domain;

/// <summary>Decodes text as people save it.</summary>
public static class TextFile
{
    /// <summary>
    /// The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Bytes that are none of these are read as Latin-1,
    /// which keeps every number and key right.
    /// </summary>
    public static string Decode(ReadOnlyMemory<byte> file)
    {
        var bytes = AsBytes(file).Span;
        return (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);
    }

    /// <summary>The text in an encoding where ASCII is one byte a letter, without a mark. A large file in such an encoding is not copied.</summary>
    internal static ReadOnlyMemory<byte> AsBytes(ReadOnlyMemory<byte> file)
    {
        var wide = file.Span switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        var bytes = wide is null ? file : Encoding.Convert(wide, Encoding.UTF8, file.ToArray());
        while (bytes.Span is [0xEF, 0xBB, 0xBF, ..])
        {
            bytes = bytes[3..];
        }

        // DOS marks the end of a text file.
        return bytes.Span is [.., 0x1A] ? bytes[..^1] : bytes;
    }
}

namespace Curves.Domain;

/// <summary>
/// The values after a PLY header, one by one. Text is a run of numbers. Only where each item has a line of its own can values
/// that the header does not name be told from the next item's.
/// </summary>
internal ref struct PlyBody
{
    private readonly bool isText, byLine, reversed;
    private WordReader text;
    private ReadOnlySpan<byte> bytes;

    public PlyBody(WordReader afterHeader, PlyHeader header)
    {
        text = afterHeader;
        bytes = afterHeader.Rest;
        isText = header.Format == "ascii";
        reversed = header.Format == "binary_big_endian" == BitConverter.IsLittleEndian;
        byLine = isText && text.CountLines() == header.Elements.Sum(element => (long)element.Count);
    }

    public readonly int? Line => isText ? text.Line : null;

    /// <summary>Whether the line of the item just read has further values.</summary>
    public readonly bool HasExtras => byLine && text.HasWord;

    public void BeginItem()
    {
        if (byLine)
        {
            text.NextLine();
        }
    }

    /// <summary>A value that is not needed is not parsed, so it need not be a number.</summary>
    public double Next(PlyScalar type, PlyElement element, bool isNeeded)
    {
        if (isText)
        {
            var word = byLine ? text.Word() : text.AnyWord(element.Whole);
            return isNeeded || word.IsEmpty ? text.Number(word) : 0;
        }

        int size = type switch { <= PlyScalar.UInt8 => 1, <= PlyScalar.UInt16 => 2, PlyScalar.Float64 => 8, _ => 4 };
        Span<byte> raw = stackalloc byte[size];
        (bytes.Length >= size ? bytes[..size] : throw ParseFailure.Truncated(null, element.Whole)).CopyTo(raw);
        bytes = bytes[size..];
        raw[..(reversed ? size : 0)].Reverse();
        return type switch
        {
            PlyScalar.Int8 => (sbyte)raw[0],
            PlyScalar.UInt8 => raw[0],
            PlyScalar.Int16 => BitConverter.ToInt16(raw),
            PlyScalar.UInt16 => BitConverter.ToUInt16(raw),
            PlyScalar.Int32 => BitConverter.ToInt32(raw),
            PlyScalar.UInt32 => BitConverter.ToUInt32(raw),
            PlyScalar.Float32 => BitConverter.ToSingle(raw),
            _ => BitConverter.ToDouble(raw),
        };
    }

    public void RequireEnd()
    {
        if (isText ? !byLine && (text.HasWord || text.NextLine()) : bytes.ContainsAnyExcept("\r\n "u8))
        {
            throw ParseFailure.Overlong(Line);
        }
    }
}

using System.Text;

namespace Curves.Domain;

/// <summary>The type of a value in a PLY file.</summary>
internal enum PlyScalar
{
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Float32,
    Float64,
}

/// <summary>A property of an element: one value, or a list with its count before it.</summary>
internal readonly record struct PlyProperty(string Name, PlyScalar Type, PlyScalar? CountType);

/// <summary>A kind of item, such as the vertex, with how many the file has.</summary>
internal sealed record PlyElement(string Name, int Count, int Line, List<PlyProperty> Properties)
{
    public string Whole { get; } = $"all {Count} of its {Name} elements are read";

    public int IndexOf(string property) => Properties.FindIndex(each => each.Name == property);
}

/// <summary>What a PLY file says of its body.</summary>
internal sealed record PlyHeader(string Format, List<PlyElement> Elements)
{
    public static PlyHeader Read(ref WordReader reader)
    {
        if (reader.AnyWord("its header") is var magic && !Ascii.EqualsIgnoreCase(magic, "ply"u8))
        {
            throw reader.Unexpected(magic, "the word ply");
        }

        (string format, List<PlyElement> elements) = ("ascii", []);
        while (reader.NextLine())
        {
            switch (Text(reader.Word()))
            {
                case "end_header":
                    return new(format, elements.FindAll(element => element.Properties.Count > 0));
                case "format":
                    var word = reader.Word();
                    bool isKnown = Text(word) is "ascii" or "binary_little_endian" or "binary_big_endian";
                    format = isKnown ? Text(word) : throw reader.Unexpected(word, "a PLY format");
                    break;
                case "element":
                    elements.Add(new(Text(reader.Word()), reader.Integer(reader.Word()), reader.Line, []));
                    MeshBuilder.RequireWithinLimit(elements[^1].Count / (elements[^1].Name == "face" ? 1 : 3), reader.Line);
                    break;
                case "property" when elements.Count > 0:
                    var first = reader.Word();
                    PlyScalar? countType = Text(first) == "list" ? TypeOf(ref reader, reader.Word()) : null;
                    var type = TypeOf(ref reader, countType is null ? first : reader.Word());
                    elements[^1].Properties.Add(new(Text(reader.Word()), type, countType));
                    break;
            }
        }

        throw ParseFailure.Truncated(reader.Line, "\"end_header\"");
    }

    private static string Text(ReadOnlySpan<byte> word) => string.Concat(
        Encoding.Latin1.GetString(word[..Math.Min(word.Length, 64)]).ToLowerInvariant().Where(letter => !char.IsControl(letter)));

    private static PlyScalar TypeOf(ref WordReader reader, scoped ReadOnlySpan<byte> word) => Text(word) switch
    {
        "char" or "int8" => PlyScalar.Int8,
        "uchar" or "uint8" => PlyScalar.UInt8,
        "short" or "int16" => PlyScalar.Int16,
        "ushort" or "uint16" => PlyScalar.UInt16,
        "int" or "int32" => PlyScalar.Int32,
        "uint" or "uint32" => PlyScalar.UInt32,
        "float" or "float32" => PlyScalar.Float32,
        "double" or "float64" => PlyScalar.Float64,
        _ => throw reader.Unexpected(word, "a PLY type"),
    };
}

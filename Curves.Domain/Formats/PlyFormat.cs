using System.Runtime.InteropServices;
using System.Text;

namespace Curves.Domain;

/// <summary>The polygon file format, as text or binary of either byte order. Other elements and properties are passed over.</summary>
internal static class PlyFormat
{
    private enum Scalar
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

    public static void Read(ReadOnlyMemory<byte> file, MeshBuilder mesh)
    {
        var reader = new WordReader((file.Span.StartsWith("ply"u8) && file.Span is not [_, 0, ..] ? file : TextFile.AsBytes(file)).Span);
        var (format, elements) = ReadHeader(ref reader);
        var body = new Body(reader, format);
        List<int> face = [];
        foreach (var element in elements.Where(element => element.Properties.Count > 0))
        {
            int x = element.IndexOf("x"), y = element.IndexOf("y"), z = element.IndexOf("z"), corners = Math.Max(element.IndexOf("vertex_indices"), element.IndexOf("vertex_index"));
            if (element.Name == "vertex" ? (x | y | z) < 0 : element.Name == "face" && corners < 0)
            {
                throw new ParseFailure(element.Line, $"The {element.Name} element lacks x, y and z, or vertex_indices.", $"Export the mesh again with positions and faces.");
            }

            var values = new double[element.Properties.Count];
            for (int i = 0; i < element.Count; i++, face.Clear())
            {
                for (int k = 0; k < values.Length; k++)
                {
                    var (_, type, countType) = element.Properties[k];
                    values[k] = body.Next(countType ?? type, element);
                    for (double left = countType is null ? 0 : values[k]; left > 0; left--)
                    {
                        double item = body.Next(type, element);
                        face.AddRange(k == corners ? [double.IsInteger(item) ? (int)item : -1] : ReadOnlySpan<int>.Empty);
                    }
                }

                if (element.Name == "vertex")
                {
                    mesh.AddVertex(new(values[x], values[y], values[z]), body.Line);
                }
                else if (element.Name == "face")
                {
                    mesh.AddFace(CollectionsMarshal.AsSpan(face), body.Line);
                }
            }
        }

        body.RequireEnd();
    }

    private static (string Format, List<Element> Elements) ReadHeader(ref WordReader reader)
    {
        if (reader.AnyWord("its header") is var magic && !Ascii.EqualsIgnoreCase(magic, "ply"u8))
        {
            throw reader.Unexpected(magic, "the word ply");
        }

        (string format, List<Element> elements) = ("ascii", []);
        while (reader.NextLine())
        {
            switch (Text(reader.Word()))
            {
                case "end_header":
                    return (format, elements);
                case "format":
                    var word = reader.Word();
                    format = Text(word) is "ascii" or "binary_little_endian" or "binary_big_endian" ? Text(word) : throw reader.Unexpected(word, "a PLY format");
                    break;
                case "element":
                    elements.Add(new(Text(reader.Word()), reader.Integer(reader.Word()), reader.Line, []));
                    MeshBuilder.RequireWithinLimit(elements[^1].Count / (elements[^1].Name == "face" ? 1 : 3), reader.Line);
                    break;
                case "property" when elements.Count > 0:
                    var first = reader.Word();
                    Scalar? countType = Text(first) == "list" ? TypeOf(ref reader, reader.Word()) : null;
                    var type = TypeOf(ref reader, countType is null ? first : reader.Word());
                    elements[^1].Properties.Add((Text(reader.Word()), type, countType));
                    break;
            }
        }

        throw ParseFailure.Truncated(reader.Line, "\"end_header\"");
    }

    private static string Text(ReadOnlySpan<byte> word) => Encoding.Latin1.GetString(word[..Math.Min(word.Length, 64)]).ToLowerInvariant();

    private static Scalar TypeOf(ref WordReader reader, scoped ReadOnlySpan<byte> word) => Text(word) switch
    {
        "char" or "int8" => Scalar.Int8,
        "uchar" or "uint8" => Scalar.UInt8,
        "short" or "int16" => Scalar.Int16,
        "ushort" or "uint16" => Scalar.UInt16,
        "int" or "int32" => Scalar.Int32,
        "uint" or "uint32" => Scalar.UInt32,
        "float" or "float32" => Scalar.Float32,
        "double" or "float64" => Scalar.Float64,
        _ => throw reader.Unexpected(word, "a PLY type"),
    };

    private sealed record Element(string Name, int Count, int Line, List<(string Name, Scalar Type, Scalar? CountType)> Properties)
    {
        public string Whole { get; } = $"all {Count} of its {Name} elements are read";

        public int IndexOf(string property) => Properties.FindIndex(each => each.Name == property);
    }

    /// <summary>The numbers after the header, one by one.</summary>
    private ref struct Body(WordReader text, string format)
    {
        private readonly bool isText = format == "ascii", reversed = format == "binary_big_endian" == BitConverter.IsLittleEndian;
        private WordReader text = text;
        private ReadOnlySpan<byte> bytes = text.Rest;

        public readonly int? Line => isText ? text.Line : null;

        public double Next(Scalar type, Element element)
        {
            if (isText)
            {
                return text.Number(text.AnyWord(element.Whole));
            }

            int size = type switch { <= Scalar.UInt8 => 1, <= Scalar.UInt16 => 2, Scalar.Float64 => 8, _ => 4 };
            Span<byte> raw = stackalloc byte[size];
            (bytes.Length >= size ? bytes[..size] : throw ParseFailure.Truncated(null, element.Whole)).CopyTo(raw);
            bytes = bytes[size..];
            raw[..(reversed ? size : 0)].Reverse();
            return type switch
            {
                Scalar.Int8 => (sbyte)raw[0],
                Scalar.UInt8 => raw[0],
                Scalar.Int16 => BitConverter.ToInt16(raw),
                Scalar.UInt16 => BitConverter.ToUInt16(raw),
                Scalar.Int32 => BitConverter.ToInt32(raw),
                Scalar.UInt32 => BitConverter.ToUInt32(raw),
                Scalar.Float32 => BitConverter.ToSingle(raw),
                _ => BitConverter.ToDouble(raw),
            };
        }

        public void RequireEnd()
        {
            if (isText ? text.HasWord || text.NextLine() : bytes.ContainsAnyExcept("\r\n "u8))
            {
                throw ParseFailure.Overlong(Line);
            }
        }
    }
}

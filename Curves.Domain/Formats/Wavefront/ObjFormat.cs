using System.Runtime.InteropServices;
using System.Text;

namespace Curves.Domain;

/// <summary>A polyline or a face: its line, and its vertices from 0.</summary>
internal sealed record ObjElement(int Line, int[] Indices);

/// <summary>
/// Wavefront OBJ. Vertices and faces, of which there may be millions, are handed on as they come, and other geometry is kept.
/// Normals, materials, groups and the like are passed over.
/// </summary>
internal sealed class ObjFormat
{
    private readonly List<int> indices = [];
    private int vertices, degree;
    private string basis = "";

    public List<ObjElement> Polylines { get; } = [];

    public List<ObjCurve> Curves { get; } = [];

    /// <summary>The fourth number of each vertex that has just four.</summary>
    public Dictionary<int, double> Weights { get; } = [];

    /// <summary>The first statement of geometry that is not read, such as a free-form surface.</summary>
    public (string Keyword, int Line)? Unread { get; private set; }

    public static ObjFormat Read(ReadOnlyMemory<byte> file, Action<Vec3, int?> vertex, Action<ReadOnlySpan<int>, int?> face)
    {
        var obj = new ObjFormat();
        var text = TextFile.AsBytes(file).Span;
        var reader = new WordReader(text);
        ObjCurve? open = null;
        while (reader.NextLine())
        {
            // Files that were joined have a byte-order mark in their midst.
            var keyword = reader.Word();
            keyword = keyword is [0xEF, 0xBB, 0xBF, .. var unmarked] ? unmarked : keyword;
            switch (keyword)
            {
                case [(byte)'v' or (byte)'V']:
                    vertex(reader.Point(), reader.Line);
                    obj.ReadWeight(ref reader);
                    break;
                case [(byte)'f' or (byte)'F'] or [(byte)'f', (byte)'o']:
                    // A face of two corners is harmless, unless the file breaks off in it.
                    bool breaksOff = reader.Rest.IsEmpty && text[^1] > ' ';
                    face(obj.ReadIndices(ref reader, least: breaksOff ? 3 : 0), reader.Line);
                    break;
                case [(byte)'l' or (byte)'L']:
                    obj.Polylines.Add(new(reader.Line, [.. obj.ReadIndices(ref reader, least: 1)]));
                    break;
                case [(byte)'v', (byte)'n' or (byte)'t']:
                    break;
                case [(byte)'v' or (byte)'f' or (byte)'l', < (byte)'A' or > (byte)'z', ..]:
                    // To pass over a vertex would shift all that follow.
                    throw reader.Unexpected(keyword, "a keyword with a plain blank after it");
                default:
                    open = obj.ReadFreeForm(Lowered(keyword), ref reader, open);
                    break;
            }
        }

        return obj;
    }

    private static string Lowered(ReadOnlySpan<byte> word) =>
        Encoding.Latin1.GetString(word[..Math.Min(word.Length, 16)]).ToLowerInvariant();

    /// <summary>Gives the curve whose body goes on after this statement, if any.</summary>
    private ObjCurve? ReadFreeForm(string keyword, ref WordReader reader, ObjCurve? open)
    {
        switch (keyword)
        {
            case "cstype":
                basis = $"{Lowered(reader.Word())} {Lowered(reader.Word())}".Trim();
                return open;
            case "deg":
                degree = reader.Integer(reader.Word());
                return open;
            case "curv":
                var (line, from, to) = (reader.Line, reader.Number(reader.Word()), reader.Number(reader.Word()));
                Curves.Add(new(new(line, [.. ReadIndices(ref reader, least: 2)]), basis, degree, (from, to), []));
                return Curves[^1];
            case "parm" when open is not null && Lowered(reader.Word()) == "u":
                while (reader.HasWord)
                {
                    open.Parameters.Add(reader.Number(reader.Word()));
                }

                return open;
            case "surf" or "bsp" or "bzp" or "cdc" or "cdp" or "call" or "curv2":
                // Curves in a surface's parameters come before it, and the surface is the better one to name.
                Unread = Unread is null or ("curv2", _) ? (keyword, reader.Line) : Unread;
                return null;
            default:
                return keyword == "end" ? null : open;
        }
    }

    private void ReadWeight(ref WordReader reader)
    {
        if (reader.HasWord && reader.Word() is var fourth && !reader.HasWord && fourth is not ([] or [(byte)'1']))
        {
            Weights[vertices] = WordReader.NumberOrNull(fourth) ?? double.NaN;
        }

        vertices++;
    }

    private ReadOnlySpan<int> ReadIndices(ref WordReader reader, int least)
    {
        for (indices.Clear(); reader.HasWord || indices.Count < least;)
        {
            // In v/vt/vn only the first matters; a negative index counts back from the last vertex.
            var word = reader.Word();
            int index = reader.Integer(word.IndexOf((byte)'/') is > 0 and var slash ? word[..slash] : word);
            indices.Add(index < 0 ? vertices + index : index - 1);
        }

        return CollectionsMarshal.AsSpan(indices);
    }
}

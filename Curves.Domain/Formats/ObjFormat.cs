using System.Runtime.InteropServices;

namespace Curves.Domain;

/// <summary>Wavefront OBJ: vertices, faces and polylines. All other statements are passed over.</summary>
internal static class ObjFormat
{
    /// <summary>Reports each statement with its line. Indices come out counted from 0.</summary>
    public static void Read(ReadOnlyMemory<byte> file, Action<Vec3, int?> vertex, Action<ReadOnlySpan<int>, int> face, Action<ReadOnlySpan<int>, int> polyline)
    {
        var reader = new WordReader(TextFile.AsBytes(file).Span);
        List<int> indices = [];
        for (int vertices = 0; reader.NextLine();)
        {
            byte keyword = reader.Word() is [var letter] ? (byte)(letter | 0x20) : default;
            if (keyword == 'v')
            {
                vertex(reader.Point(), reader.Line);
                vertices++;
            }
            else if (keyword is (byte)'f' or (byte)'l')
            {
                for (indices.Clear(); reader.HasWord || indices.Count < (keyword == 'f' ? 3 : 2);)
                {
                    // In v/vt/vn only the first matters; a negative index counts back from the last vertex.
                    var word = reader.Word();
                    int index = reader.Integer(word.IndexOf((byte)'/') is > 0 and var slash ? word[..slash] : word);
                    indices.Add(index < 0 ? vertices + index : index - 1);
                }

                (keyword == 'f' ? face : polyline)(CollectionsMarshal.AsSpan(indices), reader.Line);
            }
        }
    }
}

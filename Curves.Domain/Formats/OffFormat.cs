namespace Curves.Domain;

/// <summary>The Object File Format, as text. Colours and normals after a vertex or a face are passed over.</summary>
internal static class OffFormat
{
    public static void Read(ReadOnlyMemory<byte> file, MeshBuilder mesh)
    {
        var reader = new WordReader(TextFile.AsBytes(file).Span);
        var word = reader.AnyWord("its header");

        // The keyword may be missing, have a prefix such as C or N, or run into the first count.
        if (word.IndexOf("OFF"u8) is >= 0 and var keyword)
        {
            word = word[..keyword].ContainsAnyExcept("STCN"u8) ? throw reader.Unexpected(word, "OFF, of three dimensions,")
                : word.Length > keyword + 3 ? word[(keyword + 3)..] : reader.AnyWord("its counts");
        }

        int vertices = reader.Integer(word), faces = reader.Integer(reader.Word());
        MeshBuilder.RequireWithinLimit(Math.Max(vertices / 3, faces), reader.Line);
        for (int i = 0; i < vertices; i++)
        {
            mesh.AddVertex(reader.NextLine() ? reader.Point() : throw ParseFailure.Truncated(reader.Line, $"vertex {i + 1} of {vertices}"), reader.Line);
        }

        List<int> face = [];
        for (int i = 0; i < faces; i++, face.Clear())
        {
            int corners = reader.NextLine() ? reader.Integer(reader.Word()) : throw ParseFailure.Truncated(reader.Line, $"face {i + 1} of {faces}");
            while (face.Count < corners)
            {
                face.Add(reader.Integer(reader.Word()));
            }

            mesh.AddFace([.. face], reader.Line);
        }

        if (reader.NextLine())
        {
            throw ParseFailure.Overlong(reader.Line);
        }
    }
}

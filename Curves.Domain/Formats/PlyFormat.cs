using System.Runtime.InteropServices;

namespace Curves.Domain;

/// <summary>The polygon file format, as text or binary of either byte order: vertices, faces and strips of triangles.</summary>
internal static class PlyFormat
{
    public static void Read(ReadOnlyMemory<byte> file, MeshBuilder mesh)
    {
        var reader = new WordReader((file.Span.StartsWith("ply"u8) && file.Span is not [_, 0, ..] ? file : TextFile.AsBytes(file)).Span);
        var header = PlyHeader.Read(ref reader);
        var body = new PlyBody(reader, header);
        foreach (var element in header.Elements)
        {
            ReadItems(ref body, element, mesh);
        }

        body.RequireEnd();
    }

    private static void ReadItems(ref PlyBody body, PlyElement element, MeshBuilder mesh)
    {
        bool isVertex = element.Name == "vertex", isFace = element.Name == "face", isStrip = element.Name == "tristrips";
        var (x, y, z) = isVertex ? (element.IndexOf("x"), element.IndexOf("y"), element.IndexOf("z")) : (-1, -1, -1);
        int corners = isFace || isStrip ? Math.Max(element.IndexOf("vertex_indices"), element.IndexOf("vertex_index")) : -1;
        if (isVertex ? (x | y | z) < 0 : (isFace || isStrip) && corners < 0)
        {
            throw new ParseFailure(
                element.Line,
                $"The {element.Name} element lacks x, y and z, or vertex_indices.",
                $"Export the mesh again with positions and faces.");
        }

        var values = new double[element.Properties.Count];
        List<int> indices = [];
        bool hasExtras = false;
        for (int i = 0; i < element.Count; i++, indices.Clear())
        {
            body.BeginItem();
            for (int k = 0; k < values.Length; k++)
            {
                var (_, type, countType) = element.Properties[k];
                values[k] = body.Next(countType ?? type, element, isNeeded: countType is not null || k == x || k == y || k == z);
                for (double left = countType is null ? 0 : values[k]; left > 0; left--)
                {
                    double item = body.Next(type, element, isNeeded: k == corners);
                    if (k == corners)
                    {
                        indices.Add(double.IsInteger(item) ? (int)item : int.MinValue);
                    }
                }
            }

            if (body.HasExtras && !hasExtras)
            {
                hasExtras = true;
                mesh.Remarks.Warn(
                    $"From line {body.Line} on, values that the header does not name are passed over at the ends of lines.");
            }

            if (isVertex)
            {
                mesh.AddVertex(new(values[x], values[y], values[z]), body.Line);
            }
            else if (isFace)
            {
                mesh.AddFace(CollectionsMarshal.AsSpan(indices), body.Line);
            }
            else if (isStrip)
            {
                AddStrips(indices, mesh, body.Line);
            }
        }
    }

    /// <summary>Each index makes a triangle with the two before it, every other one turned over; -1 starts a new strip.</summary>
    private static void AddStrips(List<int> indices, MeshBuilder mesh, int? line)
    {
        for (int i = 0, start = 0; i < indices.Count; i++)
        {
            start = indices[i] == -1 ? i + 1 : start;
            if (i - start >= 2)
            {
                int turned = (i - start) % 2;
                mesh.AddFace([indices[i - 2 + turned], indices[i - 1 - turned], indices[i]], line);
            }
        }
    }
}

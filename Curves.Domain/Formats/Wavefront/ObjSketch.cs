namespace Curves.Domain;

/// <summary>The one curve of an OBJ file: its curves and polylines, or else its only face, or else its vertices as listed.</summary>
internal static class ObjSketch
{
    public static Imported<Sketch> Read(ReadOnlyMemory<byte> file, bool? closed)
    {
        List<Vec3> vertices = [];
        ObjElement? outline = null;
        int faces = 0;
        var obj = ObjFormat.Read(file, (vertex, at) => Add(vertices, vertex, at), AddFace);
        bool hasCurve = obj.Curves.Count + obj.Polylines.Count > 0;
        if (obj.Unread is var (keyword, line) && (!hasCurve || keyword is "cdc" or "call"))
        {
            throw new ParseFailure(
                line, $"The statement {keyword} is not read.", $"Export the curve alone, as a polyline or a B-spline.");
        }

        if (!hasCurve && (faces > 1 || vertices.Count == 0))
        {
            throw new ParseFailure(outline?.Line, $"The file has no polyline.", $"Export the curve as edges (l), without faces.");
        }

        List<ObjElement> polylines = hasCurve || outline is null ? obj.Polylines : [outline];
        RequireVertices([.. polylines, .. obj.Curves.Select(curve => curve.Controls)], vertices.Count);
        var remarks = new Remarks();
        if (hasCurve && (outline?.Line ?? obj.Unread?.Line) is { } surface)
        {
            remarks.Warn(
                $"The faces or surfaces from line {surface} on are no part of the sketch. To use them, name the file as a mesh.");
        }

        if (obj.Curves.Count > 0)
        {
            List<(Nurbs, int)> pieces =
            [
                .. obj.Curves.Select(curve => (curve.ToNurbs(vertices, obj.Weights), curve.Controls.Line)),
                .. polylines.Where(each => each.Indices.Length > 1)
                    .Select(each => (Nurbs.Through([.. each.Indices.Select(i => vertices[i])]), each.Line)),
            ];
            string account = pieces.Count == 1 ? "a free-form curve" : $"a free-form curve of {pieces.Count} pieces";
            return new(ObjFreeForm.Of(pieces, closed), account, remarks.Warnings);
        }

        var points = polylines.Count > 0 ? ObjPolyline.Of(polylines, vertices) : vertices;
        bool isLoop = polylines.Count > 0 && points.Count > 3 && points[0] == points[^1];
        string source = hasCurve ? "along its polyline" : polylines.Count > 0 ? "round its one face" : "as listed";
        string taken = $"{points.Count - (isLoop ? 1 : 0)} points {source}, of {vertices.Count} vertices";
        return new(Sketch.Through(points, closed ?? isLoop), taken, remarks.Warnings);

        void AddFace(ReadOnlySpan<int> corners, int? at)
        {
            outline ??= corners.IsEmpty ? null : new(at ?? 0, [.. corners, corners[0]]);
            faces++;
        }
    }

    /// <summary>The straight edges of a drawing: those of its polylines, or else those of its faces.</summary>
    public static List<(Vec3 From, Vec3 To)> Edges(ReadOnlyMemory<byte> file)
    {
        List<Vec3> vertices = [];
        List<ObjElement> outlines = [];
        var obj = ObjFormat.Read(
            file, (vertex, at) => Add(vertices, vertex, at), (corners, at) => outlines.Add(
                new(at ?? 0, [.. corners, .. corners[..Math.Min(1, corners.Length)]])));
        if (obj.Curves.Find(curve => curve.Degree > 1) is { } curved)
        {
            throw new ParseFailure(curved.Controls.Line, $"A network has no free-form curves.", $"Export them as polylines.");
        }

        List<ObjElement> lines = [.. obj.Polylines, .. obj.Curves.Select(curve => curve.Controls)];
        lines = lines.Count > 0 ? lines : outlines;
        RequireVertices(lines, vertices.Count);
        var edges =
            lines.SelectMany(line => line.Indices.Zip(line.Indices.Skip(1), (from, to) => (From: vertices[from], To: vertices[to])));
        return edges.Where(edge => edge.From != edge.To).ToList() is [_, ..] all
            ? all
            : throw new ParseFailure(null, $"The file has no lines.", $"Export the drawing as an OBJ file with edges (l).");
    }

    private static void Add(List<Vec3> vertices, Vec3 vertex, int? at)
    {
        if (!(vertex.Norm < 1e100))
        {
            string fault = vertex.IsFinite ? "too large to compute with" : "not finite";
            throw new ParseFailure(
                at, $"This vertex is {vertex}, which is {fault}.", $"Give finite coordinates below 1e100.");
        }

        if (vertices.Count == 2 * Limits.SketchPoints)
        {
            throw new ParseFailure(
                at, $"The file has too many vertices.", $"Give at most {Limits.SketchPoints} points.");
        }

        vertices.Add(vertex);
    }

    private static void RequireVertices(List<ObjElement> elements, int count)
    {
        if (elements.Find(element => element.Indices.Any(index => index < 0 || index >= count)) is { } stray)
        {
            throw new ParseFailure(
                stray.Line,
                $"This names a vertex that is not among the {count} of the file.",
                $"Check that the file is whole, and export it again.");
        }
    }
}

namespace Curves.Domain;

/// <summary>Chains the <c>l</c> segments of an OBJ file, given in any order and direction, into one path.</summary>
internal static class ObjPolyline
{
    /// <summary>The points in order; a loop ends with its first. A file of vertices alone gives them as listed.</summary>
    public static (List<Vec3> Points, bool IsLoop) Read(ReadOnlyMemory<byte> file)
    {
        List<Vec3> vertices = [];
        List<(int From, int To, int Line)> segments = [];
        int? faceLine = null;
        ObjFormat.Read(
            file,
            (vertex, line) => vertices.Add(vertex.Norm < 1e100 && vertices.Count < 2 * Limits.SketchPoints
                ? vertex
                : throw new ParseFailure(line, $"This vertex is not finite, or one too many.", $"Give at most {Limits.SketchPoints} finite points.")),
            (_, line) => faceLine ??= line,
            (indices, line) =>
            {
                for (int i = 1; i < indices.Length; i++)
                {
                    segments.Add((indices[i - 1], indices[i], line));
                }
            });
        if (segments.Count == 0)
        {
            return faceLine is null && vertices.Count > 0
                ? (vertices, false)
                : throw new ParseFailure(faceLine, $"The file has no polyline.", $"Export the curve as edges (l), without faces.");
        }

        if (segments.Find(s => Math.Min(s.From, s.To) < 0 || Math.Max(s.From, s.To) >= vertices.Count) is { Line: > 0 } stray)
        {
            throw new ParseFailure(stray.Line, $"A segment names a vertex that is not among the {vertices.Count} of the file.", $"Check that the file is whole, and export it again.");
        }

        // Each segment may have brought its own vertices. Joining them comes second, as it makes a branch of a point that the path passes twice.
        var welder = new Welder(Box.Around(vertices));
        int[] welded = [.. vertices.Select(welder.IndexOf)];
        List<Vec3> points = Chain(segments, mustSucceed: false)?.ConvertAll(index => vertices[index])
            ?? Chain(segments.ConvertAll(s => (welded[s.From], welded[s.To], s.Line)), mustSucceed: true)!.ConvertAll(index => welder.Points[index]);
        return (points, points.Count > 3 && points[0] == points[^1]);
    }

    private static List<int>? Chain(List<(int From, int To, int Line)> segments, bool mustSucceed)
    {
        segments = [.. segments.Where(s => s.From != s.To).DistinctBy(s => (Math.Min(s.From, s.To), Math.Max(s.From, s.To)))];
        var around = segments.SelectMany(s => new[] { (At: s.From, Other: s.To, s.Line), (At: s.To, Other: s.From, s.Line) }).ToLookup(end => end.At);
        if (around.FirstOrDefault(ends => ends.Count() > 2) is { } branch)
        {
            return mustSucceed ? throw new ParseFailure(branch.Last().Line, $"The polyline branches here.", $"Keep one path, with two segments at each vertex.") : null;
        }

        // Start at the lowest end, or the lowest vertex of a loop, and go toward the lower neighbour: the segments' order then changes nothing.
        List<int> path = [around.OrderBy(ends => ends.Count()).ThenBy(ends => ends.Key).FirstOrDefault()?.Key ?? 0];
        while (path.Count < 2 || path[^1] != path[0])
        {
            int[] onward = [.. around[path[^1]].Select(end => end.Other).Where(other => path.Count < 2 || other != path[^2])];
            if (onward.Length == 0)
            {
                break;
            }

            path.Add(onward.Min());
        }

        var reached = path.ToHashSet();
        return path.Count == segments.Count + 1 ? path
            : mustSucceed ? throw new ParseFailure(segments.First(s => !reached.Contains(s.From)).Line, $"This segment is not joined to the others.", $"Keep one path, and close its gaps.")
            : null;
    }
}

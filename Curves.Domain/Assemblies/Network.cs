using LanguageExt;

namespace Curves.Domain;

/// <summary>Makes members and joints of a drawing of lines.</summary>
/// <remarks>
/// At each vertex, the straightest pairs of edges run on as one member, unless they turn by more than 40°. Where members meet or cross
/// is a joint. They are named <c>member_1</c> and so on, in the order of their first edges.
/// </remarks>
public static class Network
{
    private const double SharpestTurn = 40 * Math.PI / 180;

    /// <summary>The assembly of an OBJ file's polylines or single edges, with an account of what was read.</summary>
    /// <param name="content">The file's bytes.</param>
    /// <param name="each">The problem of every member, without its ends.</param>
    /// <param name="joints">The kind of all joints.</param>
    /// <param name="ends">How each loose end is held.</param>
    public static Fin<Imported<RodAssembly>> Import(ReadOnlyMemory<byte> content, Problem each, JointKind joints, Support ends) =>
        Drawing(content).Map(drawing => Of(drawing, each, joints, ends));

    internal static Fin<LineDrawing> Drawing(ReadOnlyMemory<byte> content) =>
        ParseFailure.Catch(content, () => new LineDrawing(ObjSketch.Edges(content)));

    internal static Imported<RodAssembly> Of(LineDrawing drawing, Problem each, JointKind kind, Support ends)
    {
        var around = drawing.Edges.SelectMany(edge => new[] { edge, (From: edge.To, To: edge.From) })
            .ToLookup(edge => edge.From, edge => edge.To);
        var runs = Runs(drawing, around);
        List<AssemblyMember> members = [];
        List<(int Vertex, JointPlace Place)> places = [];
        foreach (var (run, isClosed) in runs)
        {
            Support End(int vertex) => around[vertex].Count() == 1 ? ends : Support.Free;
            var held = isClosed ? each.Constraints : each.Constraints with { Start = End(run[0]), End = End(run[^1]) };
            Vec3[] points = [.. run.Select(vertex => drawing.Vertices[vertex])];
            members.Add(new($"member_{members.Count + 1}", each with { Constraints = held }, SketchOf(points, isClosed, drawing.Rounding)));
            double sum = 0;
            double[] along = [0, .. points.Zip(points.Skip(1), (from, to) => sum += (to - from).Norm)];
            places.AddRange(run.SkipLast(isClosed ? 1 : 0).Select((vertex, i) =>
                (vertex, new JointPlace(members[^1].Name, along[i] / along[^1])
                { Vertex = i > 0 && i < run.Count - 1 ? points[i] : null })));
        }

        Joint[] joints =
            [.. places.GroupBy(at => at.Vertex, at => at.Place).Where(met => met.Count() > 1).Select(met => new Joint(kind, [.. met]))];
        int loose = around.Count(neighbours => neighbours.Count() == 1);
        string crossings = drawing.Crossings > 0 ? $", {drawing.Crossings} of them where edges cross without a vertex," : "";
        string account =
            $"{drawing.Edges.Count} edges as {members.Count} members, with {joints.Length} joints{crossings} and {loose} loose ends";
        return new(new() { Members = [.. members], Joints = [.. joints] }, account, NearMisses(drawing, around));
    }

    /// <summary>A straight run needs no points between its ends, whose rounding would only bend it.</summary>
    private static Sketch SketchOf(Vec3[] points, bool isClosed, double rounding)
    {
        var direction = (points[^1] - points[0]).Normalized();
        bool isStraight = !isClosed && points.All(point => (point - points[0]).Across(direction).Norm <= rounding);
        return Sketch.Through(isStraight ? [points[0], points[^1]] : points, isClosed);
    }

    /// <summary>A loose end that all but meets another vertex was likely meant to.</summary>
    private static IEnumerable<string> NearMisses(LineDrawing drawing, ILookup<int, int> around)
    {
        const double Near = 0.02;
        var vertices = drawing.Vertices;
        var misses =
            from end in around
            where end.Count() == 1
            let reach = Near * (vertices[end.First()] - vertices[end.Key]).Norm
            from other in around
            where other.Key != end.Key && (vertices[other.Key] - vertices[end.Key]).Norm < reach
            select FormattableString.Invariant(
                $"The loose end at {vertices[end.Key]} all but meets {vertices[other.Key]}, and is not joined to it. ");
        return misses.Take(1).Select(words => words + "Snap them together in the drawing if they should be.");
    }

    /// <summary>The vertices of each member. A loop repeats its first.</summary>
    private static List<(List<int> Vertices, bool IsClosed)> Runs(LineDrawing drawing, ILookup<int, int> around)
    {
        var onward = Onward(drawing.Vertices, around);
        System.Collections.Generic.HashSet<(int, int)> taken = [];
        List<(List<int>, bool)> runs = [];
        foreach (var (from, to) in drawing.Edges.Where(edge => !taken.Contains(edge)))
        {
            List<int> run = [to, from];
            bool isClosed = Extend(run);
            run.Reverse();
            _ = isClosed || Extend(run);
            taken.UnionWith(run.Zip(run.Skip(1), (a, b) => new[] { (a, b), (b, a) }).SelectMany(both => both));
            runs.Add((run, isClosed));
        }

        return runs;

        bool Extend(List<int> run)
        {
            while (onward.TryGetValue((run[^2], run[^1]), out int next))
            {
                if ((run[^1], next) == (run[0], run[1]))
                {
                    return true;
                }

                run.Add(next);
            }

            return false;
        }
    }

    /// <summary>The vertex to which a member runs on after an edge.</summary>
    private static Dictionary<(int From, int To), int> Onward(List<Vec3> vertices, ILookup<int, int> around)
    {
        Dictionary<(int, int), int> onward = [];
        foreach (var neighbours in around)
        {
            int at = neighbours.Key;
            var pairs =
                from before in neighbours
                from after in neighbours
                let turn = (vertices[at] - vertices[before]).AngleTo(vertices[after] - vertices[at])
                where before < after && turn <= SharpestTurn
                orderby turn
                select (before, after);
            foreach (var (before, after) in pairs.Where(
                pair => !onward.ContainsKey((pair.before, at)) && !onward.ContainsKey((pair.after, at))))
            {
                (onward[(before, at)], onward[(after, at)]) = (after, before);
            }
        }

        return onward;
    }
}

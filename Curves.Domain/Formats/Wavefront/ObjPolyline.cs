namespace Curves.Domain;

/// <summary>The path that the <c>l</c> statements of an OBJ file make together.</summary>
internal static class ObjPolyline
{
    /// <summary>The points in order; a loop ends with its first.</summary>
    public static List<Vec3> Of(List<ObjElement> statements, List<Vec3> vertices)
    {
        // One statement has one order, even if it passes a vertex twice.
        if (statements is [var only])
        {
            return [.. only.Indices.Select(index => vertices[index])];
        }

        if (PathOf(statements) is (var path, null))
        {
            return path.ConvertAll(index => vertices[index]);
        }

        // Each segment may have brought its own vertices. Joining them comes second, as it makes a branch of a point passed twice.
        var welder = new Welder(Box.Around(vertices));
        int[] welded = [.. vertices.Select(welder.IndexOf)];
        var (joined, fault) = PathOf(
            statements.ConvertAll(each => each with { Indices = [.. each.Indices.Select(i => welded[i])] }));
        return fault is null ? joined.ConvertAll(index => welder.Points[index]) : throw fault;
    }

    private static (List<int> Path, ParseFailure? Fault) PathOf(List<ObjElement> statements)
    {
        var longest = statements.MaxBy(each => each.Indices.Length)!;
        List<ChainLink> links =
        [
            .. statements.Prepend(longest)
                .SelectMany(each => each.Indices.Zip(each.Indices.Skip(1), (from, to) => new ChainLink(from, to, each.Line)))
                .Where(link => link.From != link.To)
                .DistinctBy(link => (Math.Min(link.From, link.To), Math.Max(link.From, link.To))),
        ];
        var (steps, fault) = EdgeChain.Of(links);
        if (steps is not [var (first, firstIsReversed), ..])
        {
            return ([], fault);
        }

        List<int> path = [firstIsReversed ? links[first].To : links[first].From];
        path.AddRange(steps.Select(step => step.Reversed ? links[step.Link].From : links[step.Link].To));

        // A statement of several segments has a start and a direction. Single edges, as of a mesh, have one only if all agree.
        bool leads = longest.Indices.Length > 2;
        if (leads ? steps.Contains((0, true)) : steps.TrueForAll(step => step.Reversed))
        {
            path.Reverse();
        }

        int start = leads && path[0] == path[^1] ? path.IndexOf(links[0].From) : 0;
        return (start == 0 ? path : [.. path[start..], .. path[1..(start + 1)]], null);
    }
}

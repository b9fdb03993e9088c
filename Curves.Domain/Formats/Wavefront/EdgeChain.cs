namespace Curves.Domain;

/// <summary>A piece of a path between two numbered points, and the line of the file that has it.</summary>
internal readonly record struct ChainLink(int From, int To, int Line);

/// <summary>Joins pieces, given in any order and direction, into one path.</summary>
internal static class EdgeChain
{
    /// <summary>
    /// Each link by its place in the list, in the order of the path; or else the fault. The path starts at the lowest end, or the
    /// lowest point of a loop, and goes toward the lower neighbour, so the order of the list changes nothing.
    /// </summary>
    public static (List<(int Link, bool Reversed)> Steps, ParseFailure? Fault) Of(List<ChainLink> links)
    {
        var around = links
            .SelectMany((link, i) => new[] { (At: link.From, Other: link.To, Link: i), (At: link.To, Other: link.From, Link: i) })
            .ToLookup(end => end.At);
        if (around.FirstOrDefault(ends => ends.Count() > 2) is { } branch)
        {
            int line = links[branch.Last().Link].Line;
            return ([], new(line, $"The curve branches here.", $"Keep one path, with two pieces at each joint."));
        }

        List<(int, bool)> steps = [];
        var used = new bool[links.Count];
        int at = around.MinBy(ends => (ends.Count(), ends.Key))?.Key ?? 0;
        while (around[at].Where(end => !used[end.Link]).OrderBy(end => end.Other).ToArray() is [var next, ..])
        {
            steps.Add((next.Link, links[next.Link].From != at));
            (used[next.Link], at) = (true, next.Other);
        }

        return Array.IndexOf(used, false) is >= 0 and var apart
            ? ([], new(links[apart].Line, $"This piece is not joined to the others.", $"Keep one path, and close its gaps."))
            : (steps, null);
    }
}

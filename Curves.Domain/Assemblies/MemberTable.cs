using System.Text;
using LanguageExt;

namespace Curves.Domain;

/// <summary>The tables of several members as one, whose first column names the member. A column that one lacks is empty there.</summary>
internal static class MemberTable
{
    private const string Column = "member";

    /// <summary>The table of each member of a state. That of a curve on its own stays as it is.</summary>
    public static string Of<TState>(TState lead, Func<TState, string> tableOf)
        where TState : CurveState
    {
        if (lead.Fellows is not { } fellows)
        {
            return tableOf(lead);
        }

        string[][] tables = [.. lead.Members.Select(member => tableOf((TState)member).Split('\n', StringSplitOptions.RemoveEmptyEntries))];
        string[] columns = [.. tables.SelectMany(lines => lines[0].Split(',')).Distinct()];
        var text = new StringBuilder().AppendJoin(',', [Column, .. columns]).Append('\n');
        foreach (var (m, lines) in tables.Index())
        {
            int[] places = [.. columns.Select(column => Array.IndexOf(lines[0].Split(','), column))];
            foreach (string[] cells in lines.Skip(1).Select(line => line.Split(',')))
            {
                text.AppendJoin(',', [fellows.Assembly.Members[m].Name, .. places.Select(at => at < 0 ? "" : cells[at])]).Append('\n');
            }
        }

        return text.ToString();
    }

    /// <summary>The exact state of a curve or an assembly.</summary>
    public static string Nodes(CurveState lead) => Of(lead, member => NodeFile.Format(member.Curve));

    /// <summary>The curves of such a text, in its order.</summary>
    /// <param name="content">Its bytes.</param>
    /// <param name="closed">Whether a curve on its own is a loop. A member is one if its last node is its first.</param>
    public static Fin<HermiteCurve[]> ParseNodes(ReadOnlyMemory<byte> content, bool? closed = null)
    {
        if (!content.Span.StartsWith(Encoding.ASCII.GetBytes($"{Column},")))
        {
            return NodeFile.Parse(content, closed).Map<HermiteCurve[]>(curve => [curve]);
        }

        string[][] rows =
            [.. TextFile.Decode(content).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];
        var curves = rows.Skip(1).GroupBy(cells => cells[0]).Select(own =>
        {
            int[] filled = [.. Enumerable.Range(1, rows[0].Length - 1).Where(at => own.First().ElementAtOrDefault(at)?.Length > 0)];
            var lines = own.Prepend(rows[0]).Select(cells => string.Join(',', filled.Select(cells.ElementAtOrDefault)));
            return NodeFile.Parse(Encoding.UTF8.GetBytes(string.Join('\n', lines)));
        });
        return curves.Sequence().Map(all => all.ToArray());
    }
}

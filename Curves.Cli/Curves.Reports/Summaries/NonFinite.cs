using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Curves.Reports;

/// <summary>Keeps infinities and NaNs, which few programs read, out of the result files.</summary>
internal static partial class NonFinite
{
    private const int MostNamed = 5;

    /// <summary>The cause and the remedy, for the results of these names.</summary>
    public static string Message(IReadOnlyList<string> names)
    {
        string more = names.Count > MostNamed ? $" and {names.Count - MostNamed} more" : "";
        return "Some numbers overflowed or are undefined, and are left out of "
            + $"{string.Join(", ", names.Take(MostNamed))}{more}. "
            + "Use units in which the lengths, stiffnesses and loads are nearer to 1.";
    }

    /// <summary>The row itself, or a failed one in its place if not all of its results are finite.</summary>
    public static SweepRow Checked(SweepRow row)
    {
        string[] columns =
            [.. row.Cells.Where(cell => cell.Value is "NaN" or "Infinity" or "-Infinity").Select(cell => cell.Key)];
        return columns.Length == 0
            ? row
            : row with { Cells = new() { ["status"] = Status.NotConverged.Name, ["message"] = Message(columns) } };
    }

    /// <summary>The table with those cells empty. The header stays, as a parameter may have any name.</summary>
    public static string Blanked(string csv)
    {
        int body = csv.IndexOf('\n') + 1;
        bool mayHaveOne = csv.Contains("NaN", StringComparison.Ordinal)
            || csv.Contains("Infinity", StringComparison.Ordinal);
        return mayHaveOne ? csv[..body] + Cell().Replace(csv[body..], "") : csv;
    }

    /// <summary>Puts null in the place of each, and gives their keys.</summary>
    public static List<string> ReplaceByNull(JsonNode root)
    {
        List<JsonNode> found = [];
        Collect(root, found);
        var keys = found.ConvertAll(node => node.GetPath().TrimStart('$', '.'));
        foreach (var node in found)
        {
            if (node.Parent is JsonArray array)
            {
                array[node.GetElementIndex()] = null;
            }
            else
            {
                node.Parent![node.GetPropertyName()] = null;
            }
        }

        return keys;
    }

    private static void Collect(JsonNode? node, List<JsonNode> found)
    {
        switch (node)
        {
            case JsonObject members:
                foreach (var (_, member) in members)
                {
                    Collect(member, found);
                }

                break;
            case JsonArray items:
                foreach (var item in items)
                {
                    Collect(item, found);
                }

                break;
            case JsonValue value when value.TryGetValue(out double number) && !double.IsFinite(number):
                found.Add(value);
                break;
        }
    }

    [GeneratedRegex("(?<=^|,)(?:NaN|-?Infinity)(?=,|$)", RegexOptions.Multiline)]
    private static partial Regex Cell();
}

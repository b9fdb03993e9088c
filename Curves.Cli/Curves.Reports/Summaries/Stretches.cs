using System.Text.Json.Nodes;

namespace Curves.Reports;

/// <summary>Writes the stretches of a curve that are in contact.</summary>
internal static class Stretches
{
    private const int Shown = 6;

    public static JsonArray ToJson(ImmutableArray<Interval> intervals) =>
        new([.. intervals.Select(each => new JsonArray(each.From, each.To))]);

    public static string InWords(ImmutableArray<Interval> intervals) =>
        $"contact at s = {string.Join(", ", intervals.Take(Shown).Select(InWords))}{(intervals.Length > Shown ? ", ..." : "")}";

    private static string InWords(Interval each) =>
        $"{each.From:G4}" == $"{each.To:G4}" ? $"{each.From:G4}" : $"{each.From:G4} to {each.To:G4}";
}

using System.Text.Json.Nodes;

namespace Curves.Reports;

/// <summary>Tells where the probes are, in a summary and in the columns of a table.</summary>
internal static class ProbeNotes
{
    private static readonly string[] Parts = ["x", "y", "z", "dx", "dy", "dz"];

    public static void AddTo(Summary summary, CurveState state)
    {
        JsonArray entries = [];
        summary.Json["probes"] = entries;
        foreach (var (name, position, displacement, tangent) in Overall.Probes(state))
        {
            entries.Add((JsonNode)new JsonObject
            {
                ["name"] = name,
                ["position"] = Summary.Array(position),
                ["displacement"] = Summary.Array(displacement),
                ["tangent"] = Summary.Array(tangent),
            });
            summary.Lines.Add(("probe", $"{name} is at {position}, moved by {displacement}"));
        }
    }

    public static IEnumerable<string> Columns(CurveState state) =>
        Overall.Probes(state).SelectMany(probe => Parts.Select(part => $"{probe.Name}_{part}"));

    public static IEnumerable<double> Cells(CurveState state) => Overall.Probes(state).SelectMany(probe => new[]
    {
        probe.Position.X, probe.Position.Y, probe.Position.Z, probe.Displacement.X, probe.Displacement.Y, probe.Displacement.Z,
    });
}

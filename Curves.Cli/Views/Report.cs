using System.Reflection;
using System.Text.Json.Nodes;
using static Curves.Cli.Html;

namespace Curves.Cli;

/// <summary>
/// <c>report.html</c>: one file that works offline, of bounded size. The user's text reaches the page only HTML-encoded or as JSON
/// that the script shows as text.
/// </summary>
internal static class Report
{
    private const int CurvePoints = 400, MostTriangles = 60_000, MostTrianglesEach = 30_000, MostTextLength = 50_000;

    public static string Page(ProblemFile file, Summary summary, Story story)
    {
        string Rows(IEnumerable<(string Label, string Text)> lines) => string.Concat(lines.Take(200).Select(line => $"<tr><th>{Encode(line.Label)}</th><td>{Encode(line.Text)}</td></tr>"));
        string Notes(string kind, List<string> notes) => string.Concat(notes.Select(note => $"<p class=\"{kind}\">{Encode(note)}</p>"));
        return $"""
            {Head(file.Name)}
            <body>
            <h1>{Encode(summary.Headline)}</h1>
            {Notes("error", summary.Errors)}{Notes("warning", summary.Warnings)}
            <main>
            <section>
            <div id="view"></div>
            <p class="control"><input id="slider" type="range" min="0" step="1" aria-label="Saved state"><output id="label"></output></p>
            <table>{Rows(summary.Lines)}</table>
            </section>
            <section id="plots"></section>
            </main>
            <h2>{Encode(string.Join(" --set ", [Path.GetFileName(file.Path), .. file.Sets]))}</h2>
            <pre id="problem">{Encode(file.Text.Length > MostTextLength ? file.Text[..MostTextLength] + "\n…" : file.Text)}</pre>
            <script id="data" type="application/json">{Data(story).ToJsonString()}</script>
            <script>{PlotlyScript()}</script>
            <script>{Embedded.Text("report.js")}</script>
            </body>
            </html>

            """;
    }

    /// <summary>Plotly.NET carries plotly.js, and its licence, as resources. None of its code runs.</summary>
    private static string PlotlyScript()
    {
        var plotly = Assembly.LoadFile(Path.Combine(AppContext.BaseDirectory, "Plotly.NET.dll"));
        string name = plotly.GetManifestResourceNames().Single(each => each.EndsWith(".min.js", StringComparison.Ordinal));
        return $"{Embedded.Text($"{name}.LICENSE.txt", plotly)}\n{Embedded.Text(name, plotly)}";
    }

    private static JsonObject Data(Story story)
    {
        (Frame Frame, Pose Pose)[] frames = [.. story.Frames.Thin(Story.MostFrames + 1).Select(frame => (frame, pose: frame.Load())).Where(each => each.pose is not null).Select(each => (each.frame, each.pose!))];
        var region = Region.Around([.. frames.SelectMany(each => Sampling.Evenly(each.Pose.Curve, 50)).DefaultIfEmpty()]);

        // In a sweep the surfaces change from frame to frame; each one is stored once.
        List<(Surface Surface, bool IsObstacle)> bodies = [.. frames.SelectMany(each => BodiesOf(each.Pose)).Distinct()];
        int budget = Math.Min(MostTrianglesEach, MostTriangles / Math.Max(1, bodies.Count(body => body.Surface is not Plane)));
        return new()
        {
            ["firstName"] = story.FirstName,
            ["bodies"] = new JsonArray([.. bodies.Select(body => Body(Tessellation.Of(body.Surface, region, budget), body.IsObstacle, region))]),
            ["frames"] = new JsonArray([.. frames.Select(each => FrameData(each.Frame, each.Pose, BodiesOf(each.Pose).Select(body => (double)bodies.IndexOf(body)), region))]),
            ["marks"] = new JsonArray([.. story.Marks.Select(mark => new JsonObject { ["at"] = mark.At, ["label"] = mark.Label })]),
            ["plots"] = new JsonArray([.. story.Plots.Select(plot => new JsonObject
            {
                ["title"] = plot.Title,
                ["axis"] = plot.XLabel,
                ["log"] = plot.LogY,
                ["lines"] = new JsonArray([.. plot.Lines.Select(line => new JsonObject { ["name"] = line.Name, ["x"] = ArrayOf(line.X), ["y"] = ArrayOf(line.Y) })]),
            })]),
        };
    }

    private static IEnumerable<(Surface Surface, bool IsObstacle)> BodiesOf(Pose pose) =>
        [.. pose.Constraints.Surface is { } surface ? [(surface, false)] : Array.Empty<(Surface, bool)>(), .. pose.Constraints.Obstacles.Take(100).Select(obstacle => (obstacle.Surface, true))];

    private static JsonObject FrameData(Frame frame, Pose pose, IEnumerable<double> bodies, Region region)
    {
        var (curve, points) = (pose.Curve, Sampling.Evenly(pose.Curve, CurvePoints));
        var data = Points(points, region);
        (data["label"], data["at"], data["length"], data["bodies"]) = (frame.Label, frame.At, curve.Length, ArrayOf(bodies));
        data["curvature"] = ArrayOf(points.Select((_, i) => Rounded(Sampling.Curvature(curve, i * curve.Length / CurvePoints), 1 / curve.Length)));
        data["apex"] = pose.Apex is { } apex ? Stored.Array(apex) : null;

        // Drawn a little off its surface, the curve does not sink into the surface's facets.
        data["lift"] = pose.Constraints.Surface is { } surface && pose.Apex is null
            ? Points([.. points.Select(point => surface.NormalAt(point) is { IsFinite: true } normal ? 0.012 * region.Radius * normal : default)], region)
            : null;
        return data;
    }

    private static JsonObject Body(Solid solid, bool isObstacle, Region region)
    {
        var data = Points(solid.Vertices, region);
        data["obstacle"] = isObstacle;
        (data["i"], data["j"], data["k"]) = (Corners(t => t.A), Corners(t => t.B), Corners(t => t.C));
        return data;

        JsonArray Corners(Func<Triangle, double> corner) => ArrayOf(solid.Triangles.Select(corner));
    }

    private static JsonObject Points(Vec3[] points, Region region) => new()
    {
        ["x"] = ArrayOf(points.Select(p => Rounded(p.X, region.Radius))),
        ["y"] = ArrayOf(points.Select(p => Rounded(p.Y, region.Radius))),
        ["z"] = ArrayOf(points.Select(p => Rounded(p.Z, region.Radius))),
    };

    /// <summary>To five digits of a scale, which is all that a screen can show.</summary>
    private static double Rounded(double value, double scale)
    {
        int exponent = scale > 0 ? 4 - (int)Math.Floor(Math.Log10(scale)) : 0;
        double power = Math.Pow(10, Math.Abs(exponent));
        return exponent >= 0 ? Math.Round(value * power) / power : Math.Round(value / power) * power;
    }

    private static JsonArray ArrayOf(IEnumerable<double> values) => new([.. values.Select(value => double.IsFinite(value) ? (JsonNode)value : null)]);
}

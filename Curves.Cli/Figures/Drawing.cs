using System.Net;
using System.Text;

namespace Curves.Cli;

/// <summary>A curve to draw, and how.</summary>
internal sealed record Stroke(Vec3[] Points, string Colour, double Width = 2.6, bool Dashed = false);

/// <summary>One view of a figure: a shaded solid and curves on it.</summary>
internal sealed record Panel(string Caption, Solid Solid, params Stroke[] Strokes);

/// <summary>Draws shaded solids with curves as SVG. Faces are painted from back to front, and the hidden parts of curves are faint.</summary>
internal sealed class Drawing(Camera camera, int panelWidth, int panelHeight)
{
    private const int LegendHeight = 40;

    /// <summary>The colours, as red, green and blue, of a face's front and back in full light.</summary>
    public (Vec3 Front, Vec3 Back) Colours { get; init; } = (new(226, 233, 242), new(226, 233, 242));

    /// <summary>Whether the solids are closed, so that their backs never show.</summary>
    public bool Closed { get; init; } = true;

    public string Svg(int columns, IReadOnlyList<Panel> panels, params (string Name, Stroke Style)[] legend)
    {
        int width = columns * panelWidth, height = (panels.Count + columns - 1) / columns * panelHeight + LegendHeight;
        List<Solid> solids = [.. panels.Select(panel => panel.Solid).Distinct()];
        List<Solid> projected = solids.ConvertAll(camera.Project);
        var svg = new StringBuilder($"""
            <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="{Chart.Font}" font-size="17" fill="none" stroke-linejoin="round">
            <rect width="100%" height="100%" fill="#fff"/>
            <defs>{string.Concat(projected.Select((solid, i) => $"<g id=\"solid{i}\" stroke-width=\"0.7\">{Faces(solid)}</g>"))}</defs>

            """);
        foreach (var (i, panel) in panels.Index())
        {
            int solid = solids.IndexOf(panel.Solid);
            svg.AppendLine(null, $"<g transform=\"translate({(i % columns + 0.5) * panelWidth} {(i / columns + 0.5) * panelHeight - 8})\"><use xlink:href=\"#solid{solid}\"/>")
                .AppendJoin("", panel.Strokes.Select(stroke => Curve(stroke, projected[solid])))
                .AppendLine(null, $"<text y=\"{panelHeight / 2 - 2}\" text-anchor=\"middle\" fill=\"#1d2733\">{WebUtility.HtmlEncode(panel.Caption)}</text></g>");
        }

        double x = (width - legend.Sum(entry => 76 + 8.4 * entry.Name.Length)) / 2 + 12;
        foreach (var (name, style) in legend)
        {
            svg.AppendLine(null, $"<path d=\"M{x:F0} {height - 20}h34\" {Style(style)}/><text x=\"{x + 42:F0}\" y=\"{height - 14}\" fill=\"#1d2733\">{WebUtility.HtmlEncode(name)}</text>");
            x += 76 + 8.4 * name.Length;
        }

        return svg.AppendLine("</svg>").ToString();
    }

    private static string Style(Stroke stroke) => $"stroke=\"{stroke.Colour}\" stroke-width=\"{stroke.Width}\"{(stroke.Dashed ? " stroke-dasharray=\"7 4\"" : "")}";

    private static string Xy(Vec3 p) => $"{p.X:0.#} {p.Y:0.#}";

    /// <summary>Whether a face lies between a projected point and the viewer, by more than a curve may stray from its surface.</summary>
    private static bool IsHidden(Vec3 p, Solid solid)
    {
        const double Margin = 5;
        foreach (var triangle in solid.Triangles)
        {
            Vec3 a = solid.Vertices[triangle.A] - p, b = solid.Vertices[triangle.B] - p, c = solid.Vertices[triangle.C] - p;
            double u = b.X * c.Y - b.Y * c.X, v = c.X * a.Y - c.Y * a.X, w = a.X * b.Y - a.Y * b.X;
            if (u * v >= 0 && v * w >= 0 && u * w >= 0 && (u * a.Z + v * b.Z + w * c.Z) / (u + v + w) > Margin)
            {
                return true;
            }
        }

        return false;
    }

    private string Curve(Stroke stroke, Solid solid)
    {
        Vec3[] points = Array.ConvertAll(stroke.Points, camera.Project);
        bool[] hidden = Array.ConvertAll(points, point => IsHidden(point, solid));
        string Path(bool faint) => string.Concat(Enumerable.Range(1, points.Length - 1).Where(i => hidden[i] == faint)
            .Select(i => $"{(i > 1 && hidden[i - 1] == faint ? "" : $"M{Xy(points[i - 1])}")}L{Xy(points[i])}"));
        return $"<path d=\"{Path(true)}\" {Style(stroke)} opacity=\"0.22\"/>\n<path d=\"{Path(false)}\" {Style(stroke)}/>\n";
    }

    /// <summary>The solid's triangles come in pairs that make a cell. Each is outlined in its own colour, which closes the seams.</summary>
    private string Faces(Solid solid)
    {
        var light = new Vec3(-0.4, -0.6, 0.7).Normalized();
        var cells = solid.Triangles.Chunk(2).Select(pair => (
            Corners: new[] { pair[0].A, pair[0].B, pair[0].C, pair[1].C }.Select(i => solid.Vertices[i]).ToArray(),
            Normal: -(solid.NormalOf(pair[0]) + solid.NormalOf(pair[1])).Normalized()));
        return string.Concat(cells.Where(cell => cell.Normal.IsFinite && (!Closed || cell.Normal.Z > -0.02)).OrderBy(cell => cell.Corners.Sum(corner => corner.Z)).Select(cell =>
        {
            bool front = Closed || cell.Normal.Z > 0;
            var (r, g, b) = (0.62 + 0.42 * Math.Max(0, (front ? 1 : -1) * cell.Normal.Dot(light))) * (front ? Colours.Front : Colours.Back);
            string colour = $"#{(int)Math.Min(255, r):x2}{(int)Math.Min(255, g):x2}{(int)Math.Min(255, b):x2}";
            return $"<path d=\"M{string.Join('L', cell.Corners.Select(Xy))}z\" fill=\"{colour}\" stroke=\"{colour}\"/>\n";
        }));
    }
}

using System.Text.Json;

namespace Curves.Reports;

/// <summary>The JSON that a report's script draws. Long arrays are packed as base64.</summary>
internal sealed class ReportData(Utf8JsonWriter json, Stage stage)
{
    private const int MostTriangles = 60_000, MostTrianglesEach = 30_000;

    // What several frames share is stored once, and they name it by its place in one of these.
    private readonly List<Prop> props = [];
    private readonly List<Layer> layers = [];
    private readonly List<double[]> outlines = [];

    public static void Write(Stream stream, Story story, List<Shot> shots, Stage stage)
    {
        Packing.RequireSingleSize(stage.Region);
        using var json = new Utf8JsonWriter(stream);
        var data = new ReportData(json, stage);
        json.WriteStartObject();
        json.WriteString("firstName", story.FirstName);
        json.Numbers("centre", Packing.Doubles([stage.Region.Centre]));
        json.Numbers("facing", Packing.Doubles([Stage.Facing(shots[^1].Survey.Pose)]));
        json.Number("radius", stage.Region.Radius);
        json.Objects("frames", shots, shot => data.WriteFrame(shot, isLast: shot == shots[^1]));
        data.WriteShared();
        json.Objects("lead", story.Lead is { } lead ? [lead] : Array.Empty<Plot>(), data.WritePlot);
        json.Objects("plots", story.Plots, data.WritePlot);
        json.Objects("happenings", story.Happenings, data.WriteHappening);
        json.WriteEndObject();
    }

    private static int PlaceOf<T>(T item, List<T> items)
        where T : class
    {
        if (!items.Contains(item))
        {
            items.Add(item);
        }

        return items.IndexOf(item);
    }

    /// <summary>Vibrations list the unstable modes too, as those that grow.</summary>
    private static NamedShape[] ModesOf(Pose pose) => pose.State switch
    {
        Equilibrium { Modes.IsEmpty: false } rest =>
            [.. rest.Modes.Select(
                (mode, i) => new NamedShape($"{i + 1}: " + (mode.Omega < 0 ? "unstable" : $"ω = {Digits.Of(mode.Omega, 5)}"), mode.Shape))],
        Equilibrium { NegativeModes: > 0 } rest =>
            [.. rest.UnstableShapes.Select((shape, i) => new NamedShape($"{i + 1}: unstable", shape))],
        _ => [],
    };

    private void WriteFrame(Shot shot, bool isLast)
    {
        var (frame, survey) = shot;
        json.WriteString("label", frame.Label);
        json.Number("at", frame.At);
        WriteScene(new(survey, stage.Gauge, isLast ? Scene.Fine : Scene.Coarse));
        json.Objects("zones", survey.Zones[..Math.Min(survey.Zones.Length, Scene.MostZones)], zone =>
            WriteHappening(new((zone.IsSelf ? Layer.SelfContact : Layer.Contact).Name, zone.From, zone.To)));
        json.Objects("along", CurvePlots.Of(survey, isLast ? 1600 : 200), line =>
        {
            json.WriteString("name", line.Name);
            json.Packed("x", Packing.Compact(line.X));
            json.Packed("y", Packing.Compact(line.Y));
        });
        json.Objects("forces", ForceTable.Of(survey.Pose), row =>
        {
            json.WriteStartArray("cells");
            Array.ForEach(row, json.WriteStringValue);
            json.WriteEndArray();
        });
    }

    private void WriteScene(Scene scene)
    {
        var centre = stage.Region.Centre;
        List<Spine> spines = [.. scene.Members.Select(member => member.Skeleton.Spine)];
        json.Number("members", spines.Count);
        json.WriteString("plotted", scene.Pose.Name);
        json.Packed("stations", Packing.Compact(scene.Skeleton.At));
        json.WriteBoolean("toScale", scene.Skeleton.IsToScale);
        json.Objects("extrusions", scene.Extrusions, extrusion =>
        {
            json.Number("layer", PlaceOf(extrusion.Layer, layers));
            json.Number("spine", PlaceOf(extrusion.Spine, spines));
            json.Number("outline", PlaceOf(extrusion.Outline, outlines));
            json.Number("from", extrusion.From);
            json.Number("to", extrusion.To);
            json.Number("scale", extrusion.Scale);
        });
        json.Objects("spines", spines, spine =>
        {
            json.Packed("centres", Packing.Singles(spine.Centres, centre));
            json.Packed("first", Packing.Singles(spine.First));
            json.Packed("second", Packing.Singles(spine.Second));
        });
        json.Objects("tags", scene.Tags, tag =>
        {
            json.Number("layer", PlaceOf(tag.Layer, layers));
            json.Numbers("point", Packing.Doubles([tag.Point - centre]));
            json.Numbers("root", Packing.Doubles([tag.Root - centre]));
            json.WriteString("text", tag.Text);
        });
        NamedShape[][] modes = [.. scene.Members.Select(member => ModesOf(member.Pose))];
        json.Objects("modes", modes[0], mode =>
        {
            var shifts = scene.Members.SelectMany((member, m) => modes[m][Array.IndexOf(modes[0], mode)].At(member));
            json.WriteString("name", mode.Name);
            json.Packed("shift", Packing.Singles([.. shifts]));
        });
        json.Objects("props", Stage.PropsOf(scene.Pose), prop => json.Number("prop", PlaceOf(prop, props)));
        if (scene.Pose.Apex is { } apex)
        {
            json.Number("sheet", PlaceOf(Layer.Sheet, layers));
            json.Numbers("apex", Packing.Doubles([apex - centre]));
        }
    }

    private void WriteShared()
    {
        int curved = props.FindAll(prop => prop.Surface is not Plane).Count;
        int budget = Math.Min(MostTrianglesEach, MostTriangles / Math.Max(1, curved));
        json.Objects("props", props, prop =>
        {
            var solid = stage.SolidOf(prop.Surface, budget);
            json.Number("layer", PlaceOf(prop.Layer, layers));
            json.WriteBoolean("faceted", prop.Surface is MeshSurface && solid.Triangles.Length < 1000);
            json.Packed("points", Packing.Singles(solid.Vertices, stage.Region.Centre));
            json.Packed("corners", Packing.Corners(solid.Triangles));
        });
        json.Objects("outlines", outlines, outline => json.Numbers("corners", outline));
        json.Objects("layers", layers, layer =>
        {
            json.WriteString("name", layer.Name);
            json.WriteString("colour", $"#{layer.Colour:x6}");
            json.Number("opacity", layer.Opacity);
        });
    }

    private void WritePlot(Plot plot)
    {
        json.WriteString("title", plot.Title);
        json.WriteString("axis", plot.XLabel);
        json.WriteString("ordinate", plot.YLabel);
        json.WriteBoolean("log", plot.LogY);
        json.Objects("lines", plot.Lines, line =>
        {
            json.Number("stroke", (int)line.Stroke);
            json.WriteString("name", line.Name);
            json.Packed("x", line.X);
            json.Packed("y", line.Y);
        });
    }

    private void WriteHappening(Happening happening)
    {
        json.WriteString("label", happening.Label);
        json.Number("from", happening.From);
        json.Number("to", happening.To);
    }

    private sealed record NamedShape(string Name, HermiteCurve Shape)
    {
        public IEnumerable<Vec3> At(Scene scene) =>
            scene.Skeleton.At.Select(s => Shape.NodeAt(Math.Min(1, s / scene.Pose.Curve.Length) * Shape.Length).Position);
    }
}

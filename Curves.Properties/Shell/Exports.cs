using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using SharpGLTF.Schema2;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>What the files for ParaView and Blender hold, read back by code that did not write them.</summary>
public class Exports
{
    private const string Strip = """
        curve.points = [[0, 0, 0], [100, 0, 0]]
        ends = { start = "clamped", end = { position = [100, 0, 0], tangent = [1, 0, 0], slide = [1, 0, 0], turn = "pi/2" } }

        [rod]
        section = { shape = "rectangle", width = 4, thickness = 1 }
        youngs_modulus = 210000
        poisson_ratio = 0.3
        director = [0, 0, 1]
        """;

    [Fact]
    public void A_tube_has_its_real_radius()
    {
        using var run = Solving("curve = { points = [[0, 0, 0], [1, 0, 0]], radius = 0.03 }\nends.start = \"clamped\"");
        var distances = Parts(run)["curve"].Select(point => double.Hypot(point.Y, point.Z)).Where(distance => distance > 1e-6).ToList();
        AtLeast(1000, distances.Count);
        Assert.All(distances, distance => Relative(0.03, distance, 1e-5));
        Assert.All(PointData(run)["radius"], radius => Assert.Equal(0.03, radius));
    }

    [Fact]
    public void A_rods_section_turns_with_its_twist_and_a_stripe_marks_d1()
    {
        using var run = Solving(Strip);
        var parts = Parts(run);
        Assert.All(parts["curve"].Where(point => double.Hypot(point.Y, point.Z) > 1e-3).Select(Untwisted), corner =>
        {
            Near(0.5, Math.Abs(corner.Z), 1e-3);
            Near(2, Math.Abs(corner.Y), 1e-3);
        });
        Near(0.56, parts["d1 side"].Max(point => Untwisted(point).Z), 1e-3);
        AtLeast(-1e-3, parts["d1 side"].Min(point => Untwisted(point).Z));
        Assert.All(PointData(run)["twist"], twist => Relative(Math.PI / 200, twist, 1e-6));

        // The clamps exert a torque and no force.
        Assert.DoesNotContain("reactions", parts.Keys);
        AtLeast(110, parts["moments"].Max(point => point.X));

        static Vec3 Untwisted(Vec3 p) => Math.SinCos(Math.PI / 200 * p.X) is var (sin, cos)
            ? new(p.X, cos * p.Y + sin * p.Z, cos * p.Z - sin * p.Y)
            : default;
    }

    [Fact]
    public void A_segment_has_its_own_section()
    {
        using var run = Solving($"{Strip}\n[[segment]]\nfrom = 0.5\nto = 1\nsection = {{ shape = \"circle\", diameter = 3 }}");
        var rim = Parts(run)["curve"].Select(point => (point.X, Radius: double.Hypot(point.Y, point.Z))).Where(each => each.Radius > 1e-3);
        Assert.All(rim.Where(each => each.X < 49.999), each => Relative(double.Hypot(2, 0.5), each.Radius, 1e-4));
        Assert.All(rim.Where(each => each.X > 50.001), each => Relative(1.5, each.Radius, 1e-4));
    }

    [Fact]
    public void A_reactions_arrow_runs_along_its_force_and_a_loads_along_the_load()
    {
        using var run = Solving(Embedded("cantilever"));
        var parts = Parts(run);
        double reaction = parts["reactions"].Max(point => point.Z);
        AtLeast(0.1, reaction);
        Assert.All(parts["reactions"], point => AtMost(0.06 * reaction, double.Hypot(point.X, point.Y)));
        Relative(reaction, run.Column("curve.csv", "z")[^1] - parts["point loads"].Min(point => point.Z), 1e-3);
    }

    [Fact]
    public void The_contact_zone_and_its_forces_are_those_of_the_summary()
    {
        using var run = Solving(Embedded("cone"));
        var (parts, data) = (Parts(run), PointData(run));
        var obstacle = JsonNode.Parse(run.Result("summary.json"))["obstacles"][0];
        Assert.Equal(["contact", "contact forces", "curve", "obstacle 1", "sheet", "surface"], parts.Keys.Order());
        Assert.All(parts["contact"], point => Near(0.25, point.Z, 0.02));
        Assert.All(parts["contact forces"], point => AtLeast(0.25, point.Z));
        Relative((double)obstacle["normal_force"], Integral(data, "contact_force", Math.Tau), 1e-6);
        Near(obstacle["contact"].AsArray().Sum(zone => (double)zone[1] - (double)zone[0]), Integral(data, "contact", Math.Tau), 0.05);
    }

    [Fact]
    public void A_knot_shows_where_it_touches_itself_and_how_hard()
    {
        using var run = Solving(Embedded("trefoil"));
        var (parts, data) = (Parts(run), PointData(run));
        var summary = JsonNode.Parse(run.Result("summary.json"));
        Assert.Equal(["curve", "self-contact", "self-contact forces"], parts.Keys);
        AtLeast(0.9, data["self_contact"].Average());
        Assert.Equal(data["self_contact"], data["contact"]);
        Relative(2 * (double)summary["self_contact"]["normal_force"], Integral(data, "contact_force", (double)summary["length"]), 1e-3);
    }

    [Fact]
    public void A_point_of_contact_between_two_samples_is_not_lost()
    {
        using var run = Solving(Embedded("bend-test"));
        var data = PointData(run);
        var touching = data["arclength"].Where((_, i) => data["contact"][i] == 1).ToList();
        Assert.Equal([21, 99], touching.Select(s => Math.Round(s)).Distinct());
        Assert.Equal([-1, 1], Parts(run)["contact"].Select(point => Math.Sign(point.X)).Distinct().Order());
    }

    [Fact]
    public void The_scene_for_ParaView_has_the_triangles_of_that_for_Blender()
    {
        using var run = Solving(Embedded("wire-in-tube"));
        var (parts, scene) = (Parts(run), XDocument.Parse(run.Result("scene.vtp")));
        string names = string.Concat(Numbers(scene.Descendants("Array").Single()).Select(code => (char)code));
        Assert.Equal(parts.Keys, names.TrimEnd('\0').Split('\0'));
        foreach (var (piece, points) in scene.Descendants("Piece").Zip(parts.Values))
        {
            // The first eight letters are the count of bytes.
            byte[] bytes = Convert.FromBase64String(piece.Element("Points").Value.Trim()[8..]);
            Assert.Equal(24 * points.Length, bytes.Length);
            Assert.All(points.Index(), each => Near(each.Item.Y, BitConverter.ToDouble(bytes, 24 * each.Index + 8), 1e-6));
        }
    }

    [Theory]
    [InlineData(512_345.678, 5_412_345.37)]
    [InlineData(32_512_345.678, -9_876_543.21)]
    public void The_scene_is_in_place_at_survey_coordinates(double east, double north)
    {
        string points = FormattableString.Invariant($"[[{east}, {north}, 400], [{east}, {north + 2}, 400]]");
        using var run = Solving($"curve = {{ points = {points}, radius = 0.03 }}\nends.start = 'clamped'");
        var mesh = ModelRoot.Load(run.PathOf("out/scene.glb")).LogicalMeshes.Single(each => each.Name == "curve");
        var vertices = mesh.Primitives[0].GetVertexAccessor("POSITION").AsVector3Array();
        byte[] file = File.ReadAllBytes(run.PathOf("out/scene.glb"));
        var nodes = JsonNode.Parse(file.AsSpan(20, BitConverter.ToInt32(file, 12)))["nodes"].AsArray()
            .Where(node => (string)node["name"] is "problem" or "curve").ToList();
        Assert.All(nodes, node => Assert.Null(node["rotation"] ?? node["matrix"]));

        // Some importers read the nodes' numbers in single precision, and some in double.
        Assert.All<Func<double, double>>([x => x, x => (float)x], read =>
        {
            double Shift(int axis) => nodes.Sum(node => read((double?)node["translation"]?[axis] ?? 0));
            Near(north, -Shift(2) - vertices.Max(vertex => vertex.Z), 1e-4);
            Near(east, Shift(0) + (vertices.Min(vertex => vertex.X) + vertices.Max(vertex => vertex.X)) / 2, 1e-4);
            Near(400, Shift(1) + (vertices.Min(vertex => vertex.Y) + vertices.Max(vertex => vertex.Y)) / 2, 1e-4);
        });
    }

    private static string Embedded(string example) => Run.ExampleText($"{example}.toml");

    private static Run Solving(string problem)
    {
        var run = new Run();
        Assert.True(run.Curves("solve", run.Write("a.toml", problem)) == 0, run.Messages);
        return run;
    }

    /// <summary>The vertices of each node of the glTF scene, turned back to the problem's coordinates as an importer does.</summary>
    private static OrderedDictionary<string, Vec3[]> Parts(Run run) => new(
        from node in ModelRoot.Load(run.PathOf("out/scene.glb")).LogicalNodes
        where node.Mesh is not null
        let points = node.Mesh.Primitives[0].GetVertexAccessor("POSITION").AsVector3Array()
        let placed = points.Select(p => Vector3.Transform(p, node.WorldMatrix))
        select KeyValuePair.Create(node.Name, placed.Select(p => new Vec3(p.X, -p.Z, p.Y)).ToArray()));

    private static Dictionary<string, double[]> PointData(Run run) =>
        XDocument.Parse(run.Result("curve.vtp")).Descendants("PointData").Elements()
            .ToDictionary(each => (string)each.Attribute("Name"), Numbers);

    /// <summary>Round a loop.</summary>
    private static double Integral(Dictionary<string, double[]> data, string name, double length)
    {
        double[] s = [.. data["arclength"], length], values = [.. data[name], data[name][0]];
        return Enumerable.Range(1, s.Length - 1).Sum(i => (values[i - 1] + values[i]) / 2 * (s[i] - s[i - 1]));
    }

    private static double[] Numbers(XElement array) =>
        Array.ConvertAll(array.Value.Trim().Split(' '), word => double.Parse(word, CultureInfo.InvariantCulture));
}

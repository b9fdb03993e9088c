using System.Text.Json.Nodes;
using Curves.Cli;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Numbers and sizes at the edge of what can be computed or stored.</summary>
public class ExtremeInput
{
    private const string Line = "curve.points = [[0, 0, 0], [1, 0, 0]]\n", Clamped = Line + "ends.start = 'clamped'\n";

    [Theory]
    [InlineData("curve.points = [[0, 0, 0], [1e300, 0, 0]]", 1)]
    [InlineData("curve = { x = '1e300*t', t = [0, 1] }", 1)]
    [InlineData(Line + "ends.start.position = [0, -1e300, 0]", 2)]
    [InlineData(Line + "pin = [{ at = 0.5, position = [0, 1e300, 0] }]", 2)]
    [InlineData(Clamped + "load = [{ force = [0, 1e300, 0], at = 1 }]", 3)]
    [InlineData(Clamped + "load = [{ per_length = [0, 1e300, 0] }]", 3)]
    [InlineData(Clamped + "energy.stiffness = 1e300", 3)]
    [InlineData(Clamped + "segment = [{ from = 0, to = 0.5, stiffness = 1e300 }]", 3)]
    [InlineData(Clamped + "rod = { bending = 1, torsion = 1e300 }", 3)]
    public void A_number_whose_square_overflows_is_called_too_large(string text, int line)
    {
        using var run = new Run();
        Assert.Equal(2, run.Curves("solve", run.Write("a.toml", text)));
        Assert.Matches($@"a\.toml:{line}: .*1E\+300.*too large to compute with", run.Messages);
        Assert.DoesNotContain("finite", run.Messages, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1e300")]
    [InlineData("1e-300")]
    public void A_direction_may_have_any_size(string size)
    {
        using var run = new Run();
        string end = $"ends.start = {{ position = [0, 0, 0], tangent = [{size}, {size}, 0] }}";
        run.Json("solve", run.Write("a.toml", Line + end));
        Near(Math.Sqrt(0.5), run.Column("curve.csv", "ty")[0], 1e-15);
    }

    [Theory]
    [InlineData("segment = [{ from = 0.1, to = 0.1001, stiffness = 2 }]", 0)]
    [InlineData("segment = [{ from = 0.9999, to = 1, stiffness = 2 }]", 0)]
    [InlineData("segment = [{ from = 0.4, to = 0.4001, stiffness = 2 }]", 0)]
    [InlineData("segment = [{ from = 0.4, to = 0.4000999, stiffness = 2 }]", 2)]
    [InlineData("pin = [{ at = 0.3 }, { at = 0.3001 }]", 0)]
    [InlineData("pin = [{ at = 0.9999 }]", 0)]
    [InlineData("pin = [{ at = 0.99990001 }]", 2)]
    public void Segments_and_pins_may_be_exactly_their_least_distance_apart(string keys, int status)
    {
        using var run = new Run();
        string file = run.Write("a.toml", Clamped + keys);
        Assert.True(status == run.Curves("solve", file, "--no-report"), run.Messages);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Twenty_thousand_parameters_may_each_use_another(bool backward)
    {
        using var run = new Run();
        var chain = Enumerable.Range(1, 20_000).Select(i => $"p{i} = 'p{i - 1} + 1'\n");
        string parameters = string.Concat(backward ? chain.Reverse() : chain);
        string file = run.Write("a.toml", $"{Line}curve.length = 'p20000'\n[parameters]\n{parameters}p0 = 1");
        Assert.Equal(20_001, (double)run.Json("solve", file)["length"]);

        Assert.Equal(2, run.Curves("solve", file, "--set", backward ? "p0=p20000" : "p0=q"));
        AtMost(1000, run.Messages.Length);
    }

    [Fact]
    public void Too_many_points_in_a_problem_file_are_refused_before_it_is_parsed()
    {
        string rows = string.Concat(Enumerable.Repeat("[0,0,0],", Limits.SketchPoints));
        Assert.Null(InlinePoints.BeyondLimit($"[curve]\npoints = [{rows} # [0,0,0]\n]\nt = [0, 1]"));
        string text = $"[curve]\npoints = [{rows}[0,0,0]]";
        long before = GC.GetAllocatedBytesForCurrentThread();
        var refusal = Assert.Throws<Refusal>(() => DiskFiles.Problem("a.toml", text, []));
        AtMost(1 << 20, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.StartsWith(
            "a.toml:2: The sketch has more than 1000000 points", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("curve.points = [[0, 0, 0], [1e40, 0, 0]]", false)]
    [InlineData("curve.points = [[0, 0, 0], [1e-50, 0, 0]]", false)]
    [InlineData("curve.points = [[1e40, 0, 0], [1e40, 1, 0]]", true)]
    public void A_scene_beyond_single_precision_is_left_out_with_a_warning(string text, bool hasView)
    {
        using var run = new Run();
        Assert.Equal(0, run.Curves("solve", run.Write("a.toml", text)));
        Assert.Matches(
            "scene.glb is left out, as .* is beyond its single precision. Use units", run.Result("summary.json"));
        Assert.False(File.Exists(run.PathOf("out/scene.glb")));
        Assert.True(File.Exists(run.PathOf("out/scene.vtp")));
        Assert.Equal(hasView, run.Result("report.html").Contains("<script id=\"data\"", StringComparison.Ordinal));
    }

    [Fact]
    public void A_plot_beyond_single_precision_is_stored_in_double()
    {
        Assert.Equal([0, 1e60], Assert.IsType<double[]>(Packing.Compact([0, 1e60])));
        Assert.Equal([1e-60], Assert.IsType<double[]>(Packing.Compact([1e-60])));
        Assert.Equal([0, 2], Assert.IsType<float[]>(Packing.Compact([1e-60, 2])));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void No_export_takes_a_number_that_is_not_finite(double number)
    {
        using var file = new VtkFile(Stream.Null, "PolyData");
        Assert.Throws<NumberRangeException>(() => file.Text("tension", "Float64", [number]));
        Assert.Throws<NumberRangeException>(() => Packing.Doubles([new(0, number, 0)]));
        Assert.Throws<NumberRangeException>(() => Packing.Singles([new(0, 0, number)]));
        Assert.Throws<NumberRangeException>(() => Packing.Compact([number]));
    }

    [Fact]
    public void A_result_that_is_not_finite_is_left_empty_and_fails_the_run()
    {
        using var run = new Run();
        var folder = OutputFolder.Prepare(run.PathOf("out"), []);
        folder.Write("forces.csv", "NaN,f\nInfinity,1\n2,-Infinity\nNaN,NaN\n");
        Assert.Equal("NaN,f\n,1\n2,\n,\n", run.Result("forces.csv"));

        var summary = new Summary(Status.Converged, "a: converged");
        summary.Json["energy"] = new JsonObject { ["total"] = double.PositiveInfinity, ["twist"] = 2.5 };
        summary.Json["force"] = Summary.Array(new(1, double.NaN, 3));
        using StringWriter output = new(), messages = new();
        Assert.Equal(
            1, summary.Deliver(folder, new(null, Json: true, Views: false), new(output, messages, false, default)));
        var json = JsonNode.Parse(run.Result("summary.json"));
        Assert.Equal("not-converged", (string)json["status"]);
        Assert.Equal(
            """{"total":null,"twist":2.5}[1,null,3]""", json["energy"].ToJsonString() + json["force"].ToJsonString());
        Assert.Contains(
            "left out of energy.total, force[1], forces.csv. Use units", messages.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_value_of_a_sweep_whose_results_are_not_finite_has_failed()
    {
        var row = NonFinite.Checked(new(0, 1, new() { ["status"] = "converged", ["energy"] = "Infinity" }));
        Assert.False(row.Converged);
        Assert.Equal(["status", "message"], row.Cells.Keys);
        Assert.Contains("left out of energy.", row.Cells["message"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Line + "curve.radius = 1e300")]
    [InlineData(Line + "curve.length = 1e300")]
    [InlineData(Line + "obstacle = [{ kind = 'sphere', radius = 1, center = [1e300, 0, 0] }]")]
    [InlineData(Line + "rod = { bending = 1, torsion = 1, rest_curvature = [1e300, 0] }")]
    [InlineData(Clamped + "energy.stiffness = 1e60\nload = [{ force = [0, 1e60, 0], at = 1 }]")]
    [InlineData(Line + "[rod]\nsection = { shape = 'circle', diameter = 1e-80 }\n"
        + "youngs_modulus = 1e305\npoisson_ratio = 0")]
    public void Absurd_numbers_give_finite_files_or_an_error(string text) => Assert.All(["solve", "flow"], command =>
    {
        using var run = new Run();
        int status = run.Curves(command, run.Write("a.toml", $"flow.steps = 2\n{text}"));
        Assert.Equal(status != 0, run.Messages.Contains("error: ", StringComparison.Ordinal));
        var written = Directory.GetFiles(run.Folder, "*", SearchOption.AllDirectories)
            .Where(path => Path.GetFileNameWithoutExtension(path) is not ("report" or "scene"));
        Assert.All(written, path => Assert.DoesNotMatch("NaN|Infinity", File.ReadAllText(path)));
    });
}

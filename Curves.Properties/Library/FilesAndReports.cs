using System.Globalization;
using System.Text;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>A program reads problem files and writes reports as the tool does.</summary>
public class FilesAndReports
{
    private const string Wire = "[curve]\npoints = [[0, 0, 0], [1, 0, 0]]\n";

    [Fact]
    public void A_program_in_any_language_gets_the_tools_exports_to_the_byte()
    {
        using var run = new Run();
        string path = run.Example("cone");
        Assert.Equal(0, run.Curves("solve", path, "--set", "depth=0.125"));
        var own = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
        try
        {
            var file = ProblemFile.Parse(File.ReadAllText(path), new Dictionary<string, double> { ["depth"] = 0.125 }).ThrowIfFail();
            var rest = Solver.Solve(file.Problem, file.Sketch, file.SolveOptions).ThrowIfFail();
            Assert.Equal(run.Result("curve.obj"), Encoding.UTF8.GetString(Export.CurveObj(rest).ThrowIfFail()));
            Assert.Equal(File.ReadAllBytes(run.PathOf("out/curve.vtp")), Export.CurveVtp(rest).ThrowIfFail());
            Assert.Equal("glTF"u8.ToArray(), Export.SceneGlb(rest).ThrowIfFail()[..4]);
            Assert.Contains("PolyData", Encoding.UTF8.GetString(Export.SceneVtp(rest).ThrowIfFail()), StringComparison.Ordinal);
            Assert.Contains("length 6.283185", Report.Html(rest), StringComparison.Ordinal);
            Assert.Equal(",", CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator);
        }
        finally
        {
            CultureInfo.CurrentCulture = own;
        }
    }

    [Fact]
    public void Flows_and_sweeps_have_reports()
    {
        var flow = Flow.Start(Cases.Cone(0.25), Cases.ConeSketch(0.25) with { Elements = 20 }).ThrowIfFail().Evolve().Take(3001);
        string page = Report.Html(flow);
        Assert.Contains("step 3000, time", page, StringComparison.Ordinal);
        AtLeast(30, page.Split(", time ").Length);

        SweepCase Column(double load) => new(Cases.Cantilever(Load.Point(new(-load, 0, 0), 1)), Cases.Straight());
        Assert.Contains("stability change", Report.Html(Sweep.Follow([2, 3], load => Column(load)), "load"), StringComparison.Ordinal);
        var failed = Sweep.Independent([1], _ => Column(1) with { Sketch = Cases.Straight() with { Length = -1 } });
        Assert.Contains("The length is -1", Report.Html(failed), StringComparison.Ordinal);
    }

    [Fact]
    public void Each_mistake_has_its_line_its_cause_and_its_remedy()
    {
        var errors = CurveError.ListOf((LanguageExt.Common.Error)ProblemFile.Parse(Wire + "lenght = 2\n[energy]\nstiffness = -1"));
        Assert.Equal([3, 5], errors.Select(error => error.Line.Value));
        Assert.Equal(("[curve] takes no key \"lenght\".", "Did you mean \"length\"?"), (errors[0].Cause, errors[0].Remedy));
        Assert.Equal(2, Failure(ProblemFile.Parse("[curve]\npoints = = 1"), "not valid TOML").Line);
        Failure(ProblemFile.Parse(Wire, new Dictionary<string, double> { ["a"] = 1 }), "no parameter");
    }

    [Fact]
    public void Files_are_read_through_the_callers_function()
    {
        const string Text = "[curve]\npoints = 'wire.csv'";
        var file = ProblemFile.Parse(Text, readFile: name => name == "wire.csv" ? "0,0,0\n2,0,0"u8.ToArray() : null).ThrowIfFail();
        Near(2, Solved(file.Problem, file.Sketch).Curve.Length, 1e-12);
        Failure(ProblemFile.Parse(Text), "readFile");
        Failure(ProblemFile.Parse(Text, readFile: _ => throw new FileNotFoundException("No such file.")), "No such file");
    }

    [Fact]
    public void Keys_whose_hashes_collide_are_no_repeats_but_repeats_are()
    {
        // Among this many, some two of 32 bits collide all but surely.
        string many = string.Concat(Enumerable.Range(0, 200_000).Select(i => $"p{i} = 1\n"));
        Assert.Empty(TomlValue.Parse(many).Faults);
        Assert.Equal(4, Failure(ProblemFile.Parse(Wire + "closed = true\nclosed = false"), "already defined").Line);
    }

    [Fact]
    public void A_support_that_is_not_finite_is_a_failure_and_no_exception()
    {
        Support[] supports = [Support.PinnedAt(new(double.NaN, 0, 0)), Support.ClampedAt(Vec3.UnitX, default)];
        Assert.All(supports, end =>
            Assert.Equal(
                "ends.end", Failure(Solver.Solve(new() { Constraints = new() { End = end } }, Cases.Straight()), "finite").Setting));
    }

    [Fact]
    public void Evenly_spaced_points_have_both_ends_and_do_not_repeat_a_loops_first()
    {
        var line = Solved(new(), Cases.Straight(3)).Curve.EvenlySpacedPoints(4);
        Assert.All(line.Index(), point => Near(point.Index * Vec3.UnitX, point.Item, 1e-9));
        var square = Solved(new(), Sketch.Closed(t => new(Math.Cos(t), Math.Sin(t), 0), 0, Math.Tau)).Curve.EvenlySpacedPoints(4);
        Near(Math.Sqrt(2), (square[3] - square[0]).Norm, 1e-4);
    }
}

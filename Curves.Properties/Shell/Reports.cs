using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>What a report says and plots. How it looks in a browser is held by <c>.ci/viewers</c>.</summary>
public partial class Reports
{
    [Theory]
    [InlineData("cone", "curvature, tension, contact force, summed")]
    [InlineData("cantilever", "curvature, tension")]
    [InlineData("twisted-ring", "curvature, tension, twist")]
    [InlineData("spring", "curvature, tension, twist, stress")]
    public void The_plots_along_the_curve_are_those_that_apply(string example, string names)
    {
        using var run = new Run();
        Assert.Equal(0, run.Curves("solve", run.Example(example)));
        Assert.Equal(names, string.Join(", ", Frames(run)[^1]["along"].AsArray().Select(line => (string)line["name"])));
    }

    [Fact]
    public void The_first_screen_answers_for_the_cone_and_the_summed_force_is_the_obstacles()
    {
        using var run = new Run();
        Assert.Equal(0, run.Curves("solve", run.Example("cone")));
        Assert.Matches(@"^Closed wire, length 6\.283; Stable; Energy to [\d.]+e−[78]; 26\.2 at obstacle 1$", Verdicts(run));
        byte[] summed = Convert.FromBase64String((string)Frames(run)[^1]["along"][3]["y"]["f32"]);
        Relative(26.1993, BitConverter.ToSingle(summed, summed.Length - 4), 1e-3);
    }

    [Fact]
    public void An_unstable_ring_is_called_so_and_its_noise_is_no_force()
    {
        using var run = new Run();
        Assert.Equal(0, run.Curves("solve", run.Example("twisted-ring"), "--set", "turns=2.5"));
        Assert.Matches("; Unstable; .*; None from outside$", Verdicts(run));
        Assert.Contains("Tension 0.<", run.Result("report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void An_interrupted_solve_claims_nothing()
    {
        using var run = new Run();
        Assert.Equal(
            130, Interruptions.OnceThereIs(run, "out/history.csv.partial", "solve", run.Example("plectoneme")));
        Assert.EndsWith("; Not at rest; Unknown; Unknown", Verdicts(run), StringComparison.Ordinal);
    }

    [Fact]
    public void A_sweep_leads_with_its_force_and_marks_its_event_and_what_is_unstable()
    {
        using var run = new Run();
        Assert.Equal(0, run.Curves("sweep", run.Example("column", "\n[solve]\nstable = false"), "--vary", "load=2:3:5"));
        var data = Data(run);
        Assert.Equal(("Force", "load"), ((string)data["lead"][0]["title"], (string)data["lead"][0]["axis"]));
        Assert.Equal(["stability change", "unstable"], data["happenings"].AsArray().Select(each => (string)each["label"]));
        Assert.All(data["happenings"].AsArray(), each => Relative(Math.PI * Math.PI / 4, (double)each["from"], 1e-3));
        Assert.Equal(3, (double)data["happenings"][1]["to"]);
    }

    [Fact]
    public void A_merged_sweep_has_the_reactions_of_the_whole_one()
    {
        using var run = new Run();
        Assert.Equal(0, run.Curves("sweep", run.Example("spring"), "--vary", "pull=5:10:2"));
        string whole = Frames(run)[^1]["forces"].ToJsonString();
        Assert.Equal(0, run.Curves("merge", run.PathOf("out")));
        Assert.Contains("26.43", whole, StringComparison.Ordinal);
        Assert.Equal(whole, Frames(run)[^1]["forces"].ToJsonString());
    }

    [Theory]
    [InlineData(26.19931, "26.2")]
    [InlineData(-0.00125, "−0.00125")]
    [InlineData(123456, "123500")]
    [InlineData(999999, "1e6")]
    [InlineData(1.25e-7, "1.25e−7")]
    [InlineData(-0.0, "0")]
    public void Numbers_are_written_to_be_read(double value, string text) => Assert.Equal(text, Digits.Of(value));

    private static JsonNode Data(Run run) => JsonNode.Parse(DataScript().Match(run.Result("report.html")).Groups[1].Value);

    private static JsonArray Frames(Run run) => Data(run)["frames"].AsArray();

    private static string Verdicts(Run run) =>
        string.Join("; ", Verdict().Matches(run.Result("report.html")).Select(match => WebUtility.HtmlDecode(match.Groups[1].Value)));

    [GeneratedRegex("<script id=\"data\" type=\"application/json\">(.*?)</script>")]
    private static partial Regex DataScript();

    [GeneratedRegex("<dd><b>(.*?)</b>")]
    private static partial Regex Verdict();
}

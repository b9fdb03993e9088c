using Curves.Cli;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>What the keys of rods, segments and sliding supports become, and how their mistakes are shown.</summary>
public class RodProblemFiles
{
    private const string Line = "[curve]\npoints = [[0, 0, 0], [1, 0, 0]]\n";
    private const string Round = Line + "[rod]\nbending = 1\ntorsion = 0.8\n";
    private const string Steel = Line + "[rod]\nyoungs_modulus = 200\npoisson_ratio = 0.25\n";
    private const string Half = "[[segment]]\nfrom = 0\nto = 0.5\n";
    private const string Clamp = "[ends]\nend = { position = [1, 0, 0], tangent = [1, 0, 0], ";

    [Fact]
    public void A_rod_has_its_stiffnesses_rest_shape_and_director()
    {
        const string Curled = "[rod]\nbending = [1, 3]\ntorsion = 0.8\nrest_curvature = [1, 0.5]\nrest_twist = 2\ndirector = [0, 1, 0]";
        var rod = Read(Line + Curled).Energy.Rod;
        Assert.Equal(new Rod(CrossSection.Of(1, 3, 0.8)) { Rest = RestShape.Of(1, 0.5, 2), Director = Vec3.UnitY }, rod);
        Assert.Equal(RestShape.Sketch, Read(Round + "rest = 'sketch'").Energy.Rod.Rest);
        Assert.True(Read(Round + "director = 'normal'\n[surface]\nkind = 'plane'").Energy.Rod.LiesFlat);

        const string Band = """
            curve = { x = 'cos(t)', y = 'sin(t)', t = [0, '2*pi'], closed = true }
            rod = { bending = 1, torsion = 1, link = 0.5 }
            """;
        Assert.Equal(0.5, Read(Band).Energy.Rod.Link);
    }

    [Fact]
    public void A_section_is_made_of_its_sizes_and_its_material()
    {
        var material = new Material(200, 0.25);
        Assert.Equal(CrossSection.Circle(2, material), SectionOf("shape = 'circle', diameter = 2"));
        Assert.Equal(CrossSection.Tube(2, 0.1, material), SectionOf("shape = 'tube', diameter = 2, wall = 0.1"));
        Assert.Equal(CrossSection.Rectangle(3, 1, material), SectionOf("shape = 'rectangle', width = 3, thickness = 1"));
        Relative(200 * Math.PI / 64 * Math.Pow(1.5, 4), SectionOf("shape = 'circle', diameter = '2 - s'").Bending1.At(0.5), 4 * Ulp);

        static CrossSection SectionOf(string keys) => Read($"{Steel}section = {{ {keys} }}").Energy.Rod.Section;
    }

    [Fact]
    public void A_segment_keeps_what_it_does_not_name()
    {
        const string Rectangle = "section = { shape = 'rectangle', width = 3, thickness = 1 }\n";
        const string Strip = Steel + Rectangle + "rest_curvature = [1, 2]\nrest_twist = 3\n" + Half;
        var strip = CrossSection.Rectangle(3, 1, new(200, 0.25));
        Assert.Equal(new(0, 0.5) { Section = CrossSection.Rectangle(3, 2, new(200, 0.25)) }, SegmentOf(Strip + "section.thickness = 2"));
        Assert.Equal(new(0, 0.5) { Section = CrossSection.Rectangle(3, 1, new(70, 0.25)) }, SegmentOf(Strip + "youngs_modulus = 70"));
        Assert.Equal(new(0, 0.5) { Section = CrossSection.Of(strip.Bending1, strip.Bending2, 5) }, SegmentOf(Strip + "torsion = 5"));
        Assert.Equal(new(0, 0.5) { Rest = RestShape.Of(1, 2, 0) }, SegmentOf(Strip + "rest_twist = 0"));
        Assert.Equal(new(0, 0.5) { Section = CrossSection.Of(4, 0.8) }, SegmentOf(Round + Half + "bending = 4"));
        Assert.Equal(new(0, 0.5) { Stiffness = 4 }, SegmentOf(Line + Half + "stiffness = 4"));

        static Segment SegmentOf(string text) => Read(text).Energy.Segments.Single();
    }

    [Fact]
    public void Ends_and_pins_slide_and_turn()
    {
        var clamp = Support.ClampedAt(Vec3.UnitX, Vec3.UnitX);
        Assert.Equal(
            clamp with { Director = Vec3.UnitY, Turn = 4 * Math.PI, Slide = Vec3.UnitX },
            Read(Round + Clamp + "director = [0, 1, 0], turn = '4*pi', slide = [1, 0, 0] }").Constraints.End);
        Assert.Equal(clamp with { Torque = 2 }, Read(Round + Clamp + "torque = 2 }\nstart = 'clamped'").Constraints.End);
        Assert.Equal(new(0.4) { Slides = true }, Read(Line + "[[pin]]\nat = 0.4\nslides = true").Constraints.Pins.Single());
    }

    [Fact]
    public void Formulas_may_use_the_arclength_and_loads_may_cover_a_part()
    {
        var energy = Read(Line + "[energy]\nstiffness = '2 - s'\n[[load]]\nper_length = [1, 0, '-3*s']\nfrom = 0.5").Energy;
        Assert.Equal(1.75, energy.StiffnessAlong.At(0.25));
        Assert.Equal((new Vec3(1, 0, -3), 0.5, 1), (energy.Loads[0].At(1), energy.Loads[0].From, energy.Loads[0].To));
        Assert.True(Read(Line + "[rod]\nbending = ['1 + s', '1+s']\ntorsion = 1").Energy.Rod.Section.IsRound);
    }

    [Fact]
    public void A_parameter_wins_over_the_arclength_and_the_word_free()
    {
        const string Text = Line + "length = 'free'\n[energy]\nstiffness = '2*s'\n";
        var job = JobOf(Text + "[parameters]\ns = 3\nfree = 2");
        Assert.Equal(
            (new Energy { Stiffness = 6 }, 2, false),
            (job.Problem.Energy, job.Sketch.Length, job.Problem.Constraints.IsLengthFree));

        var free = Read(Line + "length = 'free'\ntension = 5");
        Assert.Equal((true, 5), (free.Constraints.IsLengthFree, free.Energy.Tension));
    }

    /// <summary>A sweep refuses a parameter that changes no setting, and a flow resumes if none has changed.</summary>
    [Theory]
    [InlineData(Line + "[rod]\nbending = [1, 'a + s']\ntorsion = 1", "rod.bending")]
    [InlineData(Round + "rest_curvature = [0, 'a']", "rod.rest_curvature")]
    [InlineData(Round + Half + "rest_twist = 'a*s'", "segment[0].rest_twist")]
    [InlineData(Round + Clamp + "turn = 'a' }", "ends.end.turn")]
    [InlineData(Steel + "section = { shape = 'circle', diameter = 'a' }", "rod.section.diameter")]
    [InlineData(Line + "[[load]]\nper_length = [0, 0, 'a*s']", "load[0].per_length")]
    [InlineData(Line + "length = 'free'\ntension = 'a'", "curve.tension")]
    public void A_parameter_shows_in_the_setting_that_uses_it(string text, string setting)
    {
        Job before = JobOf(text + "\n[parameters]\na = 1"), after = JobOf(text + "\n[parameters]\na = 2");
        Assert.Equal([setting], Job.Differences(before.Settings, after.Settings));
    }

    [Theory]
    [InlineData(Round + "section = { shape = 'circle', diameter = 2 }", 4, "given together")]
    [InlineData(Line + "[rod]\nbending = 1", 3, "needs the key \"torsion\"")]
    [InlineData(Line + "[rod]\nbending = [1, -3]\ntorsion = 1", 4, "Give a positive number")]
    [InlineData(Line + "[rod]\nbending = [1, 2, 3]\ntorsion = 1", 4, "array of 2 numbers")]
    [InlineData(Line + "[rod]\nbending = '1 + q*s'\ntorsion = 1", 4, "unknown name \"q\"")]
    [InlineData(Steel, 3, "needs the key \"section\"")]
    [InlineData(Steel + "section = 'circle'", 6, "{ shape = ")]
    [InlineData(Steel + "section = { shape = 'cirlce', diameter = 2 }", 6, "Did you mean \"circle\"?")]
    [InlineData(Steel + "section = { shape = 'circle', diameter = 2, wall = 1 }", 6, "takes no key \"wall\"")]
    [InlineData(Steel + "section = { shape = 'tube', diameter = 2, wall = 1.5 }", 6, "at most half")]
    [InlineData(Steel + "section = { shape = 'circle', diameter = 2 }\n" + Half + "poisson_ratio = 0.6", 10, "at most 0.5")]
    [InlineData(Steel + "section = { shape = 'circle', diameter = 2 }\n" + Half + "section.shape = 'tube'", 10, "needs the key \"wall\"")]
    [InlineData(Round + "rest = 'sketch'\nrest_twist = 1", 6, "takes the place of")]
    [InlineData(Round + "rest = 'sketch'\n" + Half + "rest_twist = 1", 10, "Give both")]
    [InlineData(Round + "director = 'normal'", 6, "Give a surface")]
    [InlineData(Round + "director = [0, 0, 0]", 6, "no direction")]
    [InlineData(Round + "link = 1", 6, "closed rod")]
    [InlineData(Round + "[energy]\nstiffness = 2", 6, "takes the place of")]
    [InlineData(Round + Half, 6, "changes nothing")]
    [InlineData(Round + Half + "stiffness = 2", 9, "bending and torsion")]
    [InlineData(Round + Clamp + "turn = 1, torque = 1 }\nstart = 'clamped'", 7, "spins freely")]
    [InlineData(Line + Clamp + "turn = 1 }", 4, "Make it a rod")]
    [InlineData(Line + Half + "bending = 2", 3, "add a [rod]")]
    [InlineData(Line + Half + "stiffness = 2\n[[segment]]\nfrom = 0.4\nto = 1\nstiffness = 3", 8, "overlaps")]
    [InlineData(Line + "[[load]]\nforce = [0, 0, 1]\nat = 1\nfrom = 0.5", 3, "either a point force")]
    [InlineData(Line + "[[load]]\nper_length = [0, 0, 1]\nfrom = 0.5\nto = 0.2", 5, "rising fractions")]
    [InlineData(Line + "tension = 5", 3, "free length")]
    public void One_mistake_gets_one_message_at_its_line(string text, int line, string words)
    {
        string message = Assert.Single(DiskFiles.Problem("bad.toml", text, []).TryRead().Mistakes).ToString();
        Assert.StartsWith($"bad.toml:{line}: ", message, StringComparison.Ordinal);
        Assert.Contains(words, message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_free_length_is_not_compared_with_the_polyline()
    {
        Assert.Single(WarningsOf(Line));
        Assert.Empty(WarningsOf(Line + "length = 'free'"));

        static List<string> WarningsOf(string text)
        {
            var summary = new Summary(Status.Converged, "");
            InputNotes.AddTo(summary, JobOf(text), length: 2);
            return summary.Warnings;
        }
    }

    private static Job JobOf(string text) => DiskFiles.Problem("a.toml", text, []).Read();

    private static Problem Read(string text) => JobOf(text).Problem;
}

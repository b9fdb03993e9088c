using System.Text;

namespace Curves.Properties;

/// <summary>Bad input gets status 2 and a message with file, line and remedy, and touches nothing.</summary>
public class BadInput
{
    private const string Line = "[curve]\npoints = [[0, 0, 0], [1, 0, 0]]\n";

    [Theory]
    [InlineData(Line + "lenght = 2", 3, "Did you mean \"length\"?")]
    [InlineData(Line + "[flwo]\ntau = 1", 3, "Did you mean \"flow\"?")]
    [InlineData(Line + "[flow]\ntau = 0", 4, "Give a positive number")]
    [InlineData(Line + "[flow]\nsteps = 1.5", 4, "Give a whole number")]
    [InlineData(Line + "[flow]\nmetric = \"H3\"", 4, "Did you mean")]
    [InlineData(Line + "[flow]\ntau = \"hh\"", 4, "unknown name \"hh\"")]
    [InlineData(Line + "[flow]\ntau = nan", 4, "not a finite number")]
    [InlineData(Line + "[flow]\ntau = 0,5", 4, "decimals as 0.5")]
    [InlineData(Line + "[surface]\nkind = \"plane\"\n[energy]\nkind = \"geodesic\"\ngamma = 1.5", 7, "from 0 to 1")]
    [InlineData(Line + "[surface]\nkind = \"plane\"\npoint = [0, 0, 0]\naxis = [0, 0, 1]", 6, "takes no key \"axis\"")]
    [InlineData(Line + "[surface]\nkind = \"torus\"\nmajor_radius = 1", 3, "needs the key \"minor_radius\"")]
    [InlineData(Line + "[surface]\nkind = \"mesh\"\nfile = \"gone.stl\"", 5, "does not exist")]
    [InlineData(Line + "[[obstacle]]\nkind = \"plane\"\n[[obstacle]]\nkind = \"plane\"\nnormal = [0, 0, 0]", 7, "no direction")]
    [InlineData(Line + "[[pin]]\nat = 0.5\n[[pin]]\nat = 2", 6, "fraction of the length")]
    [InlineData(Line + "[[load]]\nforce = [0, 1]\nat = 1", 4, "array of 3 numbers")]
    [InlineData(Line + "length = 0.5\n[ends]\nstart = \"pinned\"\nend = \"pinned\"", 6, "apart")]
    [InlineData(Line + "elements = 2000000000", 3, "from 1 to 1000000")]
    [InlineData(Line + "columns = [1, 2]", 3, "names none")]
    [InlineData("[curve]\npoints = 'bad.toml'\ncolumns = [0, 1]", 3, "numbers from 1")]
    [InlineData("[curve]\npoints = 'bad.toml'\nlines = [3, 2]", 3, "not a range")]
    [InlineData("[curve]\npoints = 'bad.toml'\ndecimal = 'comma'", 3, "neither")]
    [InlineData("[curve]\nx = 't'\nt = [0, 1]\nlength = 'polyline'", 4, "Only a sketch by points")]
    [InlineData(Line + "x = \"t\"", 1, "exactly one sketch")]
    [InlineData("[parameters]\na = \"b\"\nb = \"a\"\n" + Line, 3, "in a circle")]
    [InlineData("format = 2\n" + Line, 1, "Update Curves")]
    [InlineData("", 1, "exactly one sketch")]
    [InlineData("[curve]\nx = \"cos(t)\"\ny = \"sin(t)\"\nt = [0, 3]\nclosed = true", 5, "mark it open")]
    [InlineData("[surface]\nkind = \"sphere\"\nradius = 1\n" + Line, 4, "gradient vanishes")]
    [InlineData("[surface]\nkind = \"formula\"\nformula = \"z^2\"\n" + Line, 4, "gradient vanishes")]
    [InlineData(
        "[surface]\nkind = \"formula\"\nformula = \"(x^2 + y^2 + z^2 - 1)^2\"\n[curve]\npoints = [[1.1, 0, 0], [0, 1.1, 0]]",
        4,
        "gradient vanishes")]
    public void A_mistake_in_the_file_is_shown_at_its_line(string text, int line, string words) => Assert.All(["flow", "solve"], command =>
    {
        using var run = new Run();
        Assert.Equal(2, run.Curves(command, run.Write("bad.toml", text)));
        Assert.StartsWith($"error: {run.PathOf("bad.toml")}:{line}: ", run.Messages, StringComparison.Ordinal);
        Assert.Contains(words, run.Messages, StringComparison.Ordinal);
        Assert.False(Directory.Exists(run.PathOf("out")));
        Assert.Empty(run.Output);
    });

    [Fact]
    public void All_of_a_files_mistakes_are_listed_at_once_and_none_twice()
    {
        using var run = new Run();
        run.Curves("flow", run.Write("bad.toml", """
            [parameters]
            r = "1 +"
            [surface]
            kind = "sphere"
            radius = "2*r"
            [curve]
            x = "cos(t)"
            y = "sin(t)"
            t = [0, 3]
            closed = true
            elments = 40
            [energy]
            kind = "geodesic"
            gamma = -1
            [flow]
            tau = -1
            scheme = "loose"
            """));
        var lines = run.Messages.TrimEnd().Split('\n').Select(message => message.Split(".toml:")[1].Split(':')[0]);
        Assert.Equal(["2", "10", "11", "14", "16", "17"], lines);
    }

    [Fact]
    public void A_mistake_in_a_point_file_is_shown_at_its_line_there()
    {
        using var run = new Run();
        run.Write("path.csv", "x,y,z\n0,0,0\n1,one,0\n");
        Assert.Equal(2, run.Curves("solve", run.Write("a.toml", "[curve]\npoints = \"path.csv\"")));
        Assert.Contains("path.csv:3: The y of this row", run.Messages, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("solve {} --set dpeth=1", "Did you mean \"depth\"?")]
    [InlineData("solve {} --set depth", "NAME=VALUE")]
    [InlineData("solve {} --set depth=deep", "--set: The formula uses the unknown name")]
    [InlineData("solve {} --fast", "--help")]
    [InlineData("solve {} --out --json", "--out needs a value, but is followed by \"--json\". Write --out DIR.")]
    [InlineData("flow {} --out --resmue", "--out needs a value")]
    [InlineData("solve {} --set --no-report", "Write --set NAME=VALUE.")]
    [InlineData("sweep {} --vary --shard 1/2", "--vary needs a value")]
    [InlineData("merge {} --out -h", "--out needs a value")]
    [InlineData("solve --jsno {}", "no option \"--jsno\". Did you mean \"--json\"?")]
    [InlineData("solve --jsno", "Did you mean \"--json\"?")]
    [InlineData("sweep {} --vray=depth=0:1:3", "Did you mean \"--vary\"?")]
    [InlineData("merge {} -json", "Did you mean \"--json\"?")]
    [InlineData("slove {}", "Did you mean \"solve\"?")]
    [InlineData("sweep {} --vary depth=0:0.1:1", "write depth=0:1:11")]
    [InlineData("sweep {} --vary depth=0:0.1:0.5", "MATLAB")]
    [InlineData("solve nowhere.toml", "does not exist")]
    [InlineData("solve {} --out {}/under-a-file", "cannot be written to")]
    [InlineData("sweep {}", "--vary")]
    [InlineData("sweep {} --vary depth=0:1", "NAME=FROM:TO:COUNT")]
    [InlineData("sweep {} --vary width=0:1:3", "has no parameter \"width\"")]
    [InlineData("sweep {} --vary h=1:2:3", "nothing that the solver reads")]
    [InlineData("sweep {} --vary seed=1:3:3", "not perturbed")]
    [InlineData("sweep {} --vary depth=0.1:0.2:3 --shard 0/2", "I from 1 to N")]
    [InlineData("merge {}", "holds no shard")]
    [InlineData("example cnoe", "Did you mean \"cone\"?")]
    [InlineData("reproduce all", "Use one of: torus")]
    public void A_mistake_on_the_command_line_is_explained(string arguments, string words)
    {
        using var run = new Run();
        var filledIn = arguments.Split(' ').Select(word => word.Replace("{}", run.Example("cone"), StringComparison.Ordinal));
        Assert.Equal(2, run.Curves([.. filledIn]));
        Assert.Contains(words, run.Messages, StringComparison.Ordinal);
    }

    [Fact]
    public void Results_never_overwrite_an_input()
    {
        using var run = new Run();
        run.Write("curve.csv", "0,0,0\n1,0,0\n");
        Assert.Equal(2, run.Curves("solve", run.Write("a.toml", "[curve]\npoints = \"curve.csv\""), "--out", run.Folder));
        Assert.Equal("0,0,0\n1,0,0\n", run.Result("curve.csv", "."));
    }

    [Fact]
    public void A_file_beyond_the_limits_is_refused_without_being_read()
    {
        using var run = new Run();
        using (var huge = File.Create(run.PathOf("huge.stl")))
        {
            huge.SetLength(Limits.FileBytes + 1L);
        }

        Assert.Equal(2, run.Curves("solve", run.Write("a.toml", Line + "[surface]\nkind = \"mesh\"\nfile = \"huge.stl\"")));
        Assert.Contains("larger than 1024 MiB", run.Messages, StringComparison.Ordinal);
        Assert.Equal(2, run.Curves("solve", run.Write("b.toml", "a = " + new string('[', 100_000))));
    }

    [Spec(150)]
    public void A_damaged_problem_file_runs_or_is_explained(Seed seed)
    {
        using var run = new Run();
        var random = seed.Random();
        string[] names = ["cone", "cantilever", "formula-roof", "wire-in-tube"];
        string text = Run.ExampleText($"{names[random.Next(names.Length)]}.toml").Split("[flow]")[0];
        byte[] damaged = Damage.Of(Encoding.UTF8.GetBytes(text), random);
        int status = run.Curves("flow", run.Write("a.toml", [.. "flow.steps = 2\n"u8, .. damaged]), "--no-report");
        Assert.Equal(status != 0, run.Messages.Contains("error: ", StringComparison.Ordinal));
    }

    [Fact]
    public void A_problem_file_may_be_UTF_16_with_Windows_line_ends_and_paths()
    {
        using var run = new Run();
        Directory.CreateDirectory(run.PathOf("data"));
        run.Write("data/path.txt", "0 0 0\n3 4 0\n");
        const string Text = "# Größe\r\n[curve]\r\npoints = 'data\\path.txt'\r\n";
        string file = run.Write("a.toml", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Text)]);
        Assert.Equal(5, (double)run.Json("solve", file)["length"]);
    }
}

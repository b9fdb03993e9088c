using System.Text.Json.Nodes;
using Curves.Cli;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>What a run says of the files and words that it was given.</summary>
public class UsersFiles
{
    private const string Square = "[curve]\npoints = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]]\nclosed = true\n";

    [Theory]
    [InlineData("flow")]
    [InlineData("solve")]
    [InlineData("sweep --vary k=1:2:2")]
    public void Each_command_says_which_rows_and_columns_it_took_and_passes_on_the_warnings(string command)
    {
        using var run = new Run();
        run.Write("path.csv", "name,z,y,x\nA,0,0,0\nB,0,1,2\nTotal,0,1,2\n");
        string file = run.Write("a.toml", "parameters.k = 1\ncurve.points = 'path.csv'\nenergy.stiffness = 'k'\nflow.steps = 0");
        Assert.Equal(0, run.Curves([.. command.Split(' '), file, "--no-report"]));
        const string Account = "2 rows in lines 2 to 3; x in column 4, y in column 3, z in column 2; passed over line 4";
        Assert.Contains($"path.csv: {Account}", run.Output, StringComparison.Ordinal);
        Assert.Equal(Account, (string)JsonNode.Parse(run.Result("summary.json"))["inputs"][0]["read"]);
        Assert.Contains("path.csv: Line 4 is passed over as a row of totals", run.Messages, StringComparison.Ordinal);
    }

    [Fact]
    public void A_problem_file_may_come_through_a_word_processor()
    {
        using var run = new Run();
        string file = run.Write("a.toml", $"```toml\n{Square}length\u00A0=\u00A0“polyline”\n[energy]\nkind = ‘Ｂending.’\n```\n");
        Assert.Equal(4, (double)run.Json("solve", file)["length"]);
    }

    [Fact]
    public void The_keys_choose_a_reading()
    {
        using var run = new Run();
        run.Write("path.txt", "Station\tA\tB\n1\t0\t0\n2\t3,000\t4,000\n3\t9\t9\n");
        string file = run.Write("a.toml", "[curve]\npoints = 'path.txt'\ncolumns = ['A', 3]\nlines = [2, 3]\ndecimal = '.'");
        Relative(5000, (double)run.Json("solve", file)["length"], 1e-15);
        Assert.Empty(run.Messages);
    }

    [Fact]
    public void A_square_has_the_length_of_its_polyline_if_asked_and_a_warning_if_no_length_is_given()
    {
        using var run = new Run();
        Relative(Math.PI * Math.Sqrt(2), (double)run.Json("solve", run.Write("a.toml", Square))["length"], 1e-12);
        Assert.Matches("11% longer.*\"polyline\" for their 4,", run.Messages);
        Assert.Equal(4, (double)run.Json("solve", run.Write("a.toml", Square + "length = 'polyline'"))["length"]);
        Assert.Empty(run.Messages);
        Assert.Equal(
            7, (double)run.Json("solve", run.Write("a.toml", $"parameters.polyline = 7\n{Square}length = 'polyline'"))["length"]);

        // The arc through a hexagon's corners is 4.7% longer.
        run.Json("solve", run.Write("a.toml", "curve.points = [[2, 0, 0], [1, 'sqrt(3)', 0], [-1, 'sqrt(3)', 0]]"));
        Assert.Empty(run.Messages);
    }

    [Theory]
    [InlineData("curve.points = \"data\\route.csv\"",
        "\"data\\route.csv\" has a control character: in double quotes, TOML takes a backslash")]
    [InlineData("curve.points = \"C:\\Users\\a.csv\"", "backslash")]
    [InlineData(Square + "[energy]\nkind = \"\\u001b[31m\\u009b\\nred\\u202e\"", "\"\\u001b[31m\\u009b\\nred\\u202e\"")]
    [InlineData(Square + "\"\\u0007\" = 1", "no key \"\\u0007\"")]
    public void A_message_has_no_control_character(string text, string words)
    {
        using var run = new Run();
        Assert.Equal(2, run.Curves("flow", run.Write("a.toml", text)));
        Assert.Contains(words, run.Messages, StringComparison.Ordinal);
        Assert.DoesNotContain(run.Messages.ReplaceLineEndings(""), char.IsControl);
    }

    [Theory]
    [InlineData("start_force", "parameter_start_force")]
    [InlineData("energy", "parameter_energy")]
    [InlineData("pin_1_force", "pin_1_force")]
    public void A_parameter_never_takes_a_results_column(string name, string column)
    {
        using var run = new Run();
        string file = run.Write("a.toml", $$"""
            parameters.{{name}} = 1
            curve = { points = [[0, 0, 0], [1, 0, 0]] }
            ends.start = "clamped"
            load = [{ force = [0, "-{{name}}/4", 0], at = 1 }]
            """);
        Assert.All(["1/2", "2/2"], shard => run.Json("sweep", file, "--vary", $"{name}=1:2:2", "--shard", shard));
        Assert.Equal(0, run.Curves("merge", run.PathOf("out"), "--no-report"));
        Assert.Equal([1, 2], run.Column("sweep.csv", column));
        Relative(0.5, run.Column("sweep.csv", "start_force")[1], 1e-6);
        AtMost(0, run.Column("sweep.csv", "energy")[1]);
    }

    [Fact]
    public void A_sweep_of_one_value_says_that_it_leaves_out_the_end_of_its_range()
    {
        using var run = new Run();
        run.Json("sweep", run.Example("column"), "--vary", "load=2:3:1");
        Assert.Contains("only load = 2 is solved", run.Messages, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("curve.csv")]
    [InlineData("tension.csv")]
    public void A_full_disk_leaves_the_files_of_one_run(string failing)
    {
        using var run = new Run();
        Assert.Equal(0, run.Curves("flow", run.Write("a.toml", Square + "[flow]\nsteps = 1")));
        string[] before = FilesIn(run);
        var folder = OutputFolder.Prepare(run.PathOf("out"), []);
        folder.Supersede(EarlierRun.ClearForCurve);
        Assert.Throws<IOException>(() => Array.ForEach(["curve.csv", "tension.csv"], name =>
            folder.Write(
                name, stream => stream.WriteByte(name == failing ? throw new IOException("No space left on device") : default))));
        Assert.Equal(failing == "curve.csv" ? before : ["checkpoint.json", "curve.csv"], FilesIn(run));
    }

    [Fact]
    public void A_run_that_cannot_finish_writing_leaves_no_earlier_summary()
    {
        using var run = new Run();
        string file = run.Write("a.toml", Square);
        run.Json("solve", file);
        run.Write("out/states", "a file in the place of the folder");
        Assert.Equal(1, run.Curves("solve", file));
        Assert.Equal(["curve.csv", "forces.csv", "history.csv", "states", "tension.csv"], FilesIn(run));
    }

    [Fact]
    public void Each_command_clears_the_others_results_but_a_sweep_is_set_aside()
    {
        using var run = new Run();
        string file = run.Write("a.toml", $"parameters.k = 4\n{Square}length = 'k'\n[flow]\nsteps = 1\nsave_every = 1");
        Directory.CreateDirectory(run.PathOf("out"));
        run.Write("out/notes.txt", "mine");
        run.Json("flow", file);
        run.Json("sweep", file, "--vary", "k=4:4:1");
        string[] sweep = ["curves/value-0001.csv", "shards/1-of-1.json", "summary.json", "sweep.csv"];
        Assert.Equal(sweep.Append("notes.txt").Order(), FilesIn(run));
        run.Json("solve", file);
        string[] solve = ["curve.csv", "forces.csv", "history.csv", "notes.txt", "summary.json", "tension.csv"];
        Assert.Equal(solve.Concat(sweep.Select(name => $"earlier-sweep/{name}")).Order(), FilesIn(run));
        Assert.Contains("earlier-sweep", run.Messages, StringComparison.Ordinal);
    }

    [Fact]
    public void A_sweep_leaves_a_curve_file_that_no_run_wrote()
    {
        using var run = new Run();
        Directory.CreateDirectory(run.PathOf("out"));
        run.Write("out/curve.csv", "mine");
        Assert.All(["load=1:1:1", "load=2:2:1"], values => run.Json("sweep", run.Example("column"), "--vary", values));
        Assert.Equal("mine", run.Result("curve.csv"));
    }

    private static string[] FilesIn(Run run) =>
    [
        .. Directory.GetFiles(run.PathOf("out"), "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(run.PathOf("out"), path).Replace('\\', '/')).Order(),
    ];
}

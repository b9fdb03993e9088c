using Curves.Cli;

namespace Curves.Properties;

/// <summary>Inputs and earlier results survive links, locks and a full disk.</summary>
public class KeptFiles
{
    private const string Points = "0,0,0\n1,0,0\n";

    /// <summary>The file is in the folder "data". Each link is written as NAME>TARGET.</summary>
    [OnLinux]
    [InlineData("curve.csv", "data/curve.csv", "out", "out>data")]
    [InlineData("curve.csv", "alias/curve.csv", "data", "alias>data")]
    [InlineData("curve.csv", "path.csv", "data", "path.csv>step.csv step.csv>data/curve.csv")]
    [InlineData("curve.csv", "in/path.csv", "data", "in>deep/er deep/er/path.csv>../../data/curve.csv")]
    [InlineData("mine.csv", "out/curve.csv", "out", "out/curve.csv>../data/mine.csv")]
    [InlineData("value-0001.csv", "data/value-0001.csv", "out", "out/curves>../data")]
    [InlineData("checkpoint.json", "data/checkpoint.json", "out", "out>data")]
    public void An_input_is_found_among_the_results_through_any_link(
        string name, string input, string folder, string links)
    {
        using var run = new Run();
        Directory.CreateDirectory(run.PathOf("data"));
        run.Write($"data/{name}", Points);
        foreach (string[] link in links.Split(' ').Select(link => link.Split('>')))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(run.PathOf(link[0])));
            File.CreateSymbolicLink(run.PathOf(link[0]), link[1]);
        }

        Assert.Equal(
            2, run.Curves("solve", run.Write("a.toml", $"curve.points = '{input}'"), "--out", run.PathOf(folder)));
        Assert.Contains("would overwrite the input", run.Messages, StringComparison.Ordinal);
        Assert.Equal(Points, run.Result(input, "."));
    }

    [Fact]
    public void Letter_case_counts_as_it_does_for_the_file_system()
    {
        using var run = new Run();
        run.Write("Curve.CSV", Points);
        bool isSameFile = File.Exists(run.PathOf("curve.csv"));
        string file = run.Write("a.toml", "curve.points = 'Curve.CSV'");
        Assert.Equal(isSameFile ? 2 : 0, run.Curves("solve", file, "--out", run.Folder, "--no-report"));
        Assert.Equal(Points, run.Result("Curve.CSV", "."));
    }

    [Fact]
    public void The_problem_file_is_an_input_too()
    {
        using var run = new Run();
        string file = run.Write("summary.json", "curve.points = [[0, 0, 0], [1, 0, 0]]");
        Assert.Equal(2, run.Curves("solve", file, "--out", run.Folder));
        Assert.StartsWith("curve.points", File.ReadAllText(file), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("solve", "forces.csv")]
    [InlineData("sweep --vary load=1:2:2", "curves/value-0002.csv")]
    public void A_result_that_is_open_elsewhere_is_named_before_the_work(string command, string name)
    {
        using var run = new Run();
        string[] words = [.. command.Split(' '), run.Example("column")];
        run.Json(words);
        string summary = run.Result("summary.json");
        using (Lock(run, name))
        {
            Assert.Equal(2, run.Curves(words));
        }

        Assert.Contains(
            $"{Path.GetFileName(name)}\" is open in another program", run.Messages, StringComparison.Ordinal);
        Assert.Equal(summary, run.Result("summary.json"));
    }

    [Fact]
    public void A_result_that_is_opened_during_the_work_leaves_the_earlier_run_whole()
    {
        using var run = new Run();
        run.Json("solve", run.Example("column"));
        string[] before = Directory.GetFiles(run.PathOf("out"));
        var folder = OutputFolder.Prepare(run.PathOf("out"), []);
        folder.Supersede(EarlierRun.ClearForCurve);
        using var locked = Lock(run, "tension.csv");
        var failure = Assert.Throws<FileLockedException>(() => folder.Write("curve.csv", "new"));
        Assert.Contains("tension.csv", failure.Message, StringComparison.Ordinal);
        Assert.Equal(before.Order(), Directory.GetFiles(run.PathOf("out")).Order());
    }

    [Fact]
    public void A_sweep_that_cannot_write_a_curve_keeps_the_rows_before_it()
    {
        using var run = new Run();
        Directory.CreateDirectory(run.PathOf("out/curves/value-0004.csv"));
        Assert.Equal(1, run.Curves("sweep", run.Example("column"), "--vary", "load=1:2:5"));
        Assert.Contains("3 of the values are saved", run.Messages, StringComparison.Ordinal);
        Assert.Equal(1, run.Curves("merge", run.PathOf("out"), "--no-report"));
        Assert.Equal([1, 1.25, 1.5], run.Column("sweep.csv", "load"));
    }

    [Fact]
    public void On_a_full_disk_the_newest_curves_make_room_for_the_rows()
    {
        using var run = new Run();
        var folder = OutputFolder.Prepare(run.PathOf("out"), []);
        var curve = Flow.Start(new(), Sketch.Through([default, Vec3.UnitX], false)).ThrowIfFail().Curve;
        var record = new ShardRecord("study", new([new("k", 1, 10, 10)], false, 0), new(1, 1), ("a.toml", "", []), [], 0);
        int Curves() => folder.Find("curves", "*").Length;

        // The disk holds the record beside seven curves at most.
        var log = new SweepLog(
            record, folder, each => each.Save(Curves() <= 7 ? folder : throw new IOException("No space")));
        for (int i = 0; i < 10; i++)
        {
            var row = new SweepRow(i, i + 1, new() { ["status"] = "converged" });
            Assert.True(Record.Exception(() => log.Add(row, NodeFile.Format(curve))) is null or IOException);
        }

        log.Salvage();
        Assert.Equal((7, 7), (ShardRecord.Read(run.PathOf("out/shards/1-of-1.json")).Rows.Count, Curves()));
    }

    private static FileStream Lock(Run run, string name) =>
        new(run.PathOf($"out/{name}"), FileMode.Open, FileAccess.ReadWrite, FileShare.None);
}

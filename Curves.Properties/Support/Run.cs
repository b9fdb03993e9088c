using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Curves.Cli;

namespace Curves.Properties;

/// <summary>Runs the command line in a scratch folder, with the results in its subfolder "out".</summary>
internal sealed class Run : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("curves-").FullName;

    public string Output { get; private set; }

    public string Messages { get; private set; }

    public CancellationToken Interruption { get; set; }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public string Example(string name, string more = "") => Write($"{name}.toml", ExampleText($"{name}.toml") + more);

    public static string ExampleText(string file) => Embedded.Text(file, typeof(CommandLine).Assembly);

    public string Result(string name, string folder = "out") => File.ReadAllText(PathOf(Path.Combine(folder, name)));

    public string[] Cells(string name, string column) =>
        Result(name).TrimEnd().Split('\n') is [var header, .. var rows] && Array.IndexOf(header.Split(','), column) is >= 0 and var index
        ? Array.ConvertAll(rows, row => row.Split(',')[index])
        : throw new ArgumentException($"{name} has no column {column}.");

    public double[] Column(string name, string column) =>
        Array.ConvertAll(Cells(name, column), cell => double.Parse(cell, CultureInfo.InvariantCulture));

    /// <summary>The exit status. No message may ever be a stack trace.</summary>
    public int Curves(params string[] arguments)
    {
        using StringWriter output = new(), messages = new();
        int status = CommandLine.Run(WithFolder(arguments), new(output, messages, false, Interruption));
        (Output, Messages) = (output.ToString(), messages.ToString());
        Assert.DoesNotContain("went wrong within Curves", Messages, StringComparison.Ordinal);
        return status;
    }

    /// <summary>The summary of a run that must succeed.</summary>
    public JsonNode Json(params string[] arguments)
    {
        Assert.True(Curves([.. arguments, "--json", "--no-report"]) == 0, Messages);
        return JsonNode.Parse(Output);
    }

    /// <summary>The tool as a process of its own.</summary>
    public Process Launch(params string[] arguments) => Process.Start(new ProcessStartInfo(Environment.GetEnvironmentVariable(
        "DOTNET_HOST_PATH") ?? "dotnet", [typeof(CommandLine).Assembly.Location, .. WithFolder(arguments)])
    {
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        Environment = { ["LC_ALL"] = "de_DE.UTF-8" },
    });

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private string[] WithFolder(string[] arguments) => arguments is ["example" or "merge" or "schema", ..] || arguments.Contains("--out")
        ? arguments
        : [.. arguments, "--out", PathOf("out")];
}

namespace Curves.Benchmarks;

/// <summary>What a process printed, how long it took and the most memory that it held.</summary>
internal sealed record Finished(string Output, double Seconds, long PeakBytes)
{
    /// <summary>The number after a word in the output.</summary>
    public double After(string word) => double.Parse(Output[(Output.LastIndexOf(word, StringComparison.Ordinal) + word.Length)..].TrimStart().Split(' ', ',', '\n')[0], null);
}

/// <summary>Runs the baselines and the installed tool, in artifacts/benchmarks.</summary>
internal static class Programs
{
    private static readonly Lazy<string> Tool = new(() =>
    {
        Run("dotnet", "pack", Path.Combine(Root, "Curves.Cli"), "--output", "packages", "--disable-build-servers");
        Write("nuget.config", "<configuration><packageSources><clear /><add key=\"built\" value=\"packages\" /></packageSources></configuration>");
        Run("dotnet", "tool", "install", "Curves.Cli", "--tool-path", "tool", "--configfile", "nuget.config");
        return Path.Combine(Folder, "tool", "curves");
    });

    public static string Root { get; } = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", "..", "..", ".."));

    private static string Folder { get; } = Fresh(Path.Combine(Root, "artifacts", "benchmarks"));

    public static string Baseline(string name) => Path.Combine(Root, "benchmarks", "baselines", name);

    public static string Example(string name) => File.ReadAllText(Path.Combine(Root, "examples", $"{name}.toml"));

    public static string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public static string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(Path.Combine(Folder, name), bytes);
        return name;
    }

    /// <summary>The tool as a user installs it.</summary>
    public static Finished Curves(params string[] arguments) => Run(Tool.Value, arguments);

    public static Finished Run(string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { WorkingDirectory = Folder, RedirectStandardOutput = true, RedirectStandardError = true, RedirectStandardInput = true })!;
        process.StandardInput.Close();
        var (output, messages) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        long peak = 0;
        while (!process.WaitForExit(100))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        return process.ExitCode == 0 ? new(output.Result, clock.Elapsed.TotalSeconds, peak) : throw new InvalidOperationException($"{program} failed: {output.Result}{messages.Result}");
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0; // It has just ended.
        }
    }

    private static string Fresh(string folder)
    {
        Directory.CreateDirectory(folder).Delete(recursive: true);
        return Directory.CreateDirectory(folder).FullName;
    }
}

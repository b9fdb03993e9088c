namespace Curves.Benchmarks;

/// <summary>What a process printed, how long it took and the most memory that it held.</summary>
internal sealed record Finished(string Output, double Seconds, long PeakBytes)
{
    /// <summary>The number after a word in the output.</summary>
    public double After(string word)
    {
        string rest = Output[(Output.LastIndexOf(word, StringComparison.Ordinal) + word.Length)..];
        return double.Parse(rest.TrimStart().Split(' ', ',', '\n')[0], null);
    }
}

/// <summary>Runs the baselines and the installed tool, in artifacts/benchmarks.</summary>
internal static class Programs
{
    private static readonly Lazy<Installation> Installed = new(() => new(Root, Folder));

    public static string Root { get; } = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", "..", "..", ".."));

    private static string Folder { get; } = Fresh(Path.Combine(Root, "artifacts", "benchmarks"));

    /// <summary>The tool of this source tree.</summary>
    public static Installation Tool => Installed.Value;

    public static string PathOf(string name) => Path.Combine(Folder, name);

    public static string Baseline(string name) => Path.Combine(Root, "benchmarks", "baselines", name);

    public static string Example(string name) => File.ReadAllText(Path.Combine(Root, "examples", $"{name}.toml"));

    public static string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public static string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return name;
    }

    public static Finished Curves(params string[] arguments) => Tool.Run(arguments);

    public static Finished Run(string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            RedirectStandardInput = true,
        })!;
        process.StandardInput.Close();
        var (output, messages) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        long peak = 0;
        while (!process.WaitForExit(100))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        return process.ExitCode == 0
            ? new(output.Result, clock.Elapsed.TotalSeconds, peak)
            : throw new InvalidOperationException($"{program} failed: {output.Result}{messages.Result}");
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

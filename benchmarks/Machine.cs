using System.Runtime.InteropServices;

namespace Curves.Benchmarks;

/// <summary>What the figures were measured on.</summary>
internal static class Machine
{
    private const string CpuInfo = "/proc/cpuinfo";

    public static string Description =>
        $"{Processor}, {Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}";

    /// <summary>A virtual machine may give no more of a name than "AMD EPYC", so the family and the model follow it.</summary>
    private static string Processor => Field("model name") is { } name
        ? $"{name} (family {Field("cpu family")}, model {Field("model")})"
        : OperatingSystem.IsMacOS() ? Programs.Run("sysctl", "-n", "machdep.cpu.brand_string").Output.Trim()
        : Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER") ?? $"{RuntimeInformation.ProcessArchitecture}";

    private static string? Field(string name) => (File.Exists(CpuInfo) ? File.ReadLines(CpuInfo) : [])
        .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
        .FirstOrDefault(parts => parts[0] == name)?[1];
}

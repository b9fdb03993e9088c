namespace Curves.Benchmarks;

/// <summary>The tool as a user installs it, packed from a source tree.</summary>
internal sealed class Installation
{
    private readonly string program;

    /// <summary>Installs into a folder, unless the tool is there already.</summary>
    public Installation(string tree, string folder)
    {
        string packages = Path.Combine(folder, "packages"), tool = Path.Combine(folder, "tool");
        program = Path.Combine(tool, "curves");
        if (!Directory.Exists(tool))
        {
            string project = Path.Combine(tree, "Curves.Cli");
            Programs.Run("dotnet", "pack", project, "--output", packages, "--disable-build-servers", "-p:RunAnalyzers=false");
            Programs.Run("dotnet", "tool", "install", "Curves.Cli", "--tool-path", tool, "--source", packages);
        }
    }

    public Finished Run(params string[] arguments) => Programs.Run(program, arguments);
}

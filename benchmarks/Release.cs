using System.Formats.Tar;
using System.Reflection;
using System.Runtime.Loader;

namespace Curves.Benchmarks;

/// <summary>Release 1.1.0, built from the history. It is kept in artifacts, as it never changes.</summary>
internal sealed class Release : AssemblyLoadContext
{
    private const string Commit = "942450c48cada5201e512d405d505d48f747a03b";
    private static readonly string Folder = Path.Combine(Programs.Root, "artifacts", "release-1.1.0");
    private static readonly string Tree = Path.Combine(Folder, "tree");

    public Release()
    {
        if (!Directory.Exists(Tree))
        {
            string archive = Programs.PathOf("release.tar");
            Programs.Run("git", "-C", Programs.Root, "archive", "--output", archive, Commit);
            TarFile.ExtractToDirectory(archive, Directory.CreateDirectory(Tree).FullName, overwriteFiles: false);
        }

        Tool = new(Tree, Folder);
    }

    public Installation Tool { get; }

    /// <summary>One of the <see cref="Workloads"/>, in a second copy of this program that has the release's libraries.</summary>
    public Func<T> Twin<T>(Func<T> workload) => LoadFromAssemblyPath(typeof(Workloads).Assembly.Location)
        .GetType(typeof(Workloads).FullName!)!
        .GetMethod(workload.Method.Name)!
        .CreateDelegate<Func<T>>();

    protected override Assembly? Load(AssemblyName assemblyName) =>
        assemblyName.Name is ("Curves.Domain" or "Curves.Numerics") and var name
            ? LoadFromAssemblyPath(Path.Combine(Tree, name, "bin", "Release", "net10.0", $"{name}.dll"))
            : null;
}

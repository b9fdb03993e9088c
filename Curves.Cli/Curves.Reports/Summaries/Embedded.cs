using System.Reflection;

namespace Curves.Reports;

/// <summary>Text that an assembly carries.</summary>
internal static class Embedded
{
    public static string Text(string name, Assembly? assembly = null)
    {
        using var stream = (assembly ?? typeof(Embedded).Assembly).GetManifestResourceStream(name);
        using var reader = new StreamReader(stream ?? throw new ArgumentException($"No resource is named {name}.", nameof(name)));
        return reader.ReadToEnd();
    }
}

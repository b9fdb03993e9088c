namespace Curves.Domain;

/// <summary>How a file that the problem names was read, for the run's output.</summary>
internal sealed record FileNote(string Path, string Account, ImmutableArray<string> Warnings)
{
    public static FileNote Of<T>(InputFile file, Imported<T> imported) => new(file.Path, imported.Account, imported.Warnings);
}

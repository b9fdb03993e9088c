using LanguageExt;

namespace Curves.Domain;

/// <summary>Unwinds a parser from deep within a file. It never leaves the library: <c>Catch</c> makes a value of it.</summary>
internal sealed class ParseFailure(int? line, FormattableString cause, FormattableString remedy) : Exception
{
    private readonly CurveError error = CurveError.BadInput(null, cause, remedy) with { Line = line };

    public static Fin<T> Catch<T>(Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (ParseFailure failure)
        {
            return failure.error;
        }
    }

    /// <summary>The same for a whole file, which must be within the stated size.</summary>
    public static Fin<T> Catch<T>(ReadOnlyMemory<byte> file, Func<T> parse) =>
        file.Length > Limits.FileBytes ? CurveError.BadInput(null, $"The file has {file.Length} bytes.", $"Keep it to {Limits.FileBytes}.")
        : file.IsEmpty ? CurveError.BadInput(null, $"The file is empty.", $"Export it again.")
        : Catch(parse);

    public static ParseFailure Truncated(int? line, string what) =>
        new(line, $"The file ends before {what}.", $"It is cut short, or its header gives wrong counts: copy or export it again.");

    public static ParseFailure Overlong(int? line) => new(line, $"The file goes on past the counts in its header.", $"Correct the counts, or export it again.");
}

namespace Curves.Domain;

/// <summary>A mistake in a problem file.</summary>
/// <param name="Line">Its line there; zero if it has none.</param>
/// <param name="Place">The file and line, or the option, to show before it; empty for none.</param>
/// <param name="Error">What is wrong.</param>
internal sealed record Mistake(int Line, string Place, CurveError Error)
{
    /// <summary>The error of a message whose last sentence is the remedy.</summary>
    public static CurveError ErrorOf(string message)
    {
        int end = message.LastIndexOf(". ", StringComparison.Ordinal);
        return end < 0
            ? new(ErrorKind.BadInput, message, "Correct it.")
            : new(ErrorKind.BadInput, message[..(end + 1)], message[(end + 2)..]);
    }

    /// <summary>For a program, which reads the line from the error.</summary>
    public CurveError ToError() =>
        new(Error.Kind, Placed(Error.Cause), Error.Remedy) { Setting = Error.Setting, Line = Line > 0 ? Line : null };

    public override string ToString() => Placed(Error.Message);

    private string Placed(string text) => Place.Length > 0 ? $"{Place}: {text}" : text;
}

using System.Text.RegularExpressions;

namespace Curves.Domain;

/// <summary>
/// Refuses too many points within a problem file before it is parsed, which takes some kilobytes a point.
/// </summary>
internal static partial class InlinePoints
{
    public static CurveError? BeyondLimit(string text)
    {
        if (text.AsSpan().Count('[') <= Limits.SketchPoints)
        {
            return null;
        }

        string code = Comment().Replace(text, "");
        var key = Key().Match(code);
        if (key.Success && CountRows(code.AsSpan(key.Index + key.Length)) > Limits.SketchPoints)
        {
            int line = code.AsSpan(0, key.Index).Count('\n') + 1;
            return CurveError.BadInput(
                null, $"The sketch has more than {Limits.SketchPoints} points.", $"Thin it out.") with
            { Line = line };
        }

        return null;
    }

    /// <summary>The arrays within an array, from just after its opening bracket.</summary>
    private static int CountRows(ReadOnlySpan<char> text)
    {
        int rows = 0, depth = 1;
        for (int i = 0; i < text.Length && depth > 0; i++)
        {
            if (text[i] == '[')
            {
                rows += depth == 1 ? 1 : 0;
                depth++;
            }
            else if (text[i] == ']')
            {
                depth--;
            }
        }

        return rows;
    }

    [GeneratedRegex("#.*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\bpoints[ \t]*=[ \t]*\[")]
    private static partial Regex Key();
}

using LanguageExt;

namespace Curves.Domain;

/// <summary>One word of a formula in postfix order: a number, a name, or a function or operator applied to the values before it.</summary>
internal sealed record Word(string? Name, double Number = 0, int? Arguments = null);

/// <summary>The syntax of formulas. Only brackets recurse, and their depth is checked first, so no text can exhaust the stack.</summary>
internal static class Grammar
{
    public static Fin<List<Word>> Parse(string text)
    {
        if (text.Length > Limits.FormulaLength)
        {
            return CurveError.BadInput(null, $"The formula has {text.Length} characters.", $"Keep it to {Limits.FormulaLength}.");
        }

        int depth = 0;
        if (text.Any(letter => (depth += letter == '(' ? 1 : letter == ')' ? -1 : 0) > Limits.FormulaDepth))
        {
            return CurveError.BadInput(null, $"The formula's brackets are nested too deeply.", $"Keep it to {Limits.FormulaDepth} levels.");
        }

        // Text pasted from a document brings typographic signs, and Python's power is as welcome as ^.
        string plain = text.Replace('−', '-').Replace('·', '*').Replace('×', '*').Replace("**", "^ ", StringComparison.Ordinal);
        var descent = new Descent(plain);
        if (descent.Whole())
        {
            return descent.Words;
        }

        char? unexpected = descent.At < plain.Length ? plain[descent.At] : null;
        string shown = text.Length > 80 ? text[..77] + "..." : text;
        string found = unexpected is null ? "ends too early" : $"has '{unexpected}' at character {descent.At + 1}, where it does not fit";
        string remedy = depth != 0 ? "Match each opening bracket with a closing one." : unexpected switch
        {
            '=' => "Write an equation a = b as a - (b).",
            ',' => "Write decimals with a point; commas part a function's arguments.",
            '(' or (>= '0' and <= '9') or (>= 'A' and <= 'Z') or (>= 'a' and <= 'z') =>
                "Write products with *, as in 2*x, and arguments in brackets, as in sin(t).",
            _ => "Use numbers, names, brackets, functions and + - * / ^.",
        };
        return CurveError.BadInput(null, $"The formula \"{shown}\" {found}.", $"{remedy}");
    }
}

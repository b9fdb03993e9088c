using System.Globalization;
using LanguageExt;
using Pidgin;
using static Pidgin.Parser;

namespace Curves.Domain;

/// <summary>One word of a formula in postfix order: a number, a name, or a function or operator applied to the values before it.</summary>
internal sealed record Word(string? Name, double Number = 0, int? Arguments = null);

/// <summary>The syntax of formulas. Only brackets recurse, and their depth is checked first, so no text can exhaust the stack.</summary>
internal static class Grammar
{
    private static readonly Parser<char, List<Word>> Whole = SkipWhitespaces.Then(Sum()).Before(Parser<char>.End);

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
        var result = Whole.Parse(text.Replace('−', '-').Replace('·', '*').Replace('×', '*').Replace("**", "^ ", StringComparison.Ordinal));
        if (result.Success)
        {
            return result.Value;
        }

        var error = result.Error!;
        string shown = text.Length > 80 ? text[..77] + "..." : text;
        string found = error.Unexpected.HasValue
            ? $"has '{error.Unexpected.Value}' at character {error.ErrorOffset + 1}, where it does not fit"
            : "ends too early";
        string remedy = depth != 0 ? "Match each opening bracket with a closing one." : error.Unexpected.GetValueOrDefault() switch
        {
            '=' => "Write an equation a = b as a - (b).",
            ',' => "Write decimals with a point; commas part a function's arguments.",
            '(' or (>= '0' and <= '9') or (>= 'A' and <= 'Z') or (>= 'a' and <= 'z') =>
                "Write products with *, as in 2*x, and arguments in brackets, as in sin(t).",
            _ => "Use numbers, names, brackets, functions and + - * / ^.",
        };
        return CurveError.BadInput(null, $"The formula \"{shown}\" {found}.", $"{remedy}");
    }

    private static Parser<char, char> Symbol(string choices) => OneOf(choices).Before(SkipWhitespaces);

    /// <remarks>Optional parts are written with Or, as each Maybe of another type would be compiled at every start.</remarks>
    private static Parser<char, List<Word>> Sum()
    {
        Parser<char, List<Word>>? sum = null;
        var inner = Rec(() => sum!);
        var name = Map((first, rest) => first + rest, Letter.Or(Char('_')), LetterOrDigit.Or(Char('_')).ManyString())
            .Before(SkipWhitespaces);
        var arguments = inner.Separated(Symbol(",")).Between(Symbol("("), Symbol(")"));
        var named = name.Then(word => Map(call => Called(word, call), arguments).Or(Parser<char>.Return<List<Word>>([new(word)])));
        var signed = Map(
            (signs, atom) => new Signed(signs.AsSpan().Count('-') % 2 == 1, atom),
            Symbol("+-").ManyString(),
            OneOf(Number(), named, inner.Between(Symbol("("), Symbol(")"))));
        var power = signed.SeparatedAtLeastOnce(Symbol("^")).Select(chain => Powers([.. chain]));
        return sum = LeftToRight(LeftToRight(power, "*/"), "+-");
    }

    private static Parser<char, List<Word>> Number()
    {
        var digit = Parser<char>.Token(char.IsAsciiDigit);
        var nothing = Parser<char>.Return(Pidgin.Unit.Value);
        var mantissa = digit.SkipAtLeastOnce().Then(Char('.').Then(digit.SkipMany()).Or(nothing))
            .Or(Char('.').Then(digit.SkipAtLeastOnce()));
        var exponent = OneOf("eE").Then(OneOf("+-").Then(nothing).Or(nothing)).Then(digit.SkipAtLeastOnce());
        return mantissa.Then(Try(exponent).Or(nothing))
            .Slice((text, _) => new List<Word> { new(null, double.Parse(text, CultureInfo.InvariantCulture)) })
            .Before(SkipWhitespaces);
    }

    private static List<Word> Called(string name, IEnumerable<List<Word>> arguments) =>
        [.. arguments.SelectMany(argument => argument), new(name, 0, arguments.Count())];

    /// <summary>Powers group to the right and bind tighter than a sign: -a^-b^c is -(a^(-(b^c))).</summary>
    private static List<Word> Powers(List<Signed> chain)
    {
        List<Word> words = [.. chain.SelectMany(link => link.Words)];
        for (int i = chain.Count - 1; i >= 0; i--)
        {
            words.AddRange(i < chain.Count - 1 ? [new("^", 0, 2)] : []);
            words.AddRange(chain[i].IsNegated ? [new("-", 0, 1)] : []);
        }

        return words;
    }

    private static Parser<char, List<Word>> LeftToRight(Parser<char, List<Word>> operand, string operators) => Map(
        (first, rest) => (List<Word>)[.. first, .. rest.SelectMany(words => words)],
        operand,
        Map((symbol, words) => (List<Word>)[.. words, new(symbol.ToString(), 0, 2)], Symbol(operators), operand).Many());

    private sealed record Signed(bool IsNegated, List<Word> Words);
}

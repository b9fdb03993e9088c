using System.Globalization;

namespace Curves.Domain;

/// <summary>Reads a formula into postfix order by recursive descent. Each rule tells whether it fitted, and stops where not.</summary>
/// <remarks>It uses no library of parsers, as loading one takes longer than the rest of a short run.</remarks>
internal sealed class Descent(string text)
{
    private const char End = '\0';

    public List<Word> Words { get; } = [];

    /// <summary>The index of the next character.</summary>
    public int At { get; private set; }

    private char Next => At < text.Length ? text[At] : End;

    public bool Whole()
    {
        Skip(char.IsWhiteSpace);
        return Sum() && At == text.Length;
    }

    private bool Sum() => LeftToRight(Product, "+-");

    private bool Product() => LeftToRight(Power, "*/");

    private bool LeftToRight(Func<bool> operand, string operators)
    {
        bool fits = operand();
        while (fits && Next is var symbol && Symbol(operators))
        {
            fits = operand();
            Words.Add(new($"{symbol}", 0, 2));
        }

        return fits;
    }

    /// <summary>Powers group to the right and bind tighter than a sign: -a^-b^c is -(a^(-(b^c))).</summary>
    private bool Power()
    {
        Stack<Word> pending = [];
        while (true)
        {
            if (IsNegated())
            {
                pending.Push(new("-", 0, 1));
            }

            if (!Atom())
            {
                return false;
            }

            if (!Symbol("^"))
            {
                Words.AddRange(pending);
                return true;
            }

            pending.Push(new("^", 0, 2));
        }
    }

    private bool IsNegated()
    {
        bool isNegated = false;
        while (Next is var sign && Symbol("+-"))
        {
            isNegated ^= sign == '-';
        }

        return isNegated;
    }

    private bool Atom() =>
        char.IsAsciiDigit(Next) || Next == '.' ? Number()
        : char.IsLetter(Next) || Next == '_' ? NameOrCall()
        : Symbol("(") && Sum() && Symbol(")");

    private bool Number()
    {
        int start = At;
        bool hasWhole = Skip(char.IsAsciiDigit), hasFraction = Take(".") && Skip(char.IsAsciiDigit);
        if (!hasWhole && !hasFraction)
        {
            return false;
        }

        // An e without digits is no exponent.
        int mantissa = At;
        At = Take("eE") && SignedDigits() ? At : mantissa;
        Words.Add(new(null, double.Parse(text.AsSpan(start..At), CultureInfo.InvariantCulture)));
        Skip(char.IsWhiteSpace);
        return true;
    }

    private bool SignedDigits()
    {
        Take("+-");
        return Skip(char.IsAsciiDigit);
    }

    private bool NameOrCall()
    {
        int start = At;
        Skip(letter => char.IsLetterOrDigit(letter) || letter == '_');
        string name = text[start..At];
        Skip(char.IsWhiteSpace);
        if (!Symbol("("))
        {
            Words.Add(new(name));
            return true;
        }

        int arguments = 0;
        for (bool hasMore = Next != ')'; hasMore; hasMore = Symbol(","), arguments++)
        {
            if (!Sum())
            {
                return false;
            }
        }

        Words.Add(new(name, 0, arguments));
        return Symbol(")");
    }

    /// <summary>Takes one of some characters, with the space after it.</summary>
    private bool Symbol(string choices)
    {
        if (!Take(choices))
        {
            return false;
        }

        Skip(char.IsWhiteSpace);
        return true;
    }

    private bool Take(string choices)
    {
        bool isNext = choices.Contains(Next);
        At += isNext ? 1 : 0;
        return isNext;
    }

    /// <summary>Whether there was anything to skip.</summary>
    private bool Skip(Func<char, bool> isSkipped)
    {
        int start = At;
        while (isSkipped(Next))
        {
            At++;
        }

        return At > start;
    }
}

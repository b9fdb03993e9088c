namespace Curves.Domain;

/// <summary>Suggests what a mistyped word was meant to be.</summary>
internal static class Spelling
{
    /// <summary>Whether some text is the word, but for letter case, padding, a full stop or full-width letters.</summary>
    public static bool IsSame(string text, string word)
    {
        string narrow = string.Concat(
            text.Select(letter => letter is >= '\uFF01' and <= '\uFF5E' ? (char)(letter - 0xFEE0) : letter));
        return narrow.Trim().TrimEnd('.').Equals(word, StringComparison.OrdinalIgnoreCase);
    }

    public static string Advice(string word, IEnumerable<string> known)
    {
        string[] choices = [.. known.Distinct()];
        string typed = word[..Math.Min(word.Length, 64)].ToLowerInvariant();
        string? nearest = choices.MinBy(choice => Distance(typed, choice.ToLowerInvariant()));
        return nearest is not null && Distance(typed, nearest.ToLowerInvariant()) <= Math.Min(2, nearest.Length / 2)
            ? $"Did you mean \"{nearest}\"?"
            : $"Use one of: {List(choices)}.";
    }

    /// <summary>Some words for a message, cut short if they are very many.</summary>
    public static string List(IReadOnlyCollection<string> words)
    {
        const int Most = 40;
        return string.Join(", ", words.Take(Most)) + (words.Count > Most ? $" and {words.Count - Most} more" : "");
    }

    /// <summary>Edits between two words, a swap of neighbours counting as one.</summary>
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int k = 0; k <= b.Length; k++)
            {
                edits[i, k] = i == 0 || k == 0
                    ? i + k
                    : Math.Min(1 + Math.Min(edits[i - 1, k], edits[i, k - 1]), edits[i - 1, k - 1] + (a[i - 1] == b[k - 1] ? 0 : 1));
                if (i > 1 && k > 1 && a[i - 1] == b[k - 2] && a[i - 2] == b[k - 1])
                {
                    edits[i, k] = Math.Min(edits[i, k], edits[i - 2, k - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}

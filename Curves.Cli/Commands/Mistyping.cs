using System.CommandLine;

namespace Curves.Cli;

/// <summary>Explains a command line that cannot be run.</summary>
internal static class Mistyping
{
    /// <summary>One message a mistake; none if the line is sound.</summary>
    public static IReadOnlyList<string> In(ParseResult parsed, string[] words)
    {
        var command = parsed.CommandResult.Command;
        string typed = command is RootCommand ? "curves" : $"curves {command.Name}", help = $"See `{typed} --help`.";
        if (parsed.Action is { ClearsParseErrors: true } && parsed.Errors.Count == 0)
        {
            return [];
        }

        // The parser takes an unknown option for a file's name, and then finds fault with the words after it.
        var plain = command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? []).Select(token => token.Value);
        string[] unknown =
        [
            .. plain.Concat(parsed.UnmatchedTokens)
                .Where(word => word is ['-' or '–' or '—', _, ..] && !Path.Exists(word))
                .Where(words.TakeWhile(word => word != "--").Contains)
                .Select(word => word.Split('=')[0]),
        ];
        if (command is RootCommand && parsed.UnmatchedTokens is [[not '-', ..] name, ..])
        {
            string advice = Spelling.Advice(name, command.Subcommands.Select(each => each.Name));
            return [$"There is no command \"{name}\". {advice} {help}"];
        }

        string[] options = [.. command.Options.Select(option => option.Name).Append("--help")];
        return unknown.Length > 0
            ? [.. unknown.Select(word => $"`{typed}` has no option \"{word}\". {Spelling.Advice(word, options)} {help}")]
            : [.. parsed.Errors.Select(error => $"{error.Message} {help}")];
    }
}

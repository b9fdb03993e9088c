namespace Curves.Cli;

/// <summary>The exit statuses.</summary>
internal static class Exit
{
    public const int Done = 0, Failed = 1, BadInput = 2, Interrupted = 130;
}

/// <summary>Ends a command for bad input, with one message a mistake.</summary>
internal sealed class Refusal(params IReadOnlyList<string> messages) : Exception(string.Join('\n', messages))
{
    public IReadOnlyList<string> Messages => messages;
}

namespace Curves.Cli;

/// <summary>Where a command talks to its user. Results go to Output; progress, warnings and errors to Messages.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Messages, bool IsInteractive, CancellationToken Interruption)
{
    public bool IsInterrupted => Interruption.IsCancellationRequested;

    public void Say(string line) => Output.Write($"{Printable.Of(line)}\n");

    public void Log(string line) => Tell(Printable.Of(line));

    public void Warn(string message) => Tell($"warning: {Printable.Of(message)}");

    public void Fail(string message) => Tell($"error: {Printable.Of(message)}");

    /// <summary>Runs some work, which reports the share that it has done (null if it cannot know), under a bar on a terminal.</summary>
    public T WithProgress<T>(string title, Func<Action<double?>, T> work)
    {
        using var bar = IsInteractive ? new ProgressBar(Printable.Of(title), Messages) : null;
        return work(share => bar?.Report(share));
    }

    /// <summary>The same for work without a result.</summary>
    public void WithProgress(string title, Action<Action<double?>> work) => WithProgress(title, progress =>
    {
        work(progress);
        return true;
    });

    private void Tell(string line)
    {
        try
        {
            Messages.WriteLine(line);
        }
        catch (IOException)
        {
            // The terminal has hung up, or the log's disk is full. The run must still save its results.
        }
    }
}
